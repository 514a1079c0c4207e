"""The words for this app's action codes in the audit trail. An old code keeps its words."""

from django.utils.translation import gettext_lazy as _

ACTIONS = {
    "audit.entries.redacted": _("Personal details taken out of earlier entries"),
    "audit.person.viewed": _("Person's record opened"),
    "audit.records.adopted": _("Fingerprints taken of earlier records"),
    "core.apitoken.issued": _("API token issued"),
    "core.apitoken.revoked": _("API token revoked"),
    "core.backup.restored": _("Backup restored"),
    "core.job.downloaded": _("Result of a job downloaded"),
    "core.proposal.approved": _("Request approved by a second person"),
    "core.proposal.made": _("Approval of a second person requested"),
    "core.proposal.rejected": _("Request rejected by a second person"),
    "core.proposal.withdrawn": _("Request for approval withdrawn"),
    "core.user.access_changed": _("A user's roles or access changed"),
    "core.user.enrolled": _("Second sign-in step set up"),
    "core.user.locked_out": _("Sign-in refused after too many wrong passwords"),
    "core.user.password_reset": _("Forgotten password replaced"),
    "core.user.password_set": _("Password set"),
    "core.user.recovery_code_used": _("Recovery code used"),
    "core.user.recovery_codes_made": _("Recovery codes made"),
    "core.user.unlocked": _("Locked-out user let back in"),
}
