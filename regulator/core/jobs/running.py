import logging
import time
from collections.abc import Callable
from typing import Any, TypeVar

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.jobs.claims import claim
from regulator.core.models import Job

Function = TypeVar("Function", bound=Callable[..., Any])

# Past this many, the job itself is taken to be what kills its process.
MAX_ATTEMPTS = 8
UNFINISHED = (Job.State.WAITING, Job.State.RUNNING)
LOST_DATABASE = (OperationalError, InterfaceError)

logger = logging.getLogger(__name__)


def register(function: Function) -> Function:
    """Allow `function(job, **arguments)` to run as a job. It must be safe to run again, since a
    job whose process or database died starts over. Text that it returns is the job's message."""
    function.job_name = f"{function.__module__}.{function.__name__}"  # type: ignore[attr-defined]
    return function


def run(job_id: int) -> bool:
    """See a job to its end, through any loss of the database. False if it was not ours to run."""
    pause = 0.5
    while True:
        try:
            with claim(job_id) as held:
                job = Job.objects.filter(pk=job_id, state__in=UNFINISHED).first() if held else None
                if job:
                    attempt(job)
                return job is not None
        except LOST_DATABASE:
            logger.warning("Job %s lost the database and will start again", job_id, exc_info=True)
            connection.close()
            time.sleep(pause)
            pause = min(pause * 2, 15)


def attempt(job: Job) -> None:
    job.state, job.attempts = Job.State.RUNNING, job.attempts + 1
    job.save(update_fields=["state", "attempts"])
    with translation.override(job.language):
        job.state = _call(job)
    job.finished_at = timezone.now()
    job.save(update_fields=["state", "finished_at", "message", "link", "result", "output"])
    logger.info("Job %s (%s) is %s", job.pk, job.function, job.state)


def _call(job: Job) -> Job.State:
    try:
        if job.attempts > MAX_ATTEMPTS:
            raise Refused(_("This job was interrupted too many times. Tell your administrator."))
        function = import_string(job.function)
        # A stored name may be an old one, so it need not be the function's own.
        if not hasattr(function, "job_name"):
            raise LookupError(f"{job.function} is not registered as a job")
        job.message = str(function(job, **job.arguments) or job.message)
    except Refused as refusal:
        job.message = str(refusal)
    except PermissionDenied:
        job.message = _("You do not have permission to do this.")
    except LOST_DATABASE:
        raise
    except Exception:
        if settings.JOBS_INLINE:
            raise
        logger.exception("Job %s (%s) failed", job.pk, job.function)
        job.message = _("This job failed through a fault of the system. Tell your administrator.")
    else:
        return Job.State.DONE
    return Job.State.FAILED
