from regulator.core.admin import jobs, jurisdictions, tokens, trail, users

__all__ = ["jobs", "jurisdictions", "tokens", "trail", "users"]
