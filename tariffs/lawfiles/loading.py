"""Adding a law file to the register: all that is new in it, or nothing."""

import hashlib
from collections.abc import Callable, Sequence
from datetime import datetime

from django.db import transaction

from regulator.core import files
from regulator.core.audit import audit
from regulator.core.files import limits, sources
from regulator.core.models import Jurisdiction
from tariffs.drafting import publishing, soundness
from tariffs.lawfiles import schema
from tariffs.lawfiles.loader import Loaded, Loader, is_law
from tariffs.lawfiles.reading import Fault, read_past_faults
from tariffs.models import Publishable
from tariffs.register import register

__all__ = ["Loaded", "load", "load_law"]


def load_law(
    source: files.Source,
    *,
    now: datetime,
    publish: bool = False,
    encoding: str | None = None,
    hide_later: bool = False,
) -> Loaded:
    """Load a file as the operator. Raises Unusable, naming the place of each fault.

    Unless told to `hide_later`, a new entry ends where a published one begins after it.
    """
    content = b"".join(sources.chunks(source, limit=limits.MAX_YAML_BYTES))
    document, faults = read_past_faults(content, encoding=encoding)
    return load(
        document,
        name=sources.name_of(source),
        digest=hashlib.sha256(content).hexdigest(),
        now=now,
        publishes=(lambda _item: True) if publish else None,
        hide_later=hide_later,
        faults=faults,
    )


@transaction.atomic
def load(
    document: schema.Document,
    *,
    name: str,
    digest: str,
    now: datetime,
    publishes: Callable[[Publishable], bool] | None,
    is_checked: bool = False,
    notes_differences: bool = True,
    hide_later: bool = True,
    faults: Sequence[Fault] = (),
) -> Loaded:
    """`publishes` chooses among the new items that the file does not mark as drafts.

    A file that `is_checked` is known to pass its worked examples. `faults` are those met in
    reading it: the load goes on to find the others, and is then refused.
    """
    publishing.lock_register()
    loader = Loader(document, wants_published=publishes is not None, compares=notes_differences)
    loader.begin(faults, hide_later=hide_later)
    for section in schema.SECTIONS:
        loader.add(section)
    loaded = loader.loaded
    chosen = []
    for entry, scope, row in loader.dated:
        if publishes and is_law(entry) and publishes(row):
            empty = soundness.empty_prices(row)
            loader.faults += map(scope.fault, empty)
            chosen += [] if empty else [row]
    if loader.has_faulty_terms:
        loader.stop_if_faulty()
    publishing.enact_sound(chosen, actor=None, now=now, reason=name)
    loaded.published, loaded.drafts = len(chosen), len(loader.dated) - len(chosen)
    loaded.enacted = chosen
    if loaded.added:
        register.touch()
    if not is_checked:
        loader.check_published(today=now.date())
    loader.stop_if_faulty()
    for code, added in loader.added.items():
        audit.record(
            "law.file.loaded",
            actor=None,
            jurisdiction=Jurisdiction.objects.get(code=code),
            after={"file": name, "publish": publishes is not None, "added": added},
            content_digest=digest,
        )
    return loaded
