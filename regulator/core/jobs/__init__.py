"""Background work. The database says what is to be done; Celery, if there is a broker, only
carries the word to a worker."""

from regulator.core.jobs.chores import every
from regulator.core.jobs.running import register
from regulator.core.jobs.starting import start

__all__ = ["every", "register", "start"]
