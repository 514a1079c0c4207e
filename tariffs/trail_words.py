"""The words for this app's action codes in the audit trail. An old code keeps its words."""

from django.utils.translation import gettext_lazy as _

ACTIONS = {
    "law.article.worded": _("Article's own words imported"),
    "law.file.loaded": _("Law file loaded"),
    "law.interpretation.published": _("Official interpretation published"),
    "law.interpretation.sent_back": _("Official interpretation sent back"),
    "law.interpretation.submitted": _("Official interpretation submitted for approval"),
    "law.parametervalue.published": _("Parameter value published"),
    "law.parametervalue.sent_back": _("Parameter value sent back"),
    "law.parametervalue.submitted": _("Parameter value submitted for approval"),
    "law.prices.exported": _("Prices exported"),
    "law.rulebook.published": _("Set of conditions published"),
    "law.rulebook.sent_back": _("Set of conditions sent back"),
    "law.rulebook.submitted": _("Set of conditions submitted for approval"),
    "law.shipped.corrected": _("Shipped law corrected by a new release"),
    "law.version.published": _("Tariff version published"),
    "law.version.sent_back": _("Tariff version sent back"),
    "law.version.submitted": _("Tariff version submitted for approval"),
}
