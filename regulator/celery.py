"""For Celery's own tools: `celery -A regulator.celery inspect active`."""

import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "regulator.settings")
django.setup()

from regulator.core.jobs.broker import app  # noqa: E402

__all__ = ["app"]
