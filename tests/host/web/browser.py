# SPDX-License-Identifier: GPL-2.0-only
"""Debian's headless Chromium in front of a shop, and a shop that is worth looking at."""

import unittest

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from shop import PASSWORD, TOP, Shop

SCREENSHOTS = TOP / "build/screenshots"
SIZES = {"phone": (360, 740), "desktop": (1280, 800)}

HOURS = """
[scene open]
power = on
input = hdmi1
backlight = 80

[scene evening]
backlight = 40

[schedule shop]
sets = @wall, @menus
open = Mo-Sa 08:00-21:00; Su 10:00-16:00
evening = Mo-Sa 18:00-21:00

[wall window]
sets = @wall
layout = 3x2
"""


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = "/usr/bin/chromium"
    # The sandbox does not work as root. No name resolves, so nothing can leave loopback.
    for argument in ("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                     "--no-proxy-server", "--disable-background-networking", "--hide-scrollbars",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*"):
        options.add_argument(argument)
    options.ignore_local_proxy_environment_variables()
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


def stock(shop):
    for number in range(1, 7):
        shop("plug", f"wall{number}", number, "signage2018", "wall")
        shop("label", f"wall{number}", f"Window {number}", "hdmi1:Player, hdmi2:Laptop")
    for number, name, label in (7, "drinks", "Drinks menu"), (8, "food", "Food menu"):
        shop("plug", name, number, "signage2018", "menus")
        shop("label", name, label, "hdmi1:Player, hdmi2:Laptop")
    shop("plug", "den", 9, "tv", "")
    shop("label", "den", "Staff room", "dtv:TV, hdmi1:Console, hdmi2:Laptop")


class BrowserTest(unittest.TestCase):
    begins = "2027-01-04 10:00"

    @classmethod
    def setUpClass(cls):
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.shop = shop = Shop(self.begins)
        self.addCleanup(shop.close)
        self.addCleanup(self.leave)
        stock(shop)
        shop("start", HOURS + shop.web)
        shop.account("add", name="staff", password=PASSWORD)
        shop("pass", 60000)
        shop("writes")
        shop("pace", 1)
        self.look_as("desktop")

    def leave(self):
        """A refused request is logged too, and some tests want one."""
        errors = [entry["message"] for entry in self.browser.get_log("browser")
                  if entry["source"] != "network"]
        self.browser.get("about:blank")
        self.assertEqual([], errors)

    def look_as(self, size, scheme="light", media="screen"):
        width, height = SIZES[size]
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "media": media, "features": [{"name": "prefers-color-scheme", "value": scheme},
                                         {"name": "prefers-reduced-motion", "value": "reduce"}]})

    def until(self, condition, step_ms=100):
        def holds():
            try:
                return condition()
            except StaleElementReferenceException:
                return False

        return self.shop.until(holds, step_ms)

    def script(self, text, *arguments):
        return self.browser.execute_script(text, *arguments)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self.until(lambda: self.all(selector))[0]

    def texts(self, selector):
        return self.script("return [...document.querySelectorAll(arguments[0])]"
                           ".filter(one => one.checkVisibility()).map(one => one.textContent)",
                           selector)

    def expect(self, selector, text):
        self.until(lambda: any(text in one for one in self.texts(selector)))

    def tap(self, selector, text=""):
        def find_it():
            return [one for one in self.all(selector)
                    if one.is_displayed() and one.is_enabled() and text in one.text]

        self.until(find_it)[0].click()

    def log_in(self, name="staff", address=""):
        self.browser.get(f"{self.shop.url}/{address}")
        self.find("#name").send_keys(name, Keys.TAB, PASSWORD, Keys.ENTER)
        self.expect("#account", name)
        self.find("main h1")

    def go(self, address, heading):
        self.script("location.hash = arguments[0]", address)
        self.expect("h1", heading)
