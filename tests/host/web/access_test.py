# SPDX-License-Identifier: GPL-2.0-only
"""Nobody gets in where they do not belong."""

import http.client
import json
import re
import socket
import sqlite3
import ssl
import subprocess
from contextlib import closing
from pathlib import Path

from shop import API, PASSWORD, PORT, SCHEDULES, TOP, Events, ShopTest

DAY_MS = 24 * 3600 * 1000
DESCRIBED = [(method.upper(), path) for path, item in json.loads(
    (TOP / "docs/reference/openapi.json").read_text())["paths"].items() for method in item]
OPEN_TO_ALL = [("GET", API + "/openapi.json"), ("POST", API + "/session")]


class Roles(ShopTest):
    def call(self, method, path, **options):
        """With arguments that would work, for the set den."""
        path = path.format(sets="den", file="mute", name="on")
        if path.endswith(("/scenes/on", "/resume")):
            path += "?sets=all"
        body = {"PUT": "on", "POST": {"mute": "on"}}.get(method)
        connection = self.shop.send(method, path, body, **options)
        status = self.shop.await_head(connection).status
        connection.close()
        return status

    def test_the_description_has_the_routes_of_the_table(self):
        table = (TOP / "userspace/lgdisplayd/api/routes.c").read_text()
        routes = re.findall(r'\{ "([A-Z]+)", (API "[^"]*|"/metrics)"', table)
        self.assertEqual({(verb, path.replace('API "', API).strip('"')) for verb, path in routes},
                         {(method, re.sub(r"\{\w+\}", "*", path)) for method, path in DESCRIBED})

    def test_every_route_with_every_role(self):
        gone = self.shop.token("gone")
        self.shop.account("remove", name="gone")
        callers = {
            "stranger": [{}, {"token": "0" * 64}, {"token": gone}, {"token": self.token[:-1]},
                         {"headers": {"Cookie": "lgdisplay_session=" + self.token}},
                         {"headers": {"Authorization": "Basic " + self.token}}],
            "viewer": [{"token": self.shop.token("eye", role="viewer")},
                       {"headers": self.cookie("guest", role="viewer")}],
            "operator": [{"token": self.token}, {"headers": self.cookie("staff")}]}
        for role, ways in callers.items():
            # In this order, logging out comes last.
            for method, path in sorted(set(DESCRIBED) - set(OPEN_TO_ALL), reverse=True):
                expected = (401 if role == "stranger" else 204 if method == "DELETE" else
                            403 if role == "viewer" and method != "GET" else 200)
                for way in ways:
                    self.assertEqual(expected, self.call(method, path, **way), (role, method, path))
            self.assertEqual(role == "operator", bool(self.shop("writes")))

    def test_a_stranger_gets_the_login_and_nothing_else(self):
        for path, status in {"/": 303, "/login.html": 200, "/login.js": 200, "/style.css": 200,
                             "/icon.svg": 200, API + "/openapi.json": 200, "/page/app.js": 401,
                             "/index.html": 401, "/nothing": 401, "/login.js/../page/app.js": 401,
                             "//metrics": 401}.items():
            answer = self.shop.call("GET", path)
            self.assertEqual(status, answer.status, path)
            self.assertIn("default-src 'none'; script-src 'self';",
                          answer.headers["Content-Security-Policy"])

    def test_an_account_cannot_see_a_set_that_is_not_its_own(self):
        self.shop("plug", "everything", 0, "tv", "")
        token = self.shop.token("shop", sets="@front")
        events = self.events(token)
        self.api("PUT", "/sets/den/mute", "on")
        self.shop("unplug", "den")
        self.shop("pass", 1000)
        self.shop("writes")
        texts = [self.shop.call("GET", path, token=token).text for path in ["/metrics"] + [
            API + route for route in ("/sets", "/schedule", "/schedule/week", "/history", "/uptime",
                                      "/timeline", "/history?format=csv")]]
        for text in texts + [json.dumps(events.until_ping())]:
            self.assertRegex(text, "left")
            self.assertNotRegex(text, r"\bden\b|Staff room|everything")
        for method, path in [("GET", "/sets/%s"), ("GET", "/sets/%s/power"), ("POST", "/sets/%s"),
                             ("PUT", "/sets/%s/power"), ("POST", "/scenes/off?sets=%s"),
                             ("POST", "/schedule/resume?sets=%s"), ("GET", "/history?sets=%s")]:
            for name in "den", "everything", "dem", "Staff%20room":
                answer = self.api(method, path % name, {"power": "off"}, token=token)
                self.assertEqual((404, "no_set"), answer.outcome)
                self.assertNotIn("did you mean", answer.text)
        self.assertEqual("", self.shop("writes"))
        self.api("PUT", "/sets/all/mute", "on", token=token)
        self.assertEqual("left/mute=on|right/mute=on|", self.shop("writes"))

    def test_no_write_comes_from_another_origin(self):
        cookie = self.cookie("staff")
        for headers, status in [
                ({"Origin": "http://elsewhere.example"}, 403), ({"Origin": "null"}, 403),
                ({"Origin": f"http://{self.shop.host}:1"}, 403),
                ({"Origin": self.shop.url + ".elsewhere.example"}, 403),
                ({"Sec-Fetch-Site": "same-site"}, 403), ({"Sec-Fetch-Site": "cross-site"}, 403),
                ({"Origin": self.shop.url}, 200),
                ({"Origin": "https://proxy.example", "Sec-Fetch-Site": "same-origin"}, 200)]:
            answer = self.api("POST", "/scenes/off?sets=den", token=None, headers=cookie | headers)
            self.assertEqual((status, status == 200), (answer.status, bool(self.shop("writes"))))
            self.assertEqual(status, self.log_in("staff", headers=headers).status)
            self.assertIsNone(answer.headers["Access-Control-Allow-Origin"])


class Sessions(ShopTest):
    def is_in(self, cookie):
        return self.api("GET", "/session", token=None, headers=cookie).status == 200

    def test_scripts_and_other_sites_cannot_use_the_cookie(self):
        self.cookie("staff")
        self.assertRegex(self.log_in(" Staff").headers["Set-Cookie"],
                         r"^lgdisplay_session=[0-9a-f]{64}; Path=/; Max-Age=\d+; HttpOnly; "
                         "SameSite=Strict$")
        behind_proxy = {"Origin": "https://signs.example", "Host": "signs.example"}
        self.assertIn("; Secure", self.log_in("staff", headers=behind_proxy).headers["Set-Cookie"])

    def test_a_session_expires_when_idle_and_when_old(self):
        self.shop("reload", self.shop.web)
        self.shop("tune", "poll_ms", 0)
        for name in "left", "right", "den":
            self.shop("unplug", name)
        idle, used = self.cookie("idle"), self.cookie("used")
        for day in range(6, 31, 6):
            self.shop("pass", 6 * DAY_MS)
            self.assertEqual(day < 30, self.is_in(used))
            self.assertFalse(day == 12 and self.is_in(idle))

    def test_a_session_ends_with_its_account_even_if_the_name_comes_back(self):
        cookie = self.cookie("staff")
        streams = [Events(self.shop, "Cookie: " + cookie["Cookie"]),
                   self.events(self.shop.token("staff"))]
        self.shop.account("remove", name="staff")
        self.shop.account("add", name="staff", password=PASSWORD)
        self.assertFalse(self.is_in(cookie))
        for events in streams:
            events.until_ping()
            self.assertTrue(events.has_ended)

    def test_logging_out_ends_the_session_and_its_events(self):
        cookie = self.cookie("staff")
        events = Events(self.shop, "Cookie: " + cookie["Cookie"])
        self.assertEqual(204, self.api("DELETE", "/session", token=None, headers=cookie).status)
        events.until_ping()
        self.assertEqual((False, True), (self.is_in(cookie), events.has_ended))

    def test_failed_logins_are_slowed_for_that_name_and_address_alone(self):
        self.cookie("staff")
        self.cookie("other")
        self.assertEqual(self.log_in("nobody").text, self.log_in("robot", "").text)
        self.assertEqual([401] * 4, [self.log_in("staff", "guess").status for _ in range(4)])
        for wait in 1, 2, 4, 8, 16, 32, 60, 60:
            answer = self.log_in("STAFF")
            self.assertEqual((429, str(wait)), (answer.status, answer.headers["Retry-After"]))
            self.shop("pass", wait * 1000)
            self.assertEqual((401, "wrong_login"), self.log_in("staff", "guess").outcome)
        self.assertEqual(200, self.log_in("other").status)
        self.assertEqual(200, self.log_in("staff", source="127.0.0.2").status)
        self.shop("pass", 60000)
        self.assertEqual(200, self.log_in("staff").status)
        self.assertNotRegex(self.shop("logged"), "nobody|guess")

    def test_guessing_under_many_names_is_slowed_too(self):
        self.assertEqual([401] * 21 + [429], [self.log_in(f"n{i}").status for i in range(22)])
        self.assertEqual(200, self.api("GET", "/sets").status)

    def test_a_forwarded_address_counts_only_behind_a_proxy(self):
        def log_in_from(address, *login):
            return self.log_in(*login, headers={"X-Forwarded-For": address}).status

        self.cookie("staff")
        self.assertEqual([401] * 4 + [429], [log_in_from(f"192.0.2.{i}", "x") for i in range(5)])
        self.shop("reload", self.shop.web + "behind_proxy = on\n")
        self.assertEqual([401] * 21 + [429],
                         [log_in_from(f"192.0.2.{i}, 2001:db8::1", f"n{i}") for i in range(22)])
        self.assertEqual(200, log_in_from("192.0.2.9", "staff"))
        self.assertIn("staff has logged in from 192.0.2.9", self.shop("logged"))

    def test_a_removed_accounts_waiting_writes_are_not_sent(self):
        self.shop("sim", "quirk 3 delay_ms 300")
        calls = [self.shop.send("PUT", API + "/sets/den/key", "up", self.token) for _ in range(9)]
        self.shop.until(lambda: self.shop("writes"))
        self.shop("pass", 50)
        self.shop.account("remove", name="robot")
        self.assertEqual(1, [self.shop.receive(call).status for call in calls].count(200))
        self.assertEqual("", self.shop("writes"))


class Accounts(ShopTest):
    def setUp(self):
        super().setUp()
        self.file = Path(self.shop("path", "accounts.db"))

    def restart(self):
        self.shop("stop")
        self.shop("start", SCHEDULES + self.shop.web)

    def test_the_file_has_only_hashes_and_outlasts_a_restart(self):
        self.cookie("staff", role="viewer", sets="left right")
        self.assertEqual(0o600, self.file.stat().st_mode & 0o777)
        self.assertNotRegex(self.file.read_bytes(), f"{PASSWORD}|{self.token}".encode())
        self.assertIn(b"$y$", self.file.read_bytes())
        self.restart()
        self.assertEqual("left, right", self.log_in("staff").json["sets"])
        self.assertEqual(200, self.api("GET", "/sets").status)

    def test_a_mistake_changes_no_account(self):
        before = self.file.read_bytes()
        for action, arguments, words in [
                ("token", {"name": "Robot"}, "has a token already"),
                ("add", {"name": "robot", "role": "viewer", "password": PASSWORD}, "another role"),
                ("add", {"name": "a", "password": "short"}, "at least 8"),
                ("add", {"name": "a", "password": "x" * 257}, "at most 256"),
                ("token", {"name": "a b"}, "bad name"), ("token", {"name": "Schedule"}, "another"),
                ("token", {"name": "a", "role": "admin"}, "bad role"),
                ("token", {"name": "a", "sets": ""}, "bad sets"),
                ("remove", {"name": "robott"}, "did you mean 'robot'?")]:
            self.assertIn(words, self.shop.account(action, **arguments))
        self.assertEqual(before, self.file.read_bytes())

    def test_a_file_that_cannot_be_read_lets_nobody_in_and_is_left_alone(self):
        with closing(sqlite3.connect(self.file)) as database:
            database.execute("PRAGMA user_version = 2")
        for content in self.file.read_bytes(), b"no database" * 100:
            self.file.write_bytes(content)
            self.restart()
            self.assertIn("Nobody can log in", self.shop("logged"))
            self.assertEqual(401, self.api("GET", "/sets").status)
            self.assertIn("Nobody can log in", self.shop.account("token", name="new"))
            self.assertEqual(content, self.file.read_bytes())


class Reloading(ShopTest):
    def make_identity(self, name):
        cert, key = self.shop("path", name + ".crt"), self.shop("path", name + ".key")
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:prime256v1", "-nodes", "-subj", "/CN=shop", "-addext",
                        f"subjectAltName=IP:{self.shop.host}", "-out", cert, "-keyout", key],
                       check=True, capture_output=True)
        return cert, key

    def reload(self, cert, key):
        return self.shop("reload", f"{self.shop.web}cert_file = {cert}\nkey_file = {key}\n")

    def test_https_takes_a_new_certificate_while_a_write_is_under_way(self):
        self.cookie("staff")
        self.events()
        self.shop("sim", "quirk 1 dead on")
        self.shop.send("PUT", API + "/sets/left/mute", "on", self.token)
        self.shop.until(lambda: self.shop("writes"))
        self.shop("pace", 1)
        for name in "first", "renewed":
            cert, key = self.make_identity(name)
            self.assertEqual("", self.reload(cert, key))
            tls = ssl.create_default_context(cafile=cert)
            with closing(http.client.HTTPSConnection(self.shop.host, PORT, context=tls)) as client:
                client.request("POST", API + "/session",
                               json.dumps({"name": "staff", "password": PASSWORD}))
                self.assertIn("; Secure", client.getresponse().headers["Set-Cookie"])
        self.shop("pass", 60000)

    def test_a_fault_leaves_the_old_server_and_its_connections(self):
        events = self.events()
        (cert, key), (_, other_key) = self.make_identity("a"), self.make_identity("b")
        self.assertIn("is not the key of", self.reload(cert, other_key))
        self.assertIn("holds no certificate", self.reload(key, key))
        self.assertIn("cannot read", self.reload(cert, key + "x"))
        self.assertIn("needs both", self.shop("reload", f"[web]\ncert_file = {cert}\n"))
        with socket.create_server((self.shop.host, PORT + 1)):
            self.assertIn("in use", self.shop("reload", f"{self.shop.web.strip()}:{PORT + 1}\n"))
        self.assertEqual(200, self.api("GET", "/sets").status)
        events.until_ping()
        self.assertFalse(events.has_ended)

    def test_without_the_section_no_port_is_open(self):
        self.events()
        self.shop("reload", SCHEDULES)
        self.assertRaises(ConnectionRefusedError, self.shop.connect)
