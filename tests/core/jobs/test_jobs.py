import threading

import pytest
from django.core.files.base import ContentFile
from django.db import OperationalError, connection, transaction
from django.utils import translation

from regulator.core import jobs
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from regulator.core.jobs import polling, running
from regulator.core.jobs.claims import claim
from regulator.core.models import AuditEntry, Job


@jobs.register
def shout(job, *, times):
    with job.upload.open("rb") as upload, job.output_file("loud.txt") as output:
        output.write(upload.read().upper() * times)
    job.link, job.result = "/admin/", {"language": translation.get_language()}
    return "Shouted."


@jobs.register
def fail(job, *, how):
    if how == "refuse":
        raise Refused("No such month.")
    if how == "crash":
        raise ValueError("private detail")
    if job.attempts == 1:
        raise OperationalError


@jobs.register
def report_and_roll_back(job):
    with transaction.atomic():
        job.report(done=3, total=4, note="Reading")
        transaction.set_rollback(True)


def start(function, actor=None, **arguments):
    return jobs.start(function, actor=actor, jurisdiction=None, title="A job", **arguments)


def start_shouting(actor=None):
    return start(shout, actor, upload=ContentFile(b"hey", name="quiet.txt"), times=2)


def elsewhere(function):
    """What the function returns in another thread, which has its own connection."""
    results = []

    def call():
        results.append(function())
        connection.close()

    thread = threading.Thread(target=call)
    thread.start()
    thread.join()
    return results[0]


@pytest.fixture
def queued(transactional_db, settings):
    settings.JOBS_INLINE = False


def test_a_job_waits_for_a_worker_and_runs_once_in_the_language_it_was_started_in(queued):
    with translation.override("ar"):
        job = start_shouting()
    assert job.state == "waiting"
    assert [polling.run_next(), polling.run_next()] == [True, False]
    job.refresh_from_db()
    assert (job.state, job.message, job.result) == ("done", "Shouted.", {"language": "ar"})


def test_a_running_job_is_taken_over_only_once_its_holder_is_gone(queued):
    job = start_shouting()
    Job.objects.update(state="running", attempts=1)
    with claim(job.pk):
        assert not elsewhere(polling.run_next)
    assert elsewhere(polling.run_next)
    job.refresh_from_db()
    assert (job.state, job.attempts) == ("done", 2)


def test_a_job_that_loses_the_database_starts_again(queued):
    job = start(fail, how="disconnect")
    polling.run_next()
    job.refresh_from_db()
    assert (job.state, job.attempts) == ("done", 2)


def test_a_job_that_keeps_killing_its_process_is_given_up(queued):
    start_shouting()
    Job.objects.update(state="running", attempts=running.MAX_ATTEMPTS)
    polling.run_next()
    assert "interrupted too many times" in Job.objects.get(state="failed").message


@pytest.mark.parametrize(("how", "shown"), [("refuse", "No such month."), ("crash", "a fault")])
def test_a_refusal_is_shown_and_a_crash_is_not(queued, how, shown):
    start(fail, how=how)
    polling.run_next()
    assert shown in Job.objects.get(state="failed").message


def test_only_registered_functions_run(queued):
    Job.objects.create(function="builtins.repr", language="en")
    polling.run_next()
    assert Job.objects.get().state == "failed"


def test_progress_is_seen_whatever_becomes_of_the_transaction(client, staff):
    owner = staff(Role.AUDITOR)
    job = start(report_and_roll_back, owner)
    Job.objects.update(state="running")
    client.force_login(owner)
    response = client.get(admin_url(job))
    assert "3 of 4" in response.text
    assert response["Refresh"]


def test_only_its_owner_sees_a_job_and_downloads_its_output(client, staff, admin_user):
    owner = staff(Role.AUDITOR)
    job = start_shouting(owner)
    client.force_login(staff(Role.AUDITOR))
    assert client.get(admin_url(job)).status_code == 404
    assert client.get(admin_url(job, "download")).status_code == 404
    client.force_login(admin_user)
    assert client.get(admin_url(job, "download")).status_code == 404
    client.force_login(owner)
    assert "Refresh" not in client.get(admin_url(job))
    assert b"".join(client.get(admin_url(job, "download"))) == b"HEYHEY"
    assert AuditEntry.objects.filter(action="core.job.downloaded").count() == 1


def test_an_administrator_sees_every_job(admin_client, staff):
    start_shouting(staff(Role.AUDITOR))
    assert "A job" in admin_client.get("/admin/core/job/").text
