# SPDX-License-Identifier: GPL-2.0-only
"""Runs shop.c, and calls it over HTTP. Its time passes only while a test waits."""

import http.client
import json
import os
import random
import select
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
API = "/api/v1"
PORT = 8761
PASSWORD = "correct horse"
# Only a failing test waits this long.
PATIENCE_S = int(os.environ.get("PATIENCE_S", 120))

SCHEDULES = """
[scene open]
power = on
input = hdmi1

[scene evening]
backlight = 40

[schedule shop]
sets = @front
open = 08:00-19:00
"""


class Answer:
    def __init__(self, response):
        self.status, self.headers = response.status, response.headers
        self.text = response.read().decode()

    @property
    def json(self):
        return json.loads(self.text)

    @property
    def outcome(self):
        """Such as 200, or (404, "no_set")."""
        if self.headers["Content-Type"] == "application/problem+json":
            return self.status, self.json["reason"]
        return self.status


class Shop:
    def __init__(self, begins="2027-01-04 10:00"):
        # An address of its own, so that no other program can have the port.
        self.host = "127.%d.%d.%d" % tuple(random.randrange(1, 255) for _ in range(3))
        self.url = f"http://{self.host}:{PORT}"
        self.web = f"[web]\nlisten = {self.host}\n"
        self.log = tempfile.TemporaryFile("w+")
        self.process = subprocess.Popen(
            [TOP / "build/unit/shop", begins], text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log)
        self.sockets = []

    def __call__(self, *words):
        print(json.dumps([str(word) for word in words]), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        assert line, f"the shop died at {words[0]}"
        return json.loads(line)

    def close(self):
        """Fails if it has crashed, or has leaked memory."""
        for one in self.sockets:
            one.close()
        self.process.communicate()
        with self.log:
            self.log.seek(0)
            assert not self.process.returncode, self.log.read()[-5000:]

    def account(self, action, **arguments):
        output = self("account", action, json.dumps(arguments))
        return output if output[:1] in "!" else json.loads(output)

    def token(self, name, **rights):
        return self.account("token", name=name, **rights)["token"]

    def until(self, condition, step_ms=20):
        give_up = time.monotonic() + PATIENCE_S
        while not (result := condition()):
            assert time.monotonic() < give_up, "it did not happen"
            self("pass", step_ms)
        return result

    def connect(self, source="127.0.0.1"):
        self.sockets.append(socket.create_connection((self.host, PORT), PATIENCE_S, (source, 0)))
        return self.sockets[-1]

    def send(self, method, path, body=None, token=None, headers=None, source="127.0.0.1"):
        connection = http.client.HTTPConnection(self.host, PORT)
        connection.sock = self.connect(source)
        if isinstance(body, dict):
            body = json.dumps(body)
        connection.request(method, path, body.encode() if isinstance(body, str) else body,
                           {**({"Authorization": f"Bearer {token}"} if token else {}),
                            **(headers or {})})
        return connection

    def await_head(self, connection):
        self.until(lambda: has_input(connection.sock))
        return connection.getresponse()

    def receive(self, connection):
        answer = Answer(self.await_head(connection))
        connection.close()
        return answer

    def call(self, *arguments, **options):
        return self.receive(self.send(*arguments, **options))


def has_input(one):
    poller = select.poll()
    poller.register(one, select.POLLIN)
    return bool(poller.poll(1))


def is_closed(one):
    poller = select.poll()
    poller.register(one, select.POLLRDHUP)
    return bool(poller.poll(0))


class Events:
    """A stream of events. HTTP/1.0 spares us the chunks."""

    def __init__(self, shop, header):
        self.shop, self.socket, self.text, self.has_ended = shop, shop.connect(), b"", False
        self.socket.sendall(f"GET {API}/events HTTP/1.0\r\n{header}\r\n\r\n".encode())
        self.head = self.next_block(b"\r\n\r\n")

    def next_block(self, end):
        def has_block():
            while end not in self.text and not self.has_ended and has_input(self.socket):
                more = self.socket.recv(1 << 20)
                self.text, self.has_ended = self.text + more, not more
            return end in self.text or self.has_ended

        self.shop.until(has_block, 100)
        block, _, self.text = self.text.partition(end)
        return block.decode()

    def next(self):
        """Its name and its data, or None at the end."""
        lines = self.next_block(b"\n\n").splitlines()
        fields = dict(line.split(": ", 1) for line in lines)
        return (fields.get("event"), json.loads(fields["data"])) if fields else None

    def until_ping(self):
        events = []
        while (event := self.next()) and event[0] != "ping":
            events.append(event)
        return events


class ShopTest(unittest.TestCase):
    """Two signs that are open, and a TV that no schedule selects."""

    maxDiff = None

    def setUp(self):
        self.shop = shop = Shop()
        self.addCleanup(shop.close)
        shop("plug", "left", 1, "signage2018", "front")
        shop("plug", "right", 2, "signage2018", "front")
        shop("plug", "den", 3, "tv", "")
        shop("label", "den", "Staff room", "hdmi1:Player, hdmi2:Laptop")
        shop("start", SCHEDULES + shop.web)
        self.token = shop.token("robot")
        shop("pass", 60000)
        shop("writes")
        shop("reads")

    def api(self, method, path, body=None, **options):
        return self.shop.call(method, API + path, body, **{"token": self.token, **options})

    def events(self, token=None):
        return Events(self.shop, f"Authorization: Bearer {token or self.token}")

    def log_in(self, name, password=PASSWORD, **options):
        return self.api("POST", "/session", {"name": name, "password": password}, token=None,
                        **options)

    def cookie(self, name, **rights):
        self.shop.account("add", name=name, password=PASSWORD, **rights)
        return {"Cookie": self.log_in(name).headers["Set-Cookie"].split(";")[0]}
