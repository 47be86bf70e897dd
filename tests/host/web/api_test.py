# SPDX-License-Identifier: GPL-2.0-only
"""What the routes do, for a caller who may use them."""

import csv

from shop import API, SCHEDULES, TOP, ShopTest, has_input


class Reading(ShopTest):
    def test_the_sets_come_from_memory_even_while_no_display_answers(self):
        self.shop("tune", "poll_ms", 0)
        self.shop("reload", SCHEDULES + self.shop.web)
        self.shop("pass", 10000)
        self.shop("sim", "quirk all dead on")
        frames = self.shop("frames")
        sets = {one["name"]: one for one in self.api("GET", "/sets").json}
        self.assertEqual(frames, self.shop("frames"))
        self.assertEqual(["den", "left", "right"], list(sets))
        self.assertEqual(["name", "port", "set_id", "profile", "power"], list(sets["left"])[:5])
        self.assertEqual(("on", "hdmi1", 40, True, [], {"power": "on", "input": "hdmi1"},
                          "2027-01-04T19:00:00+0100"),
                         tuple(sets["left"][member] for member in (
                             "power", "input", "temperature", "lit", "trouble", "wanted",
                             "next_change")))
        self.assertEqual(("Staff room", None, {}),
                         tuple(sets["den"][member] for member in ("label", "schedule", "wanted")))

    def test_one_set_has_its_files_and_what_each_takes(self):
        files = {one.pop("name"): one for one in self.api("GET", "/sets/left").json["files"]}
        self.assertEqual({"type": "level", "readable": True, "writable": True, "choices": [],
                          "takes": "0 to 100, or a step such as +5", "min": 0, "max": 100,
                          "value": None}, files["backlight"])
        self.assertIn("hdmi2", files["input"]["choices"])
        self.assertEqual(["action", "switch"], [files[name]["type"] for name in ("key", "mute")])
        self.assertFalse(any(files[name]["writable"] for name in ("temperature", "volume_max")))
        self.assertFalse({"raw", "reset"} & set(files))

    def test_a_file_is_read_from_the_display(self):
        self.shop("sim", "put 3 kh 21")
        answer = self.api("GET", "/sets/den/brightness")
        self.assertEqual(("33\n", "text/plain; charset=utf-8"),
                         (answer.text, answer.headers["Content-Type"]))

    def test_each_mistake_has_its_status_and_reason(self):
        self.shop("unplug", "right")
        self.shop("sim", "quirk 3 dead on")
        for path, outcome in {
                "/sets/nowhere": (404, "no_set"), "/sets/all": (404, "no_set"),
                "/sets/left,den/power": (404, "no_set"), "/sets/left/nothing": (404, "no_file"),
                "/sets/left/..%2fden%2fpower": (404, "no_route"),
                "/sets/left%00x": (404, "no_route"), "/sets/left/key": (400, "wrong_way"),
                "/sets/left/raw": (403, "denied"), "/sets/right/power": (503, "missing"),
                "/sets/den/brightness": (504, "no_reply"), "/sets?set=left": (400, "bad_value"),
                "/sets?sets=left&sets=den": (400, "bad_value"), "/sets?sets=": (404, "no_set"),
                "/history?since=soon": (400, "bad_value"),
                "/history?format=text": (400, "bad_value"), "/set": (404, "no_route")}.items():
            self.assertEqual(outcome, self.api("GET", path).outcome, path)
        for path in "/metrics", *(API + "/" + route for route in (
                "sets", "schedule", "schedule/week", "history", "uptime", "timeline")):
            answer = self.shop.call("GET", path + "?sets=nowhere", token=self.token)
            self.assertEqual((404, "no_set"), answer.outcome)
        self.assertIn("did you mean 'left'?", self.api("GET", "/sets/lefft").json["detail"])
        answer = self.api("DELETE", "/sets/left/power")
        self.assertEqual((405, "GET, PUT"), (answer.status, answer.headers["Allow"]))

    def test_trouble_is_judged_by_the_schedule(self):
        def trouble():
            return [one["trouble"] for one in self.api("GET", "/sets").json]

        self.shop("sim", "press 1 power")
        self.shop("sim", "quirk 2 dead on")
        self.shop("unplug", "den")
        self.shop("pass", 30000)
        self.assertEqual([["missing"], ["dark"], ["no_reply"]], trouble())
        self.shop("until", "19:05")
        self.assertEqual([["missing"], [], []], trouble())

    def test_metrics_have_the_wanted_power_and_keep_the_gauges_fresh(self):
        def metrics():
            return self.shop.call("GET", "/metrics", token=self.token).text.splitlines()

        self.assertIn('lgdisplay_wanted_power_on{name="left"} 1', metrics())
        self.shop("sim", "put 1 dn 37")
        self.shop("sim", "put 2 sv02 00")
        self.shop("pass", 90000)
        self.assertLessEqual({'lgdisplay_temperature_celsius{name="left"} 55',
                              'lgdisplay_fault{name="right",fault="no_signal"} 1'}, set(metrics()))
        self.shop("pass", 11 * 60000)
        self.shop("reads")
        self.shop("pass", 5 * 60000)
        self.assertEqual({"left/input", "right/input", ""}, set(self.shop("reads").split("|")))

    def test_the_reports_come_as_json_and_csv(self):
        self.api("PUT", "/sets/left/power", "off")
        self.shop("until", "10:30")
        changes = self.api("GET", "/history?sets=left&file=power&since=10:01").json
        self.assertEqual([("off", "robot")], [(one["value"], one["origin"]) for one in changes])
        answer = self.api("GET", "/uptime?format=csv&month=2027-01&sets=@front")
        self.assertEqual('attachment; filename="uptime.csv"', answer.headers["Content-Disposition"])
        self.assertEqual([("left", "1800", "1"), ("right", "1800", "0")],
                         [(row["name"], row["wanted_seconds"], row["outages"])
                          for row in csv.DictReader(answer.text.splitlines())])

    def test_the_timeline_has_no_hole(self):
        self.shop("until", "11:00")
        self.shop("unplug", "left")
        self.shop("until", "12:00")
        self.shop("plug", "left", 1, "signage2018", "front")
        self.shop("until", "13:00")
        self.shop("stop")
        self.shop("until", "14:00")
        self.shop("start", SCHEDULES + self.shop.web)
        self.shop("until", "20:00")
        phases = self.api("GET", "/timeline?sets=left&since=10:30").json[0]["phases"]
        self.assertEqual([one["end"] for one in phases[:-1]], [one["start"] for one in phases[1:]])
        self.assertEqual(
            [("10:30", "lit", None), ("11:00", "dark", "missing"), ("12:00", "lit", None),
             ("13:00", "unobserved", None), ("14:00", "lit", None), ("19:00", "off", "off")],
            [(one["start"][11:16], one["state"], one["cause"]) for one in phases
             if one["start"][:16] != one["end"][:16]])

    def test_the_page_is_whole_and_small(self):
        size = 0
        for file in (TOP / "userspace/lgdisplayd/page").iterdir():
            if file.name != "tsconfig.json":
                answer = self.shop.call("GET", f"/page/{file.name}", token=self.token)
                self.assertEqual(file.read_text(), answer.text, file.name)
                size += file.stat().st_size
        self.assertLess(size, 150 * 1024)


class Writing(ShopTest):
    def test_a_put_answers_when_the_displays_have(self):
        self.shop("sim", "quirk 2 delay_ms 300")
        connection = self.shop.send("PUT", API + "/sets/@front/volume", "30\n", self.token)
        self.shop("pass", 250)
        self.assertFalse(has_input(connection.sock))
        answer = self.shop.receive(connection)
        self.assertEqual(["30", "30"], [one["volume"] for one in answer.json])
        self.assertEqual("1e", self.shop("sim", "get 2 kf"))

    def test_values_are_taken_as_people_and_programs_send_them(self):
        for file, body in ("input", "Laptop"), ("mute", '"on"'), ("Aspect-Ratio", "16:9\r\n"):
            self.assertEqual(200, self.api("PUT", f"/sets/den/{file}", body).outcome)
        answer = self.api("POST", "/sets/den", {"volume": 20, "mute": False, "bass": "+5"})
        self.assertEqual(["volume", "mute", "bass"],
                         [write["file"] for write in answer.json[0]["writes"]])
        self.assertEqual("den/input=hdmi2|den/mute=on|den/aspect_ratio=16:9|den/volume=20|"
                         "den/mute=false|den/bass=+5|", self.shop("writes"))

    def test_a_bad_request_sends_nothing_to_any_set(self):
        self.shop("put", "set02/volume_max", "40")
        bad = 400, "bad_value"
        for method, path, body, outcome in [
                ("PUT", "/sets/all/volume", "loud", bad), ("PUT", "/sets/all/volume", "", bad),
                ("PUT", "/sets/all/volume", "1\x002", bad),
                ("PUT", "/sets/den/input", b"\xff", bad),
                ("PUT", "/sets/all/volume", "50", (400, "over_limit")),
                ("PUT", "/sets/all/tile_mode", "2x1", (404, "no_file")),
                ("PUT", "/sets/left,nowhere/power", "off", (404, "no_set")),
                ("PUT", "/sets/left/temperature", "5", (400, "wrong_way")),
                ("POST", "/sets/all", {"mute": "on", "volume": "loud"}, bad),
                ("POST", "/sets/all", "power=off", bad), ("POST", "/sets/all", {}, bad),
                ("POST", "/sets/all", '["power"]', bad), ("POST", "/sets/all", {"volume": -5}, bad),
                ("POST", "/sets/all", {"power": None}, bad),
                ("POST", "/sets/all", {"mute": []}, bad),
                ("POST", "/sets/all", {"key": "up", "Key": "ok"}, bad),
                ("POST", "/sets/all", '{"key": "up", "key": "ok"}', bad),
                ("POST", "/sets/all", '{"power": "off"} x', bad),
                ("POST", "/sets/all", {"power\0": "off"}, bad),
                ("POST", "/scenes/off", None, bad), ("POST", "/scenes/off?set=den", None, bad),
                ("POST", "/scenes/of?sets=all", None, (404, "no_scene")),
                ("POST", "/schedule/resume", None, bad)]:
            self.assertEqual(outcome, self.api(method, path, body).outcome, (path, body))
        self.assertEqual("", self.shop("writes"))

    def test_only_what_lgmqtt_may_write_can_be_written(self):
        for file, value in {"raw": "ka 00", "reset": "picture", "volume_max": "100",
                            "watch": "none", "warmup_ms": "0", "silent_standby": "on",
                            "temperature_max": "0"}.items():
            self.assertEqual((403, "denied"), self.api("PUT", f"/sets/left/{file}", value).outcome)
            self.assertEqual(403, self.api("POST", "/sets/left", {"mute": 1, file: value}).status)
        self.assertEqual("", self.shop("writes"))

    def test_it_is_200_only_if_all_did(self):
        self.shop("sim", "script 2 kf 9 0 f 02 NG00x")
        answer = self.api("PUT", "/sets/@front/volume", "7")
        self.assertEqual((502, "refused"), answer.outcome)
        self.assertEqual(["7", None], [one["volume"] for one in answer.json["results"]])
        self.shop("sim", "quirk 2 dead on")
        self.assertEqual((504, "no_reply"), self.api("PUT", "/sets/@front/mute", "on").outcome)
        self.shop("unplug", "right")
        self.assertEqual((503, "missing"), self.api("PUT", "/sets/@front/volume", "9").outcome)
        self.assertEqual("09", self.shop("sim", "get 1 kf"))

    def test_a_write_overrides_the_schedule_until_it_is_resumed(self):
        self.assertEqual(200, self.api("POST", "/scenes/off?sets=left").outcome)
        self.shop("pass", 600000)
        state = self.api("GET", "/schedule?sets=left").json[0]
        self.assertEqual((["power"], "off"), (state["overridden_files"], state["actual"]["power"]))
        self.assertEqual(200, self.api("POST", "/schedule/resume?sets=left").outcome)
        self.shop("pass", 5000)
        self.assertEqual("01", self.shop("sim", "get 1 ka"))

    def test_a_schedules_write_that_waits_behind_a_persons_does_not_undo_it(self):
        self.shop("reload", SCHEDULES + "evening = 10:05-19:00\n" + self.shop.web)
        self.shop("until", "10:04:59")
        self.shop("sim", "quirk 1 delay_ms 300")
        answer = self.api("POST", "/sets/left", {"contrast": 1, "brightness": 2, "color": 3,
                                                 "tint": 4, "power": "off"})
        self.shop("pass", 60000)
        self.assertEqual((200, "00"), (answer.status, self.shop("sim", "get 1 ka")))

    def test_stopping_answers_the_writes_that_are_under_way(self):
        self.shop("sim", "quirk 1 dead on")
        events = self.events()
        connection = self.shop.send("PUT", API + "/sets/left/mute", "on", self.token)
        self.shop.until(lambda: self.shop("writes"))
        self.shop("stop")
        self.assertEqual((503, "interrupted"), self.shop.receive(connection).outcome)
        self.assertEqual("state", events.until_ping()[0][0])
        self.assertTrue(events.has_ended)


class Following(ShopTest):
    def test_the_state_comes_first_and_then_the_changes_by_the_remote(self):
        events = self.events()
        self.assertIn("text/event-stream", events.head)
        self.assertEqual(("state", self.api("GET", "/sets").json), events.next())
        self.shop("sim", "put 3 xb 91")
        self.shop("sim", "press 3 mute")
        seen = events.until_ping()
        lines = [data for name, data in seen if not name and data["name"] == "den"]
        self.assertEqual({"input": "hdmi2", "mute": "on"},
                         {line["file"]: line["value"] for line in lines})
        self.assertEqual(["time", "name", "event", "port", "file", "value", "label"],
                         list(lines[0]))
        self.assertEqual(("status", self.api("GET", "/sets?sets=den").json[0]), seen[-1])

    def test_sets_come_and_go(self):
        events = self.events()
        events.next()
        self.shop("unplug", "den")
        self.shop("unbind", "den")
        self.shop("plug", "new", 4, "tv", "")
        seen = events.until_ping()
        self.assertEqual([("den", "removed"), ("new", "added")],
                         [(data["name"], data["event"]) for name, data in seen
                          if not name and not data["file"]])
        self.assertEqual(["left", "new", "right"], [one["name"] for one in dict(seen)["state"]])

    def test_a_set_that_stays_off_turns_dark_with_no_change_to_tell_of_it(self):
        self.shop("until", "2027-01-05 07:59:55")
        self.shop("sim", "quirk 1 misses_on 1000")
        events, troubles = self.events(), []
        for _ in range(4):
            troubles += [(data["starting"], data["trouble"]) for name, data in events.until_ping()
                         if name == "status" and data["name"] == "left"]
        self.assertEqual([(True, []), (False, ["dark"])], [troubles[0], troubles[-1]])

    def test_a_hundred_pages_cause_the_traffic_of_one_and_none_is_left(self):
        def traffic():
            self.shop("pass", 60000)
            self.shop("reads")
            self.shop("pass", 5 * 60000)
            return self.shop("reads").split("|")

        idle = traffic()
        pages = [self.events()]
        one = traffic()
        pages += [self.events() for _ in range(99)]
        self.assertAlmostEqual(len(one), len(traffic()), delta=len(one) // 50)
        self.assertIn("den/input", one)
        self.assertNotIn("den/volume", one)
        for page in pages:
            page.socket.close()
        self.assertEqual(set(idle), set(traffic()))
