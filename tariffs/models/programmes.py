"""Who may hold an entitlement, and which accounts belong in a category."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.db.guards import Frozen
from regulator.core.display import display
from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named, in_language
from tariffs.models import facts
from tariffs.models.base import Cited, Publishable, frozen_with, law_access
from tariffs.models.decrees import Article
from tariffs.models.vocabulary import Category, Entitlement, validate_code


class Programme(Named):
    class Route(models.TextChoices):
        APPLICATION = "application", _("People apply")
        AUTOMATIC = "automatic", _("Granted to every account that qualifies")
        STAFF = "staff", _("Registered by staff")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="programmes", verbose_name=_("jurisdiction")
    )
    code = models.CharField(_("code"), max_length=60, unique=True, validators=[validate_code])
    entitlement = models.ForeignKey(
        Entitlement, models.PROTECT, related_name="programmes", verbose_name=_("grants")
    )
    route = models.CharField(_("way in"), max_length=12, choices=Route, default=Route.APPLICATION)
    summary_en = models.TextField(_("who it is for, in plain English"), blank=True)
    summary_ar = models.TextField(_("who it is for, in plain Arabic"), blank=True)
    summary_fr = models.TextField(_("who it is for, in plain French"), blank=True)
    open_to_tenants = models.BooleanField(
        _("open to tenants"),
        default=False,
        help_text=_("The meter may be in another name, if the applicant proves it with a bill."),
    )
    counts_by_service = models.BooleanField(
        _("meters are counted apart for each service"), default=False
    )
    defaults_to_highest_use = models.BooleanField(
        _("the highest-consuming accounts are the default"),
        default=False,
        help_text=_("Until the holder chooses, as many as the conditions allow."),
    )
    distributor_may_register = models.BooleanField(
        _("a distributor may register someone"),
        default=False,
        help_text=_("The regulator confirms it, and it counts from the day of the request."),
    )
    attested_fact = models.CharField(
        _("attested fact"),
        max_length=60,
        blank=True,
        help_text=_("The fact that an accepted attestation or an official list turns to yes."),
    )
    grievance_days = models.PositiveSmallIntegerField(
        _("days to answer a grievance"),
        default=30,
        help_text=_("The regulator's own target, unless a legal text gives one."),
    )

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("programme")
        verbose_name_plural = _("programmes")
        ordering = ["pk"]

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        super().clean_fields(exclude)
        if not (self.attested_fact and self.jurisdiction_id) or "attested_fact" in (exclude or ()):
            return
        own = self.jurisdiction.facts.filter(of="person", kind="yes_no")
        codes = [*dict(facts.attestable()), *own.values_list("code", flat=True)]
        if self.attested_fact not in codes:
            listed = {"keys": ", ".join(codes)}
            raise ValidationError({"attested_fact": _("Write one of: %(keys)s.") % listed})

    @property
    def summary(self) -> str:
        return in_language(self, "summary")


class FactValue(Named):
    """One of the codes that a fact such as civil status can take, in words that people know."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="fact_values", verbose_name=_("jurisdiction")
    )
    fact = models.CharField(_("fact"), max_length=60)
    code = models.CharField(_("code"), max_length=60, validators=[validate_code])

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("value of a fact")
        verbose_name_plural = _("values of facts")
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["jurisdiction", "fact", "code"], name="fact_value_code")
        ]


class Rulebook(Publishable):
    """The conditions of one programme or one category. A programme is closed on days with none."""

    article = models.ForeignKey(
        Article, models.PROTECT, related_name="+", verbose_name=_("article")
    )
    programme = models.ForeignKey(
        Programme,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="rulebooks",
        verbose_name=_("programme"),
    )
    category = models.ForeignKey(
        Category,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="rulebooks",
        verbose_name=_("category"),
    )

    access = law_access("article__decree__jurisdiction", publishes="rulebook")

    class Meta(Publishable.Meta):
        verbose_name = _("set of conditions")
        verbose_name_plural = _("sets of conditions")
        permissions = [("publish_rulebook", "Can publish sets of conditions")]
        constraints = [
            *Publishable.Meta.constraints,
            models.CheckConstraint(
                condition=models.Q(programme__isnull=True, category__isnull=False)
                | models.Q(programme__isnull=False, category__isnull=True),
                name="rulebook_has_one_subject",
                violation_error_message=_("Choose either a programme or a category."),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.programme or self.category} ({display.day(self.start_date)})"

    def requirements(self) -> list[list["Condition"]]:
        """Its conditions, with those together that say the same under different articles."""
        alike: dict[str, list[Condition]] = {}
        for condition in self.conditions.all():
            alike.setdefault(condition.text, []).append(condition)
        return list(alike.values())


class Condition(Cited):
    """Holds when all the clauses of any one alternative hold."""

    rulebook = models.ForeignKey(
        Rulebook, models.CASCADE, related_name="conditions", verbose_name=_("set of conditions")
    )
    code = models.CharField(_("reason code"), max_length=60, validators=[validate_code])
    text_en = models.TextField(_("requirement, in plain English"))
    text_ar = models.TextField(_("requirement, in plain Arabic"))
    text_fr = models.TextField(_("requirement, in plain French"), blank=True)
    needs_document = models.BooleanField(_("an officer must see a document"), default=False)
    is_presumed = models.BooleanField(
        _("holds unless the records show otherwise"),
        default=False,
        help_text=_("A fact that is not known then holds nothing up."),
    )
    only_for = models.CharField(
        _("only for meters of the categories"),
        max_length=1000,
        blank=True,
        help_text=_("On those meters it stands in for the condition that has the same code."),
    )
    moves_to = models.CharField(
        _("an account that fails it may belong in"), max_length=1000, blank=True
    )

    access = law_access("rulebook__article__decree__jurisdiction")
    guards = [frozen_with("tariffs_rulebook", "rulebook_id")]

    class Meta:
        verbose_name = _("condition")
        verbose_name_plural = _("conditions")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.code

    @property
    def text(self) -> str:
        return in_language(self, "text")


class Clause(models.Model):
    """Compares a fact with a value, a list of values separated by spaces, or another fact."""

    class Operator(models.TextChoices):
        IS = "is", _("is one of")
        IS_NOT = "is-not", _("is none of")
        BELOW = "below", _("is below")
        AT_MOST = "at-most", _("is at most")
        AT_LEAST = "at-least", _("is at least")
        ABOVE = "above", _("is above")

    condition = models.ForeignKey(
        Condition, models.CASCADE, related_name="clauses", verbose_name=_("condition")
    )
    alternative = models.PositiveSmallIntegerField(_("alternative"), default=1)
    fact = models.CharField(_("fact"), max_length=60)
    operator = models.CharField(_("comparison"), max_length=12, choices=Operator)
    value = models.CharField(_("value"), max_length=2000, blank=True)
    other_fact = models.CharField(_("or another fact"), max_length=60, blank=True)

    access = law_access("condition__rulebook__article__decree__jurisdiction")
    guards = [
        Frozen(
            when="EXISTS (SELECT 1 FROM tariffs_condition c JOIN tariffs_rulebook r"
            " ON r.id = c.rulebook_id WHERE c.id = {row}.condition_id AND r.status <> 'draft')",
            closed=True,
        )
    ]

    class Meta:
        verbose_name = _("clause")
        verbose_name_plural = _("clauses")
        ordering = ["alternative", "pk"]

    def __str__(self) -> str:
        return f"{self.fact} {self.get_operator_display()} {self.other_fact or self.value}"
