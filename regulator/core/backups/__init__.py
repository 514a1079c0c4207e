"""A whole installation as one ZIP file, which restores to SQLite and to PostgreSQL alike."""

from regulator.core.backups.archive import back_up, restore

__all__ = ["back_up", "restore"]
