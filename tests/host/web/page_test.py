# SPDX-License-Identifier: GPL-2.0-only
"""The page, as staff use it. Screenshots are left in build/screenshots."""

import base64

from selenium.webdriver.common.keys import Keys

from browser import HOURS, SCREENSHOTS, SIZES, BrowserTest
from shop import PASSWORD

DEN = '[data-name="den"] '
FOOD = '[data-name="food"] '
WALL = '[aria-label="Walls"] '
TROUBLE = '[aria-label="Needs attention"] '


class Controls(BrowserTest):
    def sent(self, *writes):
        seen = []
        self.until(lambda: seen.extend(self.shop("writes").split("|")[:-1]) or
                   len(seen) >= len(writes))
        self.assertCountEqual(writes, seen)
        self.until(lambda: not self.all("[aria-busy]"))

    def test_logging_in_and_out(self):
        self.browser.get(self.shop.url + "/#/week")
        self.find("#name").send_keys("staff", Keys.TAB, "wrong", Keys.ENTER)
        self.expect(".error", "The name or the password is wrong.")
        self.find("#password").send_keys(Keys.BACKSPACE * 5, PASSWORD, Keys.ENTER)
        self.expect("h1", "The coming week")
        self.assertEqual("", self.script("return document.cookie"))
        self.tap("#log-out")
        self.find("#password")
        self.log_in()
        self.shop.account("remove", name="staff")
        self.find("#password")

    def test_power_input_volume_mute_and_scenes_are_one_tap_away(self):
        self.log_in()
        self.tap(DEN + "button", "Laptop")
        self.sent("den/input=hdmi2")
        self.expect(DEN + ".state", "On · Laptop")
        self.tap(DEN + '[aria-label="Mute Staff room"]')
        self.sent("den/mute=on")
        self.find(DEN + '.round[aria-pressed="true"]')
        self.find(DEN + "input").send_keys(Keys.END)
        self.sent("den/volume=100")
        self.expect(DEN + ".number", "100")
        self.tap(FOOD + "button", "Evening")
        self.sent("food/backlight=40")
        self.tap('[aria-label="Power of Menus"]')
        self.sent("drinks/power=off", "food/power=off")
        self.expect(FOOD + ".state", "Off")
        self.tap(FOOD + "button", "Laptop")
        self.sent("food/power=on", "food/input=hdmi2")
        self.find('[aria-label="Power of Menus"][data-partly]')

    def test_a_control_waits_and_never_shows_what_the_display_did_not_take(self):
        self.log_in()
        self.script("""window.shown = new Set();
            new MutationObserver(() => shown.add(arguments[0].querySelector('.number').textContent +
                arguments[0].querySelector('.switch').ariaChecked))
                .observe(arguments[0], { subtree: true, attributes: true, childList: true })""",
                    self.find(DEN))
        volume = self.find(DEN + ".number").text
        self.shop("sim", "script 9 kf 9 0 f 09 NG00x")
        self.find(DEN + "input").send_keys(Keys.END)
        self.expect(DEN + ".error", "The display refused.")
        self.until(lambda: self.find(DEN + "input").get_property("value") == volume)
        self.assertEqual([volume + "true"], self.script("return [...shown]"))
        self.shop("sim", "behave 9")
        self.shop("pace", 0)
        self.tap(DEN + ".switch")
        self.assertTrue(self.all(DEN + '.switch[aria-busy][aria-checked="true"]'))
        self.find(DEN + '.switch[aria-checked="false"]:not([aria-busy])')

    def test_the_remote_shows_live_and_trouble_comes_first(self):
        self.log_in()
        self.assertEqual(["Walls", "Displays", "Groups"], self.texts("main h2"))
        self.shop("sim", "put 9 xb 90")
        self.expect(DEN + ".state", "On · Console")
        self.shop("sim", "quirk 5 dead on")
        self.expect(TROUBLE + ".trouble", "Does not answer.")
        self.assertEqual("Needs attention", self.texts("main h2")[0])
        tiles = self.all(WALL + ".tile")
        self.assertEqual([tiles[4]], self.all(WALL + ".tile[data-trouble]"))
        self.assertEqual((3, 2), tuple(len({tile.location[way] for tile in tiles}) for way in "xy"))

    def test_an_override_says_until_when_and_can_be_resumed(self):
        self.log_in()
        self.shop("sim", "press 8 power")
        self.expect(FOOD + ".override", "Schedule overridden until 18:00")
        self.assertEqual([], self.texts(TROUBLE))
        self.tap(FOOD + "button", "Resume")
        self.expect(FOOD + ".state", "On · Player")
        self.assertEqual([], self.texts(".override"))

    def test_a_displays_page_has_its_settings_keys_and_identity(self):
        self.shop("sim", "put 8 kg 2a")
        self.log_in()
        self.tap(FOOD + "a")
        self.expect("dl", "SIM0123456789")
        self.tap("summary", "Picture")
        self.expect('[data-file="contrast"] .number', "42")
        self.find('[data-file="contrast"] input').send_keys(Keys.ARROW_RIGHT)
        self.sent("food/contrast=43")
        self.find('[data-file="picture_mode"] option[value="photo"]').click()
        self.sent("food/picture_mode=photo")
        mode = self.find('[data-file="picture_mode"] select')
        self.until(lambda: mode.get_property("value") == "photo")
        self.find('[data-file="color_temperature"] input').send_keys("x", Keys.ENTER)
        self.expect('[data-file="color_temperature"] .error', "it takes 3200 to 13000")
        for key in "down", "down", "ok":
            self.tap(f'[data-key="{key}"]')
        self.sent("food/key=down", "food/key=down", "food/key=ok")
        self.go("#/display/nowhere", "This cannot be shown")

    def test_it_works_by_keyboard(self):
        self.log_in()
        for _ in range(60):
            self.browser.switch_to.active_element.send_keys(Keys.TAB)
            if self.browser.switch_to.active_element.accessible_name == "Power of Staff room":
                break
        self.browser.switch_to.active_element.send_keys(Keys.SPACE)
        self.sent("den/power=off")
        self.shop("sim", "quirk 9 dead on")
        self.expect(TROUBLE + "h3", "Staff room")
        self.assertEqual("Power of Staff room",
                         self.browser.switch_to.active_element.accessible_name)

    def test_a_viewer_sees_its_own_and_can_change_nothing(self):
        self.shop.account("add", name="guest", password=PASSWORD, role="viewer", sets="@menus")
        self.log_in("guest")
        self.assertEqual(["Drinks menu", "Food menu", "All displays", "Menus"], self.texts("h3"))
        self.assertEqual([], self.texts("main button:enabled, main input:enabled"))

    def test_labels_and_displays_text_stay_text(self):
        markup = "<img src=x onerror=alert(1)>"
        self.shop("label", "food", markup, "hdmi1:<b>Player</b>")
        self.shop("sim", "put 8 fy <i>1</i>")
        self.shop("unplug", "food")
        self.shop("plug", "food", 8, "signage2018", "menus")
        self.shop("label", "food", markup, "hdmi1:<b>Player</b>")
        self.shop("pass", 60000)
        self.log_in()
        self.expect(FOOD + ".state", "On · <b>Player</b>")
        for address, heading in (("#/display/food", markup), ("#/history/food", "January"),
                                 ("#/", "Overview")):
            self.go(address, heading)
            self.expect("main", markup if address == "#/" else "<i>1</i>")
            self.assertEqual([], self.all("main img, main i, .card :not(.tile) > b"))

    def test_a_lost_connection_shows_and_mends_itself(self):
        self.log_in()
        self.shop("reload", HOURS)
        self.expect("#connection", "The connection is lost")
        self.assertEqual([], self.texts("main button:enabled"))
        self.shop("sim", "press 9 power")
        self.shop("reload", HOURS + self.shop.web)
        self.expect(DEN + ".state", "Off")
        self.assertEqual([""], self.texts("#connection"))

    def test_a_hidden_page_hangs_up_and_catches_up_on_its_return(self):
        def hide(is_hidden):
            self.script("Object.defineProperty(document, 'hidden', { value: arguments[0], "
                        "configurable: true }); document.dispatchEvent(new Event("
                        "'visibilitychange'))", is_hidden)

        self.log_in(address="#/display/food")
        self.tap("summary", "Picture")
        self.until(lambda: "–" not in self.texts(".setting .number"))
        hide(True)
        self.until(lambda: not self.texts("main button:enabled"))
        self.assertEqual([""], self.texts("#connection"))
        self.shop("sim", "put 8 kg 07")
        self.shop("pass", 5000)
        hide(False)
        self.until(lambda: self.texts('[data-file="contrast"] .number') == ["7"])

    def test_990_sets_are_shown_a_part_at_a_time_and_can_be_found(self):
        self.shop("tune", "poll_ms", 0)
        for number in range(10, 991):
            self.shop("plug", f"sign{number}", 10 + number % 89, "tv", f"floor{number // 50}")
        self.shop("pass", 600000)
        self.log_in()
        self.expect(".summary", "990 of 990 lit")
        self.assertLess(len(self.all("*")), 2000)
        self.tap('[aria-label="Displays"] .more')
        self.assertEqual(48, len(self.all('[aria-label="Displays"] .card')))
        self.find('[type="search"]').send_keys("sign987")
        self.assertEqual(["sign987"], self.texts("h3"))
        self.shop("writes")
        self.tap(".switch")
        self.sent("sign987/power=off")
        self.go("#/history", "January")
        self.assertEqual(100, len(self.all(".track")))


class Looks(BrowserTest):
    begins = "2027-01-01 07:00"

    def live_through_some_days(self):
        shop = self.shop
        shop("tune", "poll_ms", 120000)
        shop("reload", HOURS + shop.web)
        for day in range(1, 13):
            for hour, degrees in (9, 34), (13, 39 + day % 4), (17, 42 + day % 3):
                shop("until", f"2027-01-{day:02} {hour:02}:30")
                shop("sim", f"put all dn {degrees:02x}")
                if hour == 13 and day in (5, 9):
                    shop("sim", "quirk 8 dead on")
                if hour == 17:
                    shop("sim", "quirk 8 dead off")
            if day == 7:
                shop("stop")
                shop("until", "2027-01-08 09:00")
                shop("start", HOURS + shop.web)
        shop("until", "2027-01-13 14:20")
        shop("tune", "poll_ms", 5000)
        shop("sim", "put 7 xb 91")
        shop("sim", "put 8 sv02 00")
        shop("sim", "press 9 power")

    def check_looks(self, name):
        for size in SIZES:
            for scheme in "light", "dark":
                self.look_as(size, scheme)
                width, height = self.script("const page = document.documentElement;"
                                            "return [page.scrollWidth, page.scrollHeight]")
                self.assertEqual(SIZES[size][0], width, f"{name} scrolls sideways")
                self.save(f"{name}-{size}-{scheme}.png", "Page.captureScreenshot",
                          captureBeyondViewport=True,
                          clip={"x": 0, "y": 0, "width": width, "height": height, "scale": 1})
        nodes = self.browser.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
        names = [(node["role"]["value"], node["name"]["value"]) for node in nodes
                 if not node["ignored"] and node["role"]["value"] in (
                     "button", "switch", "slider", "link", "image", "combobox", "textbox")]
        self.assertTrue(names)
        self.assertEqual([], [role for role, text in names if not text], f"{name} lacks labels")

    def save(self, name, command, **options):
        SCREENSHOTS.mkdir(exist_ok=True)
        data = self.browser.execute_cdp_cmd(command, options)["data"]
        (SCREENSHOTS / name).write_bytes(base64.b64decode(data))

    def test_each_view_fits_both_sizes_has_labels_and_tells_the_truth(self):
        self.live_through_some_days()
        self.browser.get(self.shop.url)
        self.check_looks("login")
        self.log_in()
        self.expect(TROUBLE + ".trouble", "No picture is coming in.")
        self.expect(".override", "Schedule overridden")
        self.expect(DEN + ".state", "Off")
        self.check_looks("overview")

        self.go("#/display/drinks", "Drinks menu")
        self.tap("summary", "Picture")
        self.until(lambda: "–" not in self.texts(".setting .number"))
        self.check_looks("display")

        self.go("#/week", "The coming week")
        self.assertEqual(["Off from 00:00, Open from 08:00, Open + Evening from 18:00, "
                          "Off from 21:00",
                          "Off from 00:00, Open from 10:00, Off from 16:00"],
                         [self.all(".track")[day].accessible_name for day in (0, 4)])
        self.check_looks("week")

        self.go("#/history", "January 2027")
        self.check_looks("history")
        self.tap("main a", "Food menu")
        self.expect("h2", "Temperature")
        self.assertEqual(["No answer"] * 2, self.texts("td:last-child"))
        uptime = self.shop.call("GET", "/api/v1/uptime?sets=food",
                                token=self.shop.token("t")).json[0]
        self.assertAlmostEqual(100 * uptime["lit_seconds"] / uptime["wanted_seconds"],
                               float(self.texts(".totals dd")[0].strip("%")), delta=0.02)
        self.assertTrue(self.all(".track .unobserved") and self.all(".track .dark"))
        self.check_looks("history-of-one")
        self.script("fetch(arguments[0].href).then(one => one.text())"
                    ".then(text => window.csv = text)", self.find("a[download]"))
        self.assertRegex(self.until(lambda: self.script("return window.csv")),
                         r"^name,.*\nfood,\d+")

        self.look_as("desktop", "dark", "print")
        self.assertEqual([], self.texts("nav, button, select"))
        self.save("history-of-one.pdf", "Page.printToPDF")
