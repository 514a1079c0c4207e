"""The forms that change many figures at once. Each asks where the new ones come from."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from regulator.core.forms import DecimalField, IntegerField, ReadingOptionsForm, TableFileField
from regulator.core.models import Jurisdiction
from tariffs.admin import fields
from tariffs.drafting import figures, sheets
from tariffs.drafting.drafting import Citation
from tariffs.models import Article, Charge, Provenance, Version

_NOT_PRICES = (Charge.Role.CREDIT, Charge.Role.LEVY, Charge.Role.TAX)


class ArticleForm(forms.Form):
    jurisdiction: Jurisdiction
    usual_article: Article | None = None

    article = forms.ModelChoiceField(
        Article.objects.all(), label=_("Article that sets the new figures")
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.tidy_choices(self, within=self.jurisdiction)
        self.fields["article"].initial = self.usual_article

    @classmethod
    def given(cls, **facts: Any) -> type:
        return type(cls.__name__, (cls,), facts)

    @classmethod
    def for_drafts(cls, versions: Sequence[Version]) -> type:
        return cls.given(
            versions=versions,
            jurisdiction=versions[0].category.jurisdiction,
            usual_article=versions[0].decree.articles.first(),
        )


class CitationForm(ArticleForm):
    provenance = forms.ChoiceField(label=_("Provenance"), choices=Provenance)
    source = forms.CharField(label=_("Secondary source, if any"), required=False, max_length=300)

    def clean(self) -> None:
        said = self.cleaned_data
        if said.get("provenance") == Provenance.SECONDARY and not said.get("source"):
            self.add_error("source", _("Name the secondary source."))

    @property
    def citation(self) -> Citation:
        return Citation(*(self.cleaned_data[name] for name in ("article", "provenance", "source")))


class PricesForm(CitationForm):
    """Every limit and price of a draft, on one page."""

    versions: Sequence[Version]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        parameters = fields.figure_names(self.jurisdiction)
        self.tiers = list(sheets.numbered_tiers(self.versions))
        for _number, block, tier in self.tiers:
            is_last = block == len(tier.charge.tiers.all())
            name = tier.charge.name if is_last and block == 1 else f"{tier.charge.name} {block}"
            for figure, label in (("limit", _("Up to")), ("price", _("Price")))[is_last:]:
                self.fields[f"{figure}-{tier.pk}"] = field = fields.FigureField(
                    parameters=parameters, label=f"{name}: {label}", initial=getattr(tier, figure)
                )
                field.widget.attrs["aria-label"] = field.label

    def rows(self) -> Iterator[dict[str, Any]]:
        for number, block, tier in self.tiers:
            limit = f"limit-{tier.pk}"
            yield {
                "starts_version": tier.charge.version if number == block == 1 else None,
                "charge": tier.charge if block == 1 else None,
                "blocks": len(tier.charge.tiers.all()),
                "limit": self[limit] if limit in self.fields else None,
                "limit_unit": figures.limit_unit(tier.charge),
                "price": self[f"price-{tier.pk}"],
                "price_unit": figures.price_unit(tier.charge),
            }

    @property
    def changes(self) -> dict[int, dict[str, str]]:
        """Of the fields that the page had: a block added since then is not emptied."""
        return {
            tier.pk: {
                figure: self.cleaned_data[name]
                for figure in ("limit", "price")
                if (name := f"{figure}-{tier.pk}") in self.data and name in self.fields
            }
            for _number, _block, tier in self.tiers
        }


class RaiseForm(ArticleForm):
    percent = DecimalField(
        label=_("Percentage"),
        min_value=-100,
        max_value=100_000,
        decimal_places=6,
        help_text=_("A negative one lowers the prices."),
    )
    roles = forms.MultipleChoiceField(
        label=_("Prices to change"),
        choices=Charge.Role,
        initial=[role for role in Charge.Role.values if role not in _NOT_PRICES],
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Limits, percentages and prices set by a parameter alone stay as they are."),
    )
    decimals = IntegerField(
        label=_("Round to so many decimals (optional)"),
        required=False,
        min_value=0,
        max_value=12,
        help_text=_("Left empty, the new prices are exact."),
    )
    field_order = ["percent", "roles", "decimals"]


class ImportForm(CitationForm, ReadingOptionsForm):
    file = TableFileField(label=_("File"))
    field_order = ["file", "article", "provenance", "source"]
