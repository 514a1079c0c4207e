"""Drafts made from the shipped law, and the admin's forms as a browser would post them."""

from datetime import date
from decimal import Decimal
from html.parser import HTMLParser

from django.contrib.messages import get_messages

from tariffs.drafting import checks, drafting, publishing
from tariffs.models import Charge, Parameter, Version
from tariffs.register import register

TODAY = date(2025, 1, 15)


def draft_of(key, officer, start="2024-07-01", **changes):
    source = Version.objects.get(key=key)
    return drafting.start_from(
        source, actor=officer, start_date=date.fromisoformat(start), **changes
    )


def reprice(version, code, *prices, **where):
    charge = Charge.objects.filter(version=version, code=code, **where).first()
    for tier, price in zip(charge.tiers.all(), prices, strict=False):
        tier.price = price
        tier.save()
    return charge


def prices_of(version, code, **where):
    charge = Charge.objects.filter(version=version, code=code, **where).first()
    return [tier.price for tier in charge.tiers.all()]


def series(code, officer, **months):
    """`series("NE", officer, m2004_01="1.2")`."""
    parameter = Parameter.objects.get(code=code)
    values = {date(int(m[1:5]), int(m[6:]), 1): Decimal(value) for m, value in months.items()}
    citation = drafting.Citation(parameter.article)
    return drafting.enter_series(parameter, values, citation=citation, actor=officer)


def findings(item, code=None):
    found = checks.of_item(item, register=register.current(), today=TODAY)
    return [each for each in found if code in (None, each.code)]


def publish(items, officer, approver, **choices):
    publishing.submit(items, actor=officer)
    publishing.publish(items, actor=approver, seen=publishing.review_token(items), **choices)


def post_form(client, url, **changes):
    """Open the page, and send its form back with these changes. `a__b` stands for `a-b`."""
    page = client.get(url)
    assert page.status_code == 200, said(page)
    form = _Form()
    form.feed(page.content.decode())
    return client.post(url, form.values | {k.replace("__", "-"): v for k, v in changes.items()})


def said(response):
    return " ".join(str(message) for message in get_messages(response.wsgi_request))


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open = {}, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind = given.get("name"), given.get("type")
        if tag in ("select", "textarea"):
            self.open = (tag, name)
            self.values[name], self.is_single = [], "multiple" not in given
        elif tag == "option" and self.open is None:
            return  # A datalist's suggestions are not sent.
        elif tag == "option" and "selected" in given:
            chosen = [] if self.is_single else self.values[self.open[1]]
            self.values[self.open[1]] = [*chosen, given["value"]]
        elif tag == "option" and self.is_single and not self.values[self.open[1]]:
            self.values[self.open[1]] = [given["value"]]
        elif tag == "input" and kind == "checkbox" and "checked" in given:
            self.values.setdefault(name, []).append(given.get("value", "on"))
        elif tag == "input" and name and kind not in ("checkbox", "submit", "file"):
            self.values[name] = [given.get("value", "")]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = [data.strip()]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None
