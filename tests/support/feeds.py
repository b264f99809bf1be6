"""An index service on loopback, and replies in the shapes that BLS and FRED document.

with FeedServer() as server:
    server.answer(bls_reply("WPU114", {"2026-10": 380.0, "2026-11": 384.0}))
    settings = f'[feeds.WPU114]\\nurl = "{server.url}"'
"""

import json
import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@dataclass
class Answer:
    body: bytes | str = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    hangs: bool = False


@dataclass
class Request:
    method: str
    path: str
    headers: dict
    body: bytes


class FeedServer:
    def __init__(self):
        self.requests = []
        self._answers = [Answer(status=404)]
        self._closing = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _handler(self))
        self.url = f"http://127.0.0.1:{self._server.server_port}/"

    def answer(self, *answers):
        """Give these to the next requests, and the last of them from then on."""
        self._answers = [answer if isinstance(answer, Answer) else Answer(answer) for answer in answers]

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def _next_answer(self, request):
        self.requests.append(request)
        answer = self._answers.pop(0) if len(self._answers) > 1 else self._answers[0]
        if answer.hangs:
            self._closing.wait()
        return answer


def _handler(server):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            answer = server._next_answer(Request(self.command, self.path, dict(self.headers), sent))
            if answer.hangs:
                return
            body = answer.body.encode() if isinstance(answer.body, str) else answer.body
            self.send_response(answer.status)
            for name, value in ({"Content-Length": len(body)} | answer.headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def do_POST(self):
            self.do_GET()

        def log_message(self, *_):
            pass

    return Handler


def bls_series(series, values, preliminary=()):
    """`values` are by period, as "2025-03" or "2025"."""
    data = [
        {
            "year": period[:4],
            "period": f"M{period[5:] or 13}",
            "value": str(value),
            "footnotes": [{"code": "P", "text": "Preliminary."} if period in preliminary else {}],
        }
        for period, value in sorted(values.items(), reverse=True)
    ]
    return {"seriesID": series, "data": data}


def bls_answer(*series, status="REQUEST_SUCCEEDED", message=()):
    results = {"series": series} if status == "REQUEST_SUCCEEDED" else {}
    return json.dumps({"status": status, "responseTime": 1, "message": message, "Results": results})


def bls_reply(series, values, preliminary=()):
    return bls_answer(bls_series(series, values, preliminary))


def fred_reply(series, values, date_header="observation_date"):
    return f"{date_header},{series}\n" + "".join(f"{month}-01,{value}\n" for month, value in values.items())
