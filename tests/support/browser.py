"""Helpers for tests that take the `page` fixture."""

from axe_playwright_python.sync_playwright import Axe

PASSWORD = "made-up password for tests"
PHONE = {"width": 360, "height": 740}
_WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
_UNUSED_FEATURES = (
    # Chromium's own toolbar, which it would draw as web pages, and a new frame for each page.
    *("InitialWebUI", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"),
    *("WebUIReloadButton", "RenderDocument", "SpareRendererForSitePerProcess"),
    # Our list replaces Playwright's, so these of its own are named again.
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"),
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "LensOverlay", "MediaRouter"),
    *("OptimizationHints", "NetworkTimeServiceQuerying", "AimEnabled", "PreconnectToSearch"),
    *("ThirdPartyStoragePartitioning", "AvoidCorsURLLoaderRestartOnRedirect"),
)
SPARE = ["--disable-gpu", f"--disable-features={','.join(_UNUSED_FEATURES)}"]


def until_loaded(click):
    """Playwright's click returns as the next page begins to arrive, when it may still be empty."""

    def patient(target, *arguments, **options):
        click(target, *arguments, **options)
        getattr(target, "page", target).wait_for_load_state()

    return patient


def sign_in(page, user):
    page.context.clear_cookies()
    page.goto("/admin/login/")
    page.fill("[name=username]", user.username)
    page.fill("[name=password]", PASSWORD)
    page.click("#login-form [type=submit]")
    page.wait_for_url("**/admin/")


def violations(page):
    """What axe finds against WCAG 2.2 AA: each rule broken, with the markup that breaks it."""
    page.wait_for_load_state()
    # Preloading would add a style element, which the security policy forbids.
    options = {"runOnly": {"type": "tag", "values": _WCAG}, "preload": False}
    found = Axe().run(page, options=options)
    return {
        violation["id"]: [node["html"] for node in violation["nodes"]]
        for violation in found.response["violations"]
    }
