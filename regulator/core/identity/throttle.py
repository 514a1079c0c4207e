"""Rate limits, counted in the database so that they hold across processes and machines."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from ipaddress import ip_network
from math import ceil
from threading import Lock

from django.db import OperationalError, connection
from django.db.models import F
from django.http import HttpRequest
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from regulator.core.errors import Refused
from regulator.core.models import RateCounter

_HALF = 32
_COUNT = """
    INSERT INTO core_ratecounter AS counter (key, count, ends) VALUES (%(key)s, %(hits)s, %(ends)s)
    ON CONFLICT (key) DO UPDATE SET
        count = %(hits)s + CASE WHEN counter.ends > %(now)s THEN counter.count ELSE 0 END,
        ends = CASE WHEN counter.ends > %(now)s THEN counter.ends ELSE %(ends)s END
    RETURNING count, ends
"""


class TooMany(Refused):
    """Left uncaught, this answers a page or an API call with status 429."""

    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        minutes = ceil(seconds / 60)
        message = ngettext(
            "Too many attempts. Try again in %(minutes)s minute.",
            "Too many attempts. Try again in %(minutes)s minutes.",
            minutes,
        )
        super().__init__(message % {"minutes": minutes})


def check(scope: str, key: object, *, limit: int, seconds: int, hits: int = 1) -> None:
    """Count an attempt, and raise TooMany past `limit` within `seconds` of the first one.

    Call it outside a transaction, since a rollback would undo the count. The key is stored
    only as a keyed hash.
    """
    _count(_hashed(scope, key), limit=limit, seconds=seconds, hits=hits)


@dataclass(frozen=True)
class Allowance:
    """A limit whose attempts can be given back. With a `part`, such as an address, each part
    of the key has an allowance of its own."""

    scope: str
    key: object
    limit: int
    seconds: int
    part: str = ""

    @property
    def stored_key(self) -> str:
        whole = _hashed(self.scope, self.key)
        return whole[:_HALF] + _hashed(whole, self.part)[:_HALF] if self.part else whole

    def is_touched(self) -> bool:
        counters = RateCounter.objects.filter(key=self.stored_key)
        return counters.filter(count__gt=0, ends__gt=time.time()).exists()

    def restore(self) -> None:
        RateCounter.objects.filter(key=self.stored_key).delete()


def spend(*allowances: Allowance) -> None:
    """Take one from each, or else none and raise TooMany. Call it outside a transaction."""
    for place, each in enumerate(allowances, start=1):
        try:
            _count(each.stored_key, limit=each.limit, seconds=each.seconds, hits=1)
        except TooMany:
            refund(*allowances[:place])
            raise


def refund(*allowances: Allowance) -> None:
    keys = [each.stored_key for each in allowances]
    RateCounter.objects.filter(key__in=keys, count__gt=0).update(count=F("count") - 1)


def _count(stored_key: str, *, limit: int, seconds: int, hits: int) -> None:
    now = int(time.time())
    with connection.cursor() as cursor:
        cursor.execute(_COUNT, {"key": stored_key, "hits": hits, "now": now, "ends": now + seconds})
        ((count, ends),) = cursor.fetchall()
    if count > limit:
        raise TooMany(ends - now)


def clear(scope: str, key: object) -> None:
    """Forget the key's attempts, and those of all its parts."""
    RateCounter.objects.filter(key__startswith=_hashed(scope, key)[:_HALF]).delete()


def forget_expired() -> None:
    RateCounter.objects.filter(ends__lt=time.time()).delete()


def address_of(request: HttpRequest) -> str:
    """The client's address as a key. A subscriber holds a whole IPv6 network, not one address."""
    address = request.META.get("REMOTE_ADDR", "")
    if ":" in address and "." not in address:
        with suppress(ValueError):
            return str(ip_network(f"{address}/64", strict=False))
    return address


class Batched:
    """A high limit on a hot path. Each process reports a hundredth of the limit at a time, so an
    ordinary visitor costs no write, and the limit can be passed by that much in each process."""

    def __init__(self, scope: str, *, limit: int, seconds: int) -> None:
        self.scope, self.limit, self.seconds = scope, limit, seconds
        self._batch = max(limit // 100, 1)
        self._lock = Lock()
        self._window = 0
        self._seen: Counter[str] = Counter()
        self._refused_until: dict[str, float] = {}

    def check(self, key: str) -> None:
        now = time.time()
        with self._lock:
            if (window := int(now // self.seconds)) != self._window:
                self._window, self._seen = window, Counter()
                self._refused_until = {
                    k: end for k, end in self._refused_until.items() if end > now
                }
            if (wait := self._refused_until.get(key, 0) - now) > 0:
                raise TooMany(ceil(wait))
            self._seen[key] += 1
            if self._seen[key] % self._batch:
                return
        try:
            with _unless_busy():
                check(self.scope, key, limit=self.limit, seconds=self.seconds, hits=self._batch)
        except TooMany as refusal:
            with self._lock:
                self._refused_until[key] = now + refusal.seconds
            raise


@contextmanager
def _unless_busy() -> Iterator[None]:
    """SQLite has one writer, and a page that only reads must not queue behind a bill run."""
    with suppress(OperationalError):
        if connection.vendor != "sqlite":
            yield
            return
        with connection.cursor() as cursor:
            (patience,) = cursor.execute("PRAGMA busy_timeout").fetchone()
            cursor.execute("PRAGMA busy_timeout = 50")
            try:
                yield
            finally:
                cursor.execute(f"PRAGMA busy_timeout = {patience}")


def _hashed(scope: str, key: object) -> str:
    return salted_hmac(f"throttle.{scope}", ascii(str(key)), algorithm="sha256").hexdigest()
