"""A study beside its alternatives, and the paper that puts them to the board."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from django.utils.translation import gettext as _

from billing.models import Study
from billing.studies import alternatives, headlines, studies
from billing.studies.study_results import Results
from billing.studies.targets import Goal
from regulator.core.display import display, pdf
from tariffs.drafting import figures
from tariffs.models import Version
from tariffs.quotes import quotes
from tariffs.register import timelines
from tariffs.register.register import Register

Table = dict[str, Any]


def side_by_side(study: Study, register: Register) -> Table | None:
    """A column for the law in force, and one for each alternative."""
    options = [each for each in alternatives.beside(study) if each.result["categories"]]
    if len(options) < 2:
        return None
    lines = [{line.name: line for line in headlines.of(each)} for each in options]
    for own in lines:
        # The two are one figure where a draft leaves the unsubsidised prices alone.
        if "held" in own and any("own" in other for other in lines):
            own.setdefault("own", own["held"])
    firsts = {name: line for own in lines for name, line in own.items() if line.name == name}
    totals = [Results(each, register).total for each in options]
    rows = [
        *(
            [
                line.label,
                display.money(line.before, line.owner),
                *(own[name].text if name in own else "" for own in lines),
            ]
            for name, line in firsts.items()
        ),
        [_("Pay less"), "", *(_share(total, "winners") for total in totals)],
        [_("Pay more"), "", *(_share(total, "losers") for total in totals)],
        [_("Steepest rise of a bill"), "", *map(headlines.steepest_rise, options)],
        *_prices([list(each.versions.all()) for each in options]),
    ]
    return {"studies": options, "header": ["", _("Law in force"), *map(str, options)], "rows": rows}


def aim(study: Study) -> str:
    """What a solved study was asked for, and what the exact engine then found."""
    if not study.target or not study.result.get("categories"):
        return ""
    goal, owner = Goal(study.target["goal"]), study.jurisdiction
    reached = "after" if goal == Goal.REVENUE else "subsidy_after"
    text = _("Solved for a target. %(goal)s: %(target)s asked, %(reached)s reached.") % {
        "goal": goal.label,
        "target": display.money(study.target["target"], owner),
        "reached": display.money(sum(row[reached] for row in study.result["categories"]), owner),
    }
    if study.target["cap"] is None:
        return text
    cap = display.percent(Fraction(study.target["cap"]) / 100)
    return text + " " + _("No bill was to rise by more than %(cap)s.") % {"cap": cap}


def paper(study: Study, register: Register) -> bytes:
    results, owner = Results(study, register), study.jurisdiction
    total, compared = results.total, side_by_side(study, register)
    outdated = _("A draft has been changed or deleted since this study priced it.")
    tables = [
        {
            "title": _("In brief"),
            "header": ["", _("Law in force"), _("Draft"), _("Change in percent")],
            "rows": [
                [
                    line.label,
                    *(display.money(amount, owner) for amount in (line.before, line.after)),
                    line.percent,
                ]
                for line in headlines.of(study)
            ],
            "notes": [
                *(f"{line.label}: {line.note}" for line in headlines.of(study)),
                f"{_('Pay less')}: {_share(total, 'winners')} · "
                f"{_('Pay more')}: {_share(total, 'losers')} · "
                f"{_('Steepest rise of a bill')}: {headlines.steepest_rise(study) or '–'}",
            ],
        },
        {
            "title": _("Prices"),
            "header": ["", _("Law in force"), _("Draft")],
            "rows": list(_prices([study.versions_and_riders])),
        },
        _effects(_("By category"), results.categories, study),
        *(
            _effects(_("By tenth of consumption in %(unit)s") % {"unit": unit}, rows, study)
            | {"bars": [_bar(row, study) for row in rows], "chart": _("Mean change")}
            for unit, rows in results.tenths.items()
        ),
    ]
    if compared:
        tables.append({"title": _("Side by side"), **compared, "studies": None})
    data = {
        "title": _("Paper for the board"),
        "subtitle": f"{study} · {owner}",
        "footer": _("A draft. It is not law until it is published."),
        "notices": [each for each in (studies.is_outdated(study) and outdated, aim(study)) if each],
        "tables": [table for table in tables if table["rows"]],
        "basis": _("How it was worked out"),
        "facts": results.facts(),
    }
    return pdf.render("billing/studies/board_paper.typ", data, jurisdiction=owner)


def _effects(title: str, rows: list[dict[str, Any]], study: Study) -> Table:
    owner = study.jurisdiction
    mean = f"{_('Mean change')} ({display.currency(owner)})"
    return {
        "title": title,
        "header": ["", _("Bills"), _("Pay less"), _("Pay more"), mean, _("Change in percent")],
        "rows": [
            [
                row["label"],
                *(display.number(row[name]) for name in ("bills", "winners", "losers")),
                display.amount(row["mean_change"], owner),
                row["percent"],
            ]
            for row in rows
        ],
    }


def _bar(row: dict[str, Any], study: Study) -> dict[str, Any]:
    text = display.amount(row["mean_change"], study.jurisdiction)
    return {"label": str(row["tenth"]), "value": row["mean_change"], "text": text}


def _share(total: dict[str, Any], name: str) -> str:
    share = display.percent(Fraction(total[name], total["bills"] or 1))
    return f"{display.number(total[name])} ({share})"


def _prices(options: list[list[Version]]) -> Iterator[list[str]]:
    """Each price that any of the drafts changes: as in force, and under each."""
    for category in dict.fromkeys(each.category for own in options for each in own):
        drafts = [[each for each in own if each.category == category] for own in options]
        in_force = _listed(timelines.predecessor(next(own[0] for own in drafts if own)))
        sides = [in_force, *(_listed(own[-1]) if own else in_force for own in drafts)]
        for key in dict.fromkeys(key for side in sides for key in side):
            if len(set(texts := [side.get(key, "–") for side in sides])) > 1:
                yield [f"{category}: {key[0]}", *texts]


def _listed(version: Version | None) -> dict[tuple[str, int], str]:
    """Each price by its label, and by how many with that label come before it."""
    listed: dict[tuple[str, int], str] = {}
    for charge in version.charges.all() if version else ():
        for place, tier in enumerate(charge.listed_tiers):
            label = quotes.label(charge, place)
            key = (label, sum(label == other for other, _count in listed))
            listed[key] = figures.price_in_words(charge, tier.price)
    return listed
