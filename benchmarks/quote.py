"""One quote through the API: over HTTP on loopback, against the production server."""

import argparse
import json
import os
import random
import signal
import socket
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from datetime import date, timedelta
from http.client import HTTPConnection

from benchmarks import scratch

WARM_UP = 50


def usage(draw: random.Random) -> dict[str, str]:
    """Dates differ, so that few requests find their plan already made."""
    start = date(2022, 4, 1) + timedelta(draw.randrange(700))
    return {
        "category": "jo-household",
        "start": str(start),
        "end": str(start + timedelta(draw.randrange(27, 33))),
        "quantity": str(draw.randrange(1200)),
        "entitlements": "kahraba",
    }


def timed(connection: HTTPConnection, row: dict[str, str]) -> float:
    began = time.perf_counter()
    headers = {"Content-Type": "application/json"}
    connection.request("POST", "/api/v1/quotes/", json.dumps(row).encode(), headers)
    answer = json.load(connection.getresponse())
    if "total" not in answer:
        raise SystemExit(answer)
    return (time.perf_counter() - began) * 1000


def connect(port: int, server: subprocess.Popen[bytes]) -> HTTPConnection:
    connection = HTTPConnection("127.0.0.1", port)
    while server.poll() is None:
        with suppress(ConnectionError):
            connection.connect()
            return connection
        time.sleep(0.2)
    raise SystemExit("The server did not start.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=2000, help="requests")
    parser.add_argument("--port", type=int, default=0, help="by default, any free one")
    options = parser.parse_args()
    scratch.install()
    with socket.create_server(("127.0.0.1", options.port)) as probe:
        port = probe.getsockname()[1]
    # The rate limit stays on, and counts, but far above what one client can reach.
    environment = os.environ | {"MIZAN_REQUESTS_PER_MINUTE": "100000"}
    command = [sys.executable, str(scratch.MANAGE), "serve", "--port", str(port)]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, env=environment, stdout=quiet, stderr=quiet) as server:
        try:
            connection, draw = connect(port, server), random.Random(1)
            times = [timed(connection, usage(draw)) for _ in range(WARM_UP + options.size)]
            connection.close()
        finally:
            server.send_signal(signal.SIGTERM)
    marks = statistics.quantiles(times[WARM_UP:], n=100)
    print(f"{options.size} quotes: median {marks[49]:.1f} ms, 95th percentile {marks[94]:.1f} ms")


if __name__ == "__main__":
    main()
