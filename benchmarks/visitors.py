"""A browser and an SMS gateway, light enough to share two cores with the server under test."""

import gzip
import json
import random
import re
import time
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from queue import SimpleQueue
from threading import Thread
from typing import Any, Self
from urllib.parse import urlencode


class Visitor:
    """Asks in Arabic, keeps cookies, and times each request. Any unexpected status is fatal."""

    def __init__(
        self, port: int, timings: list[tuple[str, float]], *, pause: float, seed: int
    ) -> None:
        self.address = "/"
        self._connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self._cookies: dict[str, str] = {}
        self._timings, self._pause, self._random = timings, pause, random.Random(seed)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._connection.close()

    def open(self, name: str, address: str) -> str:
        self.address = address
        page = self._request(name, "GET", expect=200)
        time.sleep(self._random.uniform(0, 2 * self._pause))
        return page

    def send(self, name: str, *, then: str, **fields: object) -> str:
        """Post the page's form, and open the page that it leads to."""
        body = urlencode(fields | {"csrfmiddlewaretoken": self._cookies["csrftoken"]})
        return self.open(then, self._request(name, "POST", body.encode(), expect=302))

    def _request(self, name: str, method: str, body: bytes | None = None, *, expect: int) -> str:
        headers = {
            "Accept-Encoding": "gzip",
            "Accept-Language": "ar",
            "Content-Type": "application/x-www-form-urlencoded",
            "Cookie": "; ".join(f"{key}={value}" for key, value in self._cookies.items()),
        }
        began = time.perf_counter()
        self._connection.request(method, self.address, body, headers)
        response = self._connection.getresponse()
        content = response.read()
        self._timings.append((name, time.perf_counter() - began))
        if response.status != expect:
            raise SystemExit(f"{method} {self.address} answered {response.status}")
        for cookie in response.headers.get_all("Set-Cookie", []):
            key, _equals, value = cookie.partition(";")[0].partition("=")
            self._cookies[key] = value
        if response.headers["Content-Encoding"]:
            content = gzip.decompress(content)
        return response.headers["Location"] or content.decode(errors="replace")


class Gateway(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Message)
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self._phones: dict[str, SimpleQueue[str]] = {}
        Thread(target=self.serve_forever, daemon=True).start()

    def inbox(self, phone: str) -> SimpleQueue[str]:
        return self._phones.setdefault(phone, SimpleQueue())

    def code_sent_to(self, phone: str) -> str:
        return re.findall(r"\d{6}", self.inbox(phone).get(timeout=120))[0]


class _Message(BaseHTTPRequestHandler):
    server: Gateway

    def do_POST(self) -> None:
        message = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.inbox(message["to"]).put(message["text"])
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_arguments: Any) -> None:
        pass
