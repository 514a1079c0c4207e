from threading import Event

from regulator.core.jobs import broker


def test_starting_a_job_does_not_wait_for_a_frozen_broker(settings, monkeypatch):
    settings.JOBS_INLINE = False
    returned, sent = Event(), Event()
    monkeypatch.setattr(
        broker.run_job, "apply_async", lambda *_job, **_how: returned.wait(30) and sent.set()
    )

    broker.send(1)
    returned.set()

    assert sent.wait(30)
