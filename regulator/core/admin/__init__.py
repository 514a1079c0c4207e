from regulator.core.admin import jobs

__all__ = ["jobs"]
