"""What leads each role's menu: models by their label, and pages by their name.

Whatever else a user may open is folded away beneath it.
"""

from collections.abc import Iterable

from regulator.core.access.access import Role

_OF_ROLES: dict[str, str] = {
    Role.TARIFF_OFFICER: """
        tariffs.decree tariffs.version tariffs.rider billing.study recovery tariffs.parameter
        tariffs.parametervalue tariffs.programme tariffs.rulebook tariffs.category
        tariffs.deadline reports""",
    Role.APPROVER: """
        tariffs.decree tariffs.version tariffs.rider billing.study tariffs.parametervalue
        tariffs.rulebook billing.run billing.discount billing.supplycut billing.case
        core.proposal""",
    Role.BILLING_OPERATOR: """
        billing.account billing.reading billing.import billing.finding billing.run billing.rebill
        billing.bill billing.payment billing.return billing.case core.proposal reports""",
    Role.SUBSIDY_OFFICER: """
        subsidies_queue subsidies.application subsidies.registration subsidies.lapse
        subsidies.factdispute subsidies.grievance subsidies.notice billing.person billing.account
        billing.bill billing.import reports""",
    Role.COMMITTEE_MEMBER: """
        subsidies.grievance subsidies.application subsidies.registration billing.person
        billing.account billing.bill tariffs.programme""",
    Role.CHAIRMAN: """
        subsidies.grievance subsidies.application subsidies.registration sector billing.case
        settlement billing.study tariffs.decree core.proposal reports core.office""",
    Role.AUDITOR: """
        reports check_bills billing.sample core.auditentry verify_records evidence_pack sector
        billing.return billing.case settlement billing.run billing.bill""",
    Role.LICENSEE: """
        billing.account billing.reading billing.import billing.bill billing.payment
        billing.paymentterms subsidies.application billing.return billing.case settlement feed
        check_bills""",
}
_OF_ADMINISTRATORS = """
    core.office core.jurisdiction core.licensee core.user core.apitoken core.job core.auditentry
    billing.controls"""


def of(roles: Iterable[str], *, is_superuser: bool = False) -> list[str]:
    """The most needed first."""
    lists = [
        *(_OF_ROLES.get(role, "") for role in sorted(roles)),
        _OF_ADMINISTRATORS * is_superuser,
    ]
    return " ".join(lists).split()
