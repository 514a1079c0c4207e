"""The words for this app's action codes in the audit trail. An old code keeps its words."""

from django.utils.translation import gettext_lazy as _

ACTIONS = {
    "demo.customers.added": _("Made-up customers added"),
    "demo.loaded": _("Demo loaded"),
    "demo.payments.added": _("Made-up payments added"),
    "subsidies.accounts.enrolled": _("Accounts enrolled automatically"),
    "subsidies.application.decided": _("Application decided"),
    "subsidies.application.queried": _("More information requested from an applicant"),
    "subsidies.application.withdrawn": _("Application withdrawn"),
    "subsidies.case.assigned": _("Case assigned"),
    "subsidies.case.supplemented": _("Documents or information added to a case"),
    "subsidies.document.opened": _("Applicant's document opened"),
    "subsidies.fact.disputed": _("Correction of a fact requested"),
    "subsidies.fact.settled": _("Request to correct a fact answered"),
    "subsidies.grievance.decided": _("Grievance decided"),
    "subsidies.grievance.lodged": _("Grievance lodged"),
    "subsidies.grievance.queried": _("More information requested from an applicant"),
    "subsidies.grievance.recommended": _("Committee's recommendation recorded"),
    "subsidies.grievance.remedied": _("Remedy given for an upheld grievance"),
    "subsidies.person.added": _("Person registered by a clerk"),
    "subsidies.person.attested": _("Person's attestation recorded"),
    "subsidies.person.unlocked": _("Applicant's sign-in codes given back"),
    "subsidies.registration.ended": _("Registration ended"),
    "subsidies.registration.kept": _("Registration kept after a re-check"),
    "subsidies.registration.started": _("Registration started"),
    "subsidies.registrations.rechecked": _("Registrations checked again"),
    "subsidies.registrations.reconciled": _("Registrations matched to the entitlements held"),
}
