import io
import json
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

import pytest
from django.core import mail
from django.core.management import CommandError, call_command
from django.utils import timezone

from billing.oversight.verification import Verification, signing
from regulator.core.access.access import Role
from regulator.core.audit import audit, heads, keys, redaction, trail
from regulator.core.db import guards
from regulator.core.errors import Refused, Unusable
from regulator.core.identity import throttle
from regulator.core.models import AuditEntry, User


@pytest.fixture(autouse=True)
def entries(db, settings, tmp_path):
    settings.PROOF_DIR, settings.AUDITOR_EMAILS = tmp_path / "proof", ["bureau@example.org"]
    made = [audit.record("core.job.downloaded", actor="someone", reason=n) for n in "abc"]
    guards.lift()
    return made


def harms(**options):
    faults = Verification(**options).faults(progress=lambda *_done: None)
    return [(each.harm.value, each.name) for each in faults]


def rewrite_from(entry):
    """As someone with the database would, leaving a chain that is sound in itself."""
    digest = entry.previous_digest
    for each in AuditEntry.objects.filter(pk__gte=entry.pk).order_by("pk"):
        each.reason, each.previous_digest = "forged", digest
        digest = each.digest = audit.digest_of(each)
        each.save()


def test_each_day_one_signed_head_goes_to_the_auditors(staff, monkeypatch):
    for role in (Role.AUDITOR, Role.APPROVER):
        User.objects.filter(pk=staff(role).pk).update(email=f"{role}@example.org")
    signing.sign_daily()
    signing.sign_daily()
    (message,) = mail.outbox
    assert message.to == ["auditor@example.org", "bureau@example.org"]
    (sent,) = heads.parsed(message.attachments[0].content, name="")
    assert (sent.digest, sent.key) == (trail.head().digest, *keys.trusted())

    tomorrow = timezone.now() + timedelta(days=1)
    monkeypatch.setattr(timezone, "now", lambda: tomorrow)
    signing.sign_daily()
    assert (len(mail.outbox), len(heads.kept())) == (2, 2)


def test_a_head_that_could_not_be_sent_is_sent_later(monkeypatch):
    def refuse(_message):
        raise ConnectionRefusedError

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(mail.EmailMessage, "send", refuse)
        signing.sign_daily()
    signing.sign_daily()
    assert (len(mail.outbox), len(heads.kept())) == (1, 1)


def test_a_rewritten_or_shortened_trail_shows_with_no_digest_noted(entries):
    last = str(signing.sign(now=timezone.now()).sequence)
    assert harms() == []
    rewrite_from(entries[0])
    assert harms() == [("altered", last)]
    AuditEntry.objects.filter(pk=last).delete()
    assert harms() == [("removed", last)]


def test_an_altered_trail_is_not_signed_and_the_auditors_are_told_once(entries):
    signing.sign(now=timezone.now() - timedelta(days=2))
    rewrite_from(entries[0])
    for _hour in range(2):
        with suppress(throttle.TooMany):
            signing.sign_daily()
    assert [each.subject for each in mail.outbox] == ["The audit trail has been altered"]
    assert len(heads.kept()) == 1


def test_an_auditors_copy_shows_it_even_if_the_servers_are_gone(entries, settings, tmp_path):
    copy = io.StringIO()
    call_command("sign_trail", stdout=copy, stderr=io.StringIO())
    (path := tmp_path / "head.json").write_text(copy.getvalue())
    settings.PROOF_DIR = tmp_path / "empty"
    rewrite_from(entries[1])
    assert harms() == []

    out = io.StringIO()
    with pytest.raises(CommandError):
        call_command("verify_records", "--signed", path, format="json", stdout=out)
    assert "not as signed" in json.loads(out.getvalue())[0]["detail"]


def test_a_damaged_copy_is_refused_and_not_taken_for_tampering():
    signed = signing.sign(now=timezone.now())
    for content in (replace(signed, sequence=1).as_line(), "", "[]", '{"sequence": 1}', "text"):
        with pytest.raises(Unusable, match="not a signed head"):
            heads.parsed(content.encode(), name="head.json")


def redact(entry):
    entry.reason = ""
    redaction.store([entry], actor=None)


def test_a_redacted_entry_verifies_until_it_is_altered_again(entries):
    signing.sign(now=timezone.now())
    redact(entries[1])
    assert harms() == []
    AuditEntry.objects.filter(pk=entries[1].pk).update(actor="another")
    assert harms() == [("altered", str(entries[1].pk))]
    with pytest.raises(Refused, match="has been altered"):
        redact(AuditEntry.objects.get(pk=entries[1].pk))


def test_a_redaction_under_someone_elses_key_excuses_nothing(entries, settings, tmp_path):
    signing.sign(now=timezone.now())
    ours, settings.PROOF_DIR = settings.PROOF_DIR, tmp_path / "theirs"
    redact(entries[1])
    settings.PROOF_DIR = ours
    assert harms() == [("altered", str(entries[1].pk))]


def test_a_restored_copy_names_the_key_that_signed_erasures_and_then_keeps_to_it(
    entries, settings, tmp_path
):
    redact(entries[1])
    (first_key,) = keys.trusted()
    settings.PROOF_DIR = tmp_path / "elsewhere"
    verification = Verification()
    assert not list(verification.faults(progress=lambda *_done: None))
    assert keys.short(first_key) in verification.conclusion()

    signing.sign(now=timezone.now())
    assert harms() == []
