"""Handing an account over to a new holder."""

from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts import accounts, holders, hooks
from billing.models import Account
from regulator.core.access import access
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.engine.periods import DAY


@transaction.atomic
def move(
    account: Account,
    *,
    first_date: date,
    national_number: str = "",
    name: str = "",
    actor: User | None,
    reason: str = "",
) -> None:
    """From that day on the account is this person's, or with no number, nobody's on record.

    Given again with another day, it corrects the day of the same move. Given with its own day and
    the one who left, it undoes the move.
    """
    access.require(actor, "billing.change_account", account)
    if account.connected_date and first_date <= account.connected_date:
        raise Refused(_("A new holder's first day must be after the day of connection."))
    if account.closed_date and first_date > account.closed_date:
        raise Refused(_("The account was closed before that day."))
    accounts.lock_account(account.pk)
    newcomer = None
    if national_number:
        newcomer = accounts.holder_numbered(national_number, account=account, actor=actor)
    key = newcomer.pk if newcomer else holders.NOBODY
    *earlier, present = holders.stays(account)
    if first_date < present.first_date and present.holder != key:
        raise Refused(_("A later change of holder is recorded. Record the moves in order."))
    signed = {"actor": actor, "reason": reason}
    is_undone = bool(earlier) and (earlier[-1].holder, first_date) == (key, present.first_date)
    is_undone &= key != holders.NOBODY
    if is_undone or (earlier and present.holder == key and first_date > present.first_date):
        leaver = accounts.standing_on(account, day=present.first_date - DAY)
        was = {"holder": leaver.holder, "name": leaver.name}
        accounts.change_standing(account, start_date=present.first_date, **was | signed)  # type: ignore[arg-type]
    if is_undone:
        hooks.after_accounts.announce(account)
        return
    now = {"holder": newcomer, "name": name or (newcomer.name if newcomer else "")}
    accounts.change_standing(account, start_date=first_date, **now | signed)  # type: ignore[arg-type]
    if holders.stay_on(account, first_date).first_date != first_date:
        raise Refused(
            _(
                "The account cannot tell this person from the one who is leaving. If they are "
                "different people, first record the name or national number of the one leaving."
            )
        )
    hooks.after_accounts.announce(account)
