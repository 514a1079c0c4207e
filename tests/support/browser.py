"""Helpers for tests that take the `page` fixture."""

from axe_playwright_python.sync_playwright import Axe

PASSWORD = "made-up password for tests"
PHONE = {"width": 360, "height": 740}
_WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def sign_in(page, user):
    page.context.clear_cookies()
    page.goto("/admin/login/")
    page.fill("[name=username]", user.username)
    page.fill("[name=password]", PASSWORD)
    page.click("#login-form [type=submit]")
    page.wait_for_url("**/admin/")


def violations(page):
    """What axe finds against WCAG 2.2 AA: each rule broken, with the markup that breaks it."""
    # Preloading would add a style element, which the security policy forbids.
    options = {"runOnly": {"type": "tag", "values": _WCAG}, "preload": False}
    found = Axe().run(page, options=options)
    return {
        violation["id"]: [node["html"] for node in violation["nodes"]]
        for violation in found.response["violations"]
    }
