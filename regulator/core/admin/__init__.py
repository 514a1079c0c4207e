from regulator.core.admin import jobs, jurisdictions, offices, proposals, tokens, trail, users

__all__ = ["jobs", "jurisdictions", "offices", "proposals", "tokens", "trail", "users"]
