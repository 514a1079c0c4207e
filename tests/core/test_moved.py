"""Released names keep working, wherever their modules now live."""

from importlib import import_module

import pytest

from billing.oversight.verification import verifying
from billing.runs import runs
from regulator.core.jobs import running
from regulator.core.models import Job
from regulator.core.moved import MOVED


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_old_name_gives_what_the_module_now_holds(old, new):
    was, now = import_module(old), import_module(new)
    own = [name for name, each in vars(now).items() if getattr(each, "__module__", "") == new]
    assert was is now or (own and all(getattr(was, name) is getattr(now, name) for name in own))


def test_the_modules_of_a_moved_package_follow_it_and_are_not_loaded_twice():
    assert import_module("billing.verification.verifying") is verifying
    with pytest.raises(ModuleNotFoundError, match=r"billing\.verification\.nothing"):
        import_module("billing.verification.nothing")


def test_a_setting_made_through_a_package_that_was_a_module_reaches_the_code(monkeypatch):
    advance = runs.advance
    monkeypatch.setattr("billing.runs.advance", print)
    assert runs.advance is print
    monkeypatch.undo()
    assert runs.advance is advance


@pytest.mark.parametrize(
    ("function", "state"),
    [("billing.verification.verifying.verify_job", "done"), ("billing.runs.start", "failed")],
)
def test_a_stored_job_runs_by_its_old_name_but_only_if_it_is_a_job(db, settings, function, state):
    settings.JOBS_INLINE = False
    job = Job.objects.create(function=function, arguments={"head": ""}, title="Old", language="en")
    running.attempt(job)
    assert job.state == state
