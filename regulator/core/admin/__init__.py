from regulator.core.admin import jobs, jurisdictions, offices, tokens, trail, users

__all__ = ["jobs", "jurisdictions", "offices", "tokens", "trail", "users"]
