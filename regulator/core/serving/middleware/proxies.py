from collections.abc import Callable
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

Handler = Callable[[HttpRequest], HttpResponseBase]


def trust_proxies(get_response: Handler) -> Handler:
    """Take the client's address and scheme from the headers of our own proxies, and no others."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        if _is_trusted(meta.get("REMOTE_ADDR", "")):
            # Each proxy appends whom it heard from; all before the first stranger is hearsay.
            for hop in reversed(meta.get("HTTP_X_FORWARDED_FOR", "").split(",")):
                meta["REMOTE_ADDR"] = hop.strip() or meta["REMOTE_ADDR"]
                if not _is_trusted(meta["REMOTE_ADDR"]):
                    break
            if meta.get("HTTP_X_FORWARDED_PROTO") == "https":
                meta["wsgi.url_scheme"] = "https"
        return get_response(request)

    return middleware


def _is_trusted(address: str) -> bool:
    try:
        return any(ip_address(address) in network for network in settings.TRUSTED_PROXIES)
    except ValueError:
        return False
