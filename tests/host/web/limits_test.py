# SPDX-License-Identifier: GPL-2.0-only
"""A client that stalls or floods holds up no other, and no schedule."""

import resource
import socket

from shop import API, PORT, SCHEDULES, ShopTest, has_input, is_closed

resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)


class Limits(ShopTest):
    def test_a_large_body_is_refused_before_it_has_come(self):
        answer = self.api("PUT", "/sets/den/mute", headers={"Content-Length": "16385"})
        self.assertEqual((413, "too_large"), answer.outcome)
        self.assertEqual(413, self.api("PUT", "/sets/den/mute", "on" + " " * 1000000).status)
        self.assertEqual(413, self.api("PUT", "/sets/den/mute", iter([b"on", b" " * 20000])).status)
        self.assertEqual("", self.shop("writes"))
        self.assertEqual(200, self.api("PUT", "/sets/den/mute", "on" + " " * 16382).status)

    def test_large_headers_are_refused(self):
        for size, status in (15000, 200), (17000, 431), (100000, 431):
            self.assertEqual(status, self.api("GET", "/sets", headers={"X": "x" * size}).status)

    def test_a_request_that_is_cut_short_sends_nothing(self):
        connection = self.shop.send("PUT", API + "/sets/den/volume", "1", self.token,
                                    {"Content-Length": "3"})
        self.shop("pass", 100)
        connection.close()
        self.shop("pass", 60000)
        self.assertEqual("", self.shop("writes"))

    def test_a_request_must_be_whole_within_30_s_however_it_trickles(self):
        idle, trickling = self.shop.connect(), self.shop.connect()
        self.api("GET", "/sets")
        for byte in b"GET /login.html HTTP/1.1\r\nX: "[:28]:
            trickling.send(bytes([byte]))
            self.shop("pass", 1000)
        self.assertFalse(is_closed(idle) or is_closed(trickling))
        self.shop("pass", 3000)
        self.shop.until(lambda: is_closed(idle) and is_closed(trickling), 0)

    def test_an_address_that_hoards_connections_loses_its_own(self):
        bystander = self.shop.connect("127.0.0.2")
        hoard = [self.shop.connect() for _ in range(300)]
        self.shop.until(lambda: sum(map(is_closed, hoard)) == 300 - 256, 0)
        self.assertEqual(200, self.api("GET", "/sets").status)
        self.assertFalse(is_closed(bystander))

    def test_stalled_connections_of_many_addresses_keep_nobody_out(self):
        events = self.events()
        stalled = [self.shop.connect(f"127.0.1.{1 + i % 10}") for i in range(1100)]
        self.shop.until(lambda: sum(map(is_closed, stalled)) == 1100 - 1023, 0)
        self.assertEqual(200, self.api("PUT", "/sets/den/mute", "on").status)
        events.until_ping()
        self.assertFalse(events.has_ended)

    def test_calls_beyond_an_accounts_share_are_refused_at_once(self):
        other = self.shop.token("other")
        self.shop("sim", "quirk 1 delay_ms 300")
        for method, path, share in ("PUT", "/sets/left/key", 32), ("GET", "/sets/left/contrast", 8):
            calls = [self.shop.send(method, API + path, "up", self.token) for _ in range(share + 5)]
            self.shop.until(lambda: sum(has_input(call.sock) for call in calls) == 5, 0)
            self.assertEqual(200, self.api(method, "/sets/den/mute", "on", token=other).status)
            self.assertEqual([200] * share + [429] * 5,
                             sorted(self.shop.receive(call).status for call in calls))

    def test_floods_of_writes_hold_up_neither_the_schedule_nor_another_account(self):
        other = self.shop.token("other")
        flooders = [self.token, self.shop.token("second")]
        self.shop("reload", SCHEDULES + "evening = 10:05-19:00\n" + self.shop.web)
        self.shop("until", "10:04:58")
        self.shop("writes")
        self.shop("sim", "quirk 1 delay_ms 200")
        flood = [self.shop.send("PUT", API + "/sets/left/key", "up", token)
                 for token in flooders * 22]
        self.shop("pass", 100)
        self.assertEqual(200, self.api("PUT", "/sets/left/mute", "on", token=other).status)
        self.shop("until", "10:05:03")
        self.assertEqual("28", self.shop("sim", "get 1 mg"))
        self.assertFalse(all(has_input(call.sock) for call in flood))
        self.assertEqual({200}, {self.shop.receive(call).status for call in flood})

    def test_strangers_who_take_no_answers_keep_nobody_from_logging_in(self):
        self.cookie("staff")
        request = f"POST {API}/session HTTP/1.1\r\nHost: x\r\nContent-Length: 0\r\n\r\n".encode()
        for number in range(16):
            stalled = socket.socket()
            self.addCleanup(stalled.close)
            # With these, the buffers are full after a few hundred answers.
            stalled.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1)
            stalled.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 128)
            stalled.bind((f"127.0.2.{1 + number // 4}", 0))
            stalled.connect((self.shop.host, PORT))
            stalled.sendall(request * 400)
        self.shop("pass", 20000)
        self.assertEqual(200, self.log_in("staff").status)

    def test_a_stream_that_is_not_read_is_dropped_and_the_others_go_on(self):
        for number in range(4, 60):
            self.shop("plug", f"sign{number}", number, "signage", "")
        stalled, reader = self.events(), self.events()
        for _ in range(400):
            self.shop("label", "den", "Staff room", "")
            while reader.next()[0] != "state":
                pass
        self.assertEqual(200, self.api("GET", "/sets/den").status)
        self.shop.until(lambda: not stalled.socket.recv(1 << 22), 0)
        self.assertFalse(reader.has_ended)
