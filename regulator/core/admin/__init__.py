from regulator.core.admin import jobs, jurisdictions, tokens, users

__all__ = ["jobs", "jurisdictions", "tokens", "users"]
