"""Uses an installed Mizan as a newcomer would, from a folder that holds no checkout."""

import json
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

MIZAN = Path(sys.executable).with_name("mizan")
USAGE = (
    "ref,category,start,end,kwh,entitlements\nhome,jo-household,2022-05-01,2022-05-31,300,kahraba\n"
)
PAGES = {
    "/healthz": b"ok",
    "/calculator/?lang=ar": "الحاسبة".encode(),
    "/tariffs/?lang=fr": b"Calculateur",
    "/apply/": b"<main",
    "/admin/login/": b"password",
    "/api/v1/schema/": b"/api/v1/quotes/",
    "/static/mizan/mizan.css": b"@font-face",
    "/static/mizan/fonts/IBMPlexSansArabic-Regular.woff2": b"wOF2",
    "/static/admin/css/base.css": b"body",
}


def mizan(*arguments: str, given: str = "") -> bytes:
    command = [MIZAN, *arguments]
    return subprocess.run(command, input=given.encode(), stdout=subprocess.PIPE, check=True).stdout


def wait_for(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + 600
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.5)
    sys.exit("mizan demo did not start serving")


with socket.create_server(("127.0.0.1", 0)) as listener:
    port = listener.getsockname()[1]
demo = subprocess.Popen([MIZAN, "demo", "--port", str(port)], stdout=subprocess.DEVNULL)
try:
    wait_for(demo, port)
    for address, expected in PAGES.items():
        with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}{address}") as page:
            assert expected in page.read(), address
    (bill,) = json.loads(mizan("price", "-", "--format", "json", given=USAGE))
    assert bill["total"] == "13.300", bill
    month = ["--jurisdiction", "JO", "--month", "2022-05"]
    assert b"IBMPlexSansArabic" in mizan("report", "revenue", *month, "--format", "pdf")
finally:
    demo.terminate()
    demo.wait()
