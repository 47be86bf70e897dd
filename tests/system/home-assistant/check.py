# SPDX-License-Identifier: GPL-2.0-only
"""Usage: check.py first|second DIRECTORY

Starts Home Assistant with the MQTT integration alone, tries the displays, and prints TAP.
DIRECTORY has its configuration, and the pipes to the guest's shell.
"""

import asyncio
import logging
import sys
import time
import traceback
from pathlib import Path

from homeassistant import auth, bootstrap, config_entries, const, core, loader
from homeassistant.helpers import device_registry, entity_registry
from homeassistant.setup import async_setup_component

PATIENCE_SECONDS = 90
START, DIRECTORY = sys.argv[1], Path(sys.argv[2])

commands = (DIRECTORY / "commands").open("w", buffering=1)
answers = (DIRECTORY / "answers").open()
complaints = []


class Recorder(logging.Handler):
    """Keeps every error, and the warnings about MQTT and templates."""

    def emit(self, record):
        if record.levelno >= logging.ERROR or "mqtt" in record.name or "template" in record.name:
            complaints.append(self.format(record))


def read_until(mark):
    output = ""
    while not (line := answers.readline()).startswith(mark):
        output += line
    return output, line


async def guest(command):
    commands.write(command + "\n")
    output, status = await asyncio.to_thread(read_until, "@status")
    assert status.split() == ["@status", "0"], f"{command}: {output}"
    return output


async def eventually(look, wanted):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while (seen := look()) != wanted:
        assert time.monotonic() < deadline, f"wanted {wanted!r}, saw {seen!r}"
        await asyncio.sleep(0.1)


async def becomes(hass, entity, state):
    await eventually(lambda: (entity, getattr(hass.states.get(entity), "state", None)),
                     (entity, state))


async def sends(hass, frame, entity, action, **data):
    """The action puts this frame on the wire, and no other write."""
    known = int(await guest("wc -l </run/sim.log"))
    await hass.services.async_call(entity.split(".")[0], action, {"entity_id": entity, **data},
                                   blocking=True)
    deadline = time.monotonic() + PATIENCE_SECONDS
    writes = set()
    while not writes and time.monotonic() < deadline:
        lines = (await guest(f"tail -n +{known + 1} /run/sim.log")).splitlines()
        writes = {line.split(" > ")[1] for line in lines if " > " in line and " FF" not in line}
    assert writes == {frame + "\\r"}, writes


def entities_of(hass, name):
    return [entry for entry in entity_registry.async_get(hass).entities.values()
            if entry.unique_id.startswith(f"lgdisplay_pi/{name}/")]


def device_named(hass, name):
    entry = hass.config_entries.async_entries("mqtt")[0]
    devices = device_registry.async_entries_for_config_entry(device_registry.async_get(hass),
                                                             entry.entry_id)
    return next((device for device in devices
                 if ("mqtt", f"lgdisplay_pi/{name}") in device.identifiers), None)


async def the_entities_appear(hass):
    await eventually(lambda: [len(entities_of(hass, name)) for name in ("den", "sign")], [101, 150])
    for entity, state in (("switch.sign_power", "on"), ("switch.sign_mute", "off"),
                          ("select.sign_input", "hdmi1"), ("number.sign_volume", "10"),
                          ("binary_sensor.sign_fault", "off"), ("sensor.sign_temperature", "40"),
                          ("sensor.sign_elapsed_hours", "7210")):
        await becomes(hass, entity, state)
    assert entity_registry.async_get(hass).async_get("number.sign_contrast").disabled


async def a_device_has_what_the_display_tells(hass):
    sign = device_named(hass, "sign")
    files = "model_name serial_number firmware_version"
    told = await guest(f"cd /sys/class/lgdisplay/sign; cat {files}")
    assert [sign.model, sign.serial_number, sign.sw_version] == told.splitlines()
    assert device_named(hass, "den").model is None


async def a_tv_that_is_silent_in_standby_can_be_switched(hass):
    await guest("until grep -q silent /sys/class/lgdisplay/den/link; do sleep 1; done")
    await becomes(hass, "switch.den_power", "unknown")
    await sends(hass, "ka 01 01", "switch.den_power", "toggle")
    await becomes(hass, "switch.den_power", "on")
    await becomes(hass, "number.den_volume", "10")

    await guest("echo on >/sys/class/lgdisplay/den/silent_standby")
    await sends(hass, "ka 01 00", "switch.den_power", "turn_off")
    await becomes(hass, "switch.den_power", "off")
    await becomes(hass, "number.den_volume", "unknown")
    await sends(hass, "ka 01 01", "switch.den_power", "turn_on")
    await becomes(hass, "number.den_volume", "10")


async def each_kind_of_entity_sends_the_right_bytes(hass):
    await sends(hass, "xb 01 91", "select.den_input", "select_option", option="PS5")
    await sends(hass, "kf 01 17", "number.den_volume", "set_value", value=23)
    await sends(hass, "ke 01 00", "switch.den_mute", "turn_on")
    await sends(hass, "mc 01 43", "button.den_key_menu", "press")
    await becomes(hass, "select.den_input", "PS5")
    await sends(hass, "xb 01 90", "select.den_input", "select_option", option='Télé "1" }}')
    await becomes(hass, "select.den_input", 'Télé "1" }}')
    assert hass.states.get("number.den_volume").attributes["max"] == 60
    await becomes(hass, "switch.den_mute", "on")


async def the_remote_changes_the_state(hass):
    for order, entity, state in (("press 1 volume_up", "number.den_volume", "24"),
                                 ("put 1 kf 50", "number.den_volume", "60"),
                                 ("put 1 xb 77", "select.den_input", "unknown"),
                                 ("press 1 power", "switch.den_power", "off"),
                                 ("put 2 dw 00", "binary_sensor.sign_fault", "on")):
        await guest(f"tell {order}")
        await becomes(hass, entity, state)


async def enable_the_rest(hass):
    for entry in entities_of(hass, "den") + entities_of(hass, "sign"):
        entity_registry.async_get(hass).async_update_entity(entry.entity_id, disabled_by=None)


async def discovery_is_sent_again_after_a_restart(hass):
    await becomes(hass, "switch.den_power", "off")


async def the_remaining_settings_work_once_enabled(hass):
    def unavailable():
        names = [entry.entity_id for entry in entities_of(hass, "den") + entities_of(hass, "sign")]
        return [name for name in names
                if getattr(hass.states.get(name), "state", "unavailable") == "unavailable"]

    await eventually(unavailable, [])
    await sends(hass, "xu 02 91", "number.sign_color_temperature", "set_value", value=6500)
    await sends(hass, "dd 02 22", "text.sign_tile_mode", "set_value", value="2x2")
    await becomes(hass, "select.sign_gamma", "2.2")


async def unplugging_keeps_a_device_and_unbinding_removes_it(hass):
    await guest("killall lgattach; while pidof lgattach; do sleep 1; done")
    await becomes(hass, "switch.sign_power", "unavailable")
    await guest("sed -i '/set 2/,$d' /etc/lgdisplay/home.conf")
    await eventually(lambda: device_named(hass, "sign"), None)
    assert len(entities_of(hass, "den")) == 101
    await guest("tell put 1 ka 01; attach")
    await becomes(hass, "switch.den_power", "on")


async def the_will_makes_the_entities_unavailable(hass):
    await guest("killall lgmqtt")
    await becomes(hass, "switch.den_power", "unavailable")


async def no_error_is_logged(hass):
    assert not complaints, "\n".join(complaints)


CHECKS = {
    "first": [the_entities_appear, a_device_has_what_the_display_tells,
              a_tv_that_is_silent_in_standby_can_be_switched,
              each_kind_of_entity_sends_the_right_bytes, the_remote_changes_the_state,
              no_error_is_logged],
    "second": [discovery_is_sent_again_after_a_restart, the_remaining_settings_work_once_enabled,
               unplugging_keeps_a_device_and_unbinding_removes_it,
               the_will_makes_the_entities_unavailable, no_error_is_logged],
}


async def start_home_assistant():
    """As its own launcher does, but without the front end and the other default integrations."""
    hass = core.HomeAssistant(str(DIRECTORY / "config"))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    hass.auth = await auth.auth_manager_from_config(hass, [], [])
    for integration in ("homeassistant", "mqtt"):
        assert await async_setup_component(hass, integration, {})
    await hass.async_start()
    if START == "first":
        flow = await hass.config_entries.flow.async_init("mqtt", context={"source": "user"})
        flow = await hass.config_entries.flow.async_configure(
            flow["flow_id"], {"broker": "127.0.0.1", "port": 1883,
                              "other_settings": {"set_client_cert": False, "set_ca_cert": "off"}})
        assert flow["type"] == "create_entry", flow
    assert hass.config_entries.async_loaded_entries("mqtt"), "\n".join(complaints)
    return hass


async def main():
    logging.getLogger().addHandler(Recorder(logging.WARNING))
    if START == "first":
        await asyncio.to_thread(read_until, "@ready")
    hass = await start_home_assistant()
    print(f"# Home Assistant {const.__version__}, {START} start", flush=True)
    for check in CHECKS[START]:
        verdict = "ok"
        try:
            await check(hass)
        except Exception:
            verdict = "not ok"
            print("# " + traceback.format_exc().rstrip().replace("\n", "\n# "))
        print(f"{verdict} - {check.__name__.replace('_', ' ')}", flush=True)
    await enable_the_rest(hass)
    await hass.async_stop(force=True)


asyncio.run(main())
