from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import pytest


@pytest.fixture
def sms(settings):
    """A gateway on loopback that keeps what it is sent. It answers with its `status` and `reply`,
    or as its `answer(method, path, headers, body)` does, unless it `hangs`."""
    closing = Event()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            server.received.append((self.path, self.headers, body))
            if server.hangs:
                closing.wait(30)
            status, reply = server.answer(self.command, self.path, self.headers, body)
            with suppress(OSError):
                self.send_response(status)
                self.send_header("Location", "/elsewhere")
                self.end_headers()
                self.wfile.write(reply.encode())

        do_GET = do_POST

        def log_message(self, *_arguments):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.received, server.status, server.reply, server.hangs = [], 200, "", False
    server.answer = lambda *_request: (server.status, server.reply)
    server.origin = f"http://127.0.0.1:{server.server_port}"
    Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    settings.SMS_URL = f"{server.origin}/send"
    yield server
    closing.set()
    server.shutdown()
    server.server_close()
