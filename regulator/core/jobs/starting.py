import json
from collections.abc import Callable
from functools import partial
from typing import Any

from django.conf import settings
from django.core.files import File
from django.db import transaction
from django.utils.translation import get_language
from django_stubs_ext import StrOrPromise

from regulator.core.jobs import running
from regulator.core.models import Job, Jurisdiction, User


def start(
    function: Callable[..., Any],
    /,
    *,
    actor: User | None,
    jurisdiction: Jurisdiction | None,
    title: StrOrPromise,
    upload: "File[Any] | None" = None,
    **arguments: Any,
) -> Job:
    """Have a registered function called with JSON arguments once this transaction commits.

    An `upload` is kept for the job, which finds it at `job.upload.path`.
    """
    job = Job.objects.create(
        function=function.job_name,  # type: ignore[attr-defined]
        arguments=json.loads(json.dumps(arguments)),
        actor=actor,
        jurisdiction=jurisdiction,
        title=str(title)[:400],
        language=get_language() or settings.LANGUAGE_CODE,
        upload=upload,
    )
    if settings.JOBS_INLINE:
        running.attempt(job)
    elif settings.CELERY_BROKER_URL:
        # Imported here, to spare every other command the time that Celery takes to load.
        from regulator.core.jobs import broker

        transaction.on_commit(partial(broker.send, job.pk))
    return job
