# SPDX-License-Identifier: GPL-2.0-only
"""Usage: check_description.py SCHEMATHESIS"""

import os
import subprocess
import sys
import tempfile

from shop import API, SCHEDULES, Shop

shop = Shop()
shop("plug", "lobby", 1, "signage2018", "front wall")
shop("plug", "gone", 2, "tv", "front")
shop("label", "lobby", "Lobby", "hdmi1:Player, hdmi2")
shop("start", SCHEDULES + "[wall]\nsets = lobby, gone\nlayout = 2x1\n" + shop.web)
token = shop.token("robot")
shop("pass", 60000)
shop("unplug", "gone")
shop("until", "11:00")
shop("pace", 20)

# The events never end. A schema cannot say which texts are times or values, so some that fit it
# are rightly refused. And 503 is the documented answer for the set that is unplugged.
with tempfile.TemporaryDirectory() as scratch:
    with open(f"{scratch}/schemathesis.toml", "w") as settings:
        print('checks.not_a_server_error.expected-statuses = ["2xx", "4xx", 503]', file=settings)
    status = subprocess.run(
        [sys.argv[1], "run", f"{shop.url}{API}/openapi.json", "--url", shop.url,
         "--header", f"Authorization: Bearer {token}", "--exclude-path", API + "/events",
         "--checks", "all", "--exclude-checks", "positive_data_acceptance", "--seed", "1"],
        cwd=scratch, env=os.environ | {"no_proxy": shop.host}).returncode
shop.close()
sys.exit(status)
