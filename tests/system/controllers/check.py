# SPDX-License-Identifier: GPL-2.0-only
"""Usage: check.py DIRECTORY

Tries each client on a TV in standby, and prints TAP. DIRECTORY has Home Assistant's configuration,
and the pipes to the guest's shell.
"""

import asyncio
import contextlib
import inspect
import logging
import sys
import time
import traceback
from importlib.metadata import version
from pathlib import Path

import aiopjlink2
import lg_rs232_tv
import pypjlink
from homeassistant import auth, bootstrap, config_entries, core, loader
from homeassistant.helpers import entity_component, entity_registry
from homeassistant.setup import async_setup_component

PATIENCE_SECONDS = 60
DIRECTORY = Path(sys.argv[1])
DISPLAY, CLIENTS, PASSWORD = "127.0.0.2", "127.0.0.3", "s3cret"
FRAMES_URL = f"socket://{DISPLAY}:9761"
DIGITAL = aiopjlink2.Sources.Mode.DIGITAL

commands = (DIRECTORY / "commands").open("w", buffering=1)
answers = (DIRECTORY / "answers").open()
errors = []


class Recorder(logging.Handler):
    def emit(self, record):
        errors.append(self.format(record))


def read_until(mark):
    output = ""
    while not (line := answers.readline()).startswith(mark):
        output += line
    return output, line


async def guest(command):
    commands.write(command + "\n")
    output, status = await asyncio.to_thread(read_until, "@status")
    assert status.split() == ["@status", "0"], f"{command}: {output}"
    return output.strip()


async def call(function):
    result = function()
    return await result if inspect.isawaitable(result) else result


async def eventually(look, wanted):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while (seen := await call(look)) != wanted:
        assert time.monotonic() < deadline, f"wanted {wanted!r}, saw {seen!r}"
        await asyncio.sleep(0.5)


async def go_to_standby():
    await guest("tell put 1 ka 00; tell put 1 xb 90")
    await eventually(lambda: guest("cat /sys/class/lgdisplay/board/link"), "silent")


async def use_the_room(switch_on, choose_hdmi2, state, off, on_hdmi2, on_hdmi3):
    """What every client must manage. state() gives one of the last three."""
    assert await call(state) == off
    await call(switch_on)
    await call(choose_hdmi2)
    assert await guest("tell get 1 xb") == "ok 90", "the warm-up was already over"
    await eventually(lambda: guest("tell get 1 xb"), "ok 91")
    await eventually(state, on_hdmi2)
    await guest("tell put 1 xb 92")
    await eventually(state, on_hdmi3)
    await guest("tell press 1 power")
    await eventually(state, off)


async def pypjlink2_with_md5(hass):
    with pypjlink.Projector.from_address(DISPLAY) as stranger:
        assert stranger.authenticate("wrong") is False
    with pypjlink.Projector.from_address(DISPLAY) as tv:
        assert tv.authenticate(PASSWORD)
        assert (tv.get_name(), tv.get_manufacturer()) == ("Salle Été", "LG")
        assert tv.get_inputs() == [("RGB", 1), ("DIGITAL", 1), ("DIGITAL", 2), ("DIGITAL", 3)]
        assert set(tv.get_errors().values()) == {"ok"}

        def state():
            power = tv.get_power()
            return tv.get_input() if power == "on" else power

        def choose():
            assert tv.get_power() == "warm-up"
            tv.set_input("DIGITAL", 2)

        await use_the_room(lambda: tv.set_power("on"), choose, state,
                           "off", ("DIGITAL", 2), ("DIGITAL", 3))


async def aiopjlink2_with_sha256_and_notices(hass):
    notices = []

    async def listen():
        async for notice in aiopjlink2.listen_notifications(local_address=CLIENTS):
            notices.append(notice.event)

    listener = asyncio.create_task(listen())
    try:
        async with aiopjlink2.PJLink(DISPLAY, password=PASSWORD,
                                     authentication=aiopjlink2.PJAuth.SHA256) as tv:
            assert await tv.info.pjlink_class() == aiopjlink2.PJClass.TWO
            assert (DIGITAL, "2", "Apple TV") in await tv.sources.available_with_names()

            async def state():
                power = await tv.power.get()
                return await tv.sources.get() if power is aiopjlink2.Power.State.ON else power

            await use_the_room(tv.power.turn_on, lambda: tv.sources.set(DIGITAL, 2), state,
                               aiopjlink2.Power.State.OFF, (DIGITAL, "2"), (DIGITAL, "3"))
        wanted = [aiopjlink2.PowerChanged(True), aiopjlink2.InputChanged(DIGITAL, "2"),
                  aiopjlink2.InputChanged(DIGITAL, "3"), aiopjlink2.PowerChanged(False)]
        await eventually(lambda: notices[-4:], wanted)
    finally:
        listener.cancel()
        await asyncio.wait([listener])


async def aiopjlink2_finds_the_display(hass):
    search = aiopjlink2.search(broadcast_address=DISPLAY, local_address=CLIENTS)
    async with contextlib.aclosing(search):
        assert (await anext(search)).address == DISPLAY


async def lg_rs232_tv_library(hass):
    tv = lg_rs232_tv.LGTV(FRAMES_URL)
    source = lg_rs232_tv.InputSource

    async def state():
        await tv.query(("power", "input_source"))
        return tv.state.input_source if tv.state.power is lg_rs232_tv.PowerState.ON else "off"

    await tv.connect()
    await use_the_room(tv.power_on, lambda: tv.select_input_source(source.HDMI2), state,
                       "off", source.HDMI2, source.HDMI3)
    await tv.disconnect()


async def use_integration(hass, domain, settings, hdmi2, hdmi3):
    flow = await hass.config_entries.flow.async_init(domain, context={"source": "user"})
    flow = await hass.config_entries.flow.async_configure(flow["flow_id"], settings)
    assert flow["type"] == "create_entry", flow
    await hass.async_block_till_done()
    [entry] = entity_registry.async_entries_for_config_entry(entity_registry.async_get(hass),
                                                             flow["result"].entry_id)

    def act(action, **data):
        return hass.services.async_call("media_player", action,
                                        {"entity_id": entry.entity_id, **data}, blocking=True)

    async def state():
        await entity_component.async_update_entity(hass, entry.entity_id)
        seen = hass.states.get(entry.entity_id)
        return seen.attributes.get("source") if seen.state == "on" else seen.state

    async def choose():
        await state()
        assert hass.states.get(entry.entity_id).state == "on"
        await act("select_source", source=hdmi2)

    await use_the_room(lambda: act("turn_on"), choose, state, "off", hdmi2, hdmi3)


async def home_assistant_pjlink(hass):
    await use_integration(hass, "pjlink", {"host": DISPLAY, "port": 4352, "password": PASSWORD},
                          "DIGITAL 2", "DIGITAL 3")


async def home_assistant_lg_tv_rs232(hass):
    await use_integration(hass, "lg_tv_rs232", {"device": FRAMES_URL, "set_id": 1},
                          "hdmi2", "hdmi3")


async def the_history_has_the_address(hass):
    history = await guest("lgctl history --csv")
    assert history.count(f"power,on,{CLIENTS}") == 5, history
    assert history.count(f"input,hdmi2,{CLIENTS}") == 5, history


async def no_client_logs_an_error(hass):
    assert not errors, "\n".join(errors)


CHECKS = [pypjlink2_with_md5, aiopjlink2_with_sha256_and_notices, aiopjlink2_finds_the_display,
          lg_rs232_tv_library, home_assistant_pjlink, home_assistant_lg_tv_rs232,
          the_history_has_the_address, no_client_logs_an_error]


async def start_home_assistant():
    """As its own launcher does, but without the front end and the other default integrations."""
    hass = core.HomeAssistant(str(DIRECTORY / "config"))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    hass.auth = await auth.auth_manager_from_config(hass, [], [])
    assert await async_setup_component(hass, "homeassistant", {})
    await hass.async_start()
    return hass


async def main():
    logging.getLogger().addHandler(Recorder(logging.ERROR))
    hass = await start_home_assistant()
    await asyncio.to_thread(read_until, "@ready")
    for package in ("pypjlink2", "aiopjlink2", "lg-rs232-tv", "homeassistant"):
        print(f"# {package} {version(package)}", flush=True)
    for check in CHECKS:
        verdict = "ok"
        try:
            await go_to_standby()
            await check(hass)
        except Exception:
            verdict = "not ok"
            print("# " + traceback.format_exc().rstrip().replace("\n", "\n# "))
        print(f"{verdict} - {check.__name__.replace('_', ' ')}", flush=True)
    await hass.async_stop(force=True)


asyncio.run(main())
