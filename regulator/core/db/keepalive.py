"""What each connection asks of PostgreSQL: chiefly, to notice a dead machine in two minutes rather
than two hours, and free its locks."""

from typing import Any

_SETTINGS = {
    "tcp_keepalives_idle": "30",
    "tcp_keepalives_interval": "10",
    "tcp_keepalives_count": "6",
    # Keepalives are not sent while an answer is still unacknowledged.
    "tcp_user_timeout": "120000",
    # Compiling a query over one chunk of a large table takes longer than running it.
    "jit": "off",
}
# What the operator has set, for the server, the role or in DATABASE_URL, stands.
_ASK = """
    SELECT set_config(name, wanted, false)
    FROM unnest(%s::text[], %s::text[]) AS ours (name, wanted)
    JOIN pg_settings USING (name) WHERE source IN ('default', 'override')"""


def ask_for(*, connection: Any, **_signal: Any) -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(_ASK, [list(_SETTINGS), list(_SETTINGS.values())])
