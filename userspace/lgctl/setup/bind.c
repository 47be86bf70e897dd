// SPDX-License-Identifier: GPL-2.0-only
/* lgctl bind: finds the sets of a port, writes its file and starts its unit. */
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "base/text.h"
#include "conf/address.h"
#include "lgctl/commands.h"
#include "lgctl/output/progress.h"
#include "lgctl/setup/parts.h"
#include "port/keycode.h"
#include "port/options.h"
#include "sets/inventory.h"

/* A usb_id file is for many adapters. bind copies its settings into a new file for this one. */
static const struct config *own_file(const struct target *target)
{
	return target->file && port_value(target->file, KEY_DEVICE) ? target->file : NULL;
}

static int choose_device(struct target *target)
{
	const struct adapter *adapter = &target->adapter;
	const struct config *own = own_file(target);
	const char *given = port_value(&target->config, KEY_DEVICE);
	const char *present = own ? port_value(own, KEY_DEVICE) : NULL;
	char *path;

	if (is_url(given))
		return 0;
	if (is_pty(adapter->device))
		return fail(
			"%s is a pty, which udev does not see and a reboot does not bring back: "
			"use lgattach for it",
			given);
	if (present && link_is_shared(adapter, present))
		return fail("two adapters have the same serial number, so %s fits both: set its "
			    "device to the right one's link in /dev/serial/by-path, run 'sudo "
			    "systemctl restart lgdisplay', and try again",
			    own->file);

	/* The user's own choice of path stays, unless it is a name that the kernel hands out. */
	if (present && !starts_with(present, "/dev/tty") && !starts_with(given, "/dev/serial"))
		path = must(strdup(present));
	else
		path = stable_path(adapter, given);
	if (*adapter->usb_id && starts_with(path, "/dev/tty"))
		say("udev has no stable name for %s, so another adapter may take its place", path);
	config_put(&target->config, &target->config.port, KEY_DEVICE, path);
	free(path);
	return 0;
}

/* Only a TV with a keycode can tell its MAC address. If it does not, it is bound without one. */
static void learn_mac(struct config *config)
{
	char *mac;

	if (port_value(config, KEY_MAC) || !port_value(config, KEY_KEYCODE_FILE))
		return;
	mac = probe_mac(config);
	if (mac && config_put(config, &config->port, KEY_MAC, mac))
		say("the TV's MAC address is %s", mac);
	free(mac);
}

static bool sets_exist(const struct config *config)
{
	struct set set;

	for_each_set(config, id) {
		if (!find_set(set_setting(config, id, KEY_NAME)->text, &set))
			return false;
	}
	return true;
}

static int start_port(const struct target *target, const char *path)
{
	const char *tty = *target->adapter.tty ? target->adapter.tty : NULL;
	char *unit __free(memory) = target_unit(target, path);
	bool started;

	progress_begin("starting", 0);
	started = systemctl("restart", unit) && sets_exist(&target->config);
	udev_refresh(tty);
	progress_end();
	if (started) {
		say("%s is bound by %s", port_value(&target->config, KEY_DEVICE), path);
		for_each_set(&target->config, id)
			printf(SET_CLASS "/%s\n", set_setting(&target->config, id, KEY_NAME)->text);
	} else if (systemctl("cat", unit)) {
		show_unit_log(unit);
		say("%s is written, but %s did not start: see 'systemctl status %s'", path, unit,
		    unit);
	} else if (sd_booted() > 0) {
		say("%s is written, but there is no unit to start it: install the package or run 'make install'",
		    path);
	} else {
		say("%s is written, but systemd is not running to start it: have your init system "
		    "run '%s --config %s'",
		    path, tty ? "lgattach" : "lgbridge", path);
	}
	return started ? 0 : -1;
}

/* What could not be checked until the sets and their profiles were known. */
static int settle_sets(struct target *target, const char *name, const char *label)
{
	struct config *config = &target->config;

	if (name)
		config_call_sets(config, KEY_NAME, name);
	if (label)
		config_call_sets(config, KEY_LABEL, label);
	config->detects_profiles = false;
	if (!config_validate(config))
		return fail("%s", config->error);
	return name ? check_given_names(target) : 0;
}

static int bind_target(struct target *target, const struct options *options)
{
	const struct config *own = own_file(target);
	char *old_unit __free(memory) =
		target->file ? target_unit(target, target->file->file) : NULL;
	char *path = NULL;
	int result;

	if (old_unit) {
		guard_unit(old_unit, target->adapter.tty);
		systemctl("stop", old_unit);
	}
	result = survey_port(&target->config, own, &options->config) ?:
			 settle_sets(target, options->name, options->label);
	if (!result) {
		learn_mac(&target->config);
		choose_names(target);
		path = own ? must(strdup(own->file)) :
			     free_file_path(first_set_name(&target->config));
		if (!old_unit) {
			char *unit __free(memory) = target_unit(target, path);

			guard_unit(unit, target->adapter.tty);
		}
		result = write_config(path, own, &target->config);
	}
	if (!result && own)
		say_changes(own, &target->config);
	if (!result)
		result = start_port(target, path);
	else if (old_unit)
		systemctl("start", old_unit);
	free(path);
	return result;
}

/* No port is opened: the adapters of a type may lead to different displays, and come later. */
static int bind_type(const struct target *target, const struct options *options)
{
	const char *usb_id = port_value(&target->config, KEY_USB_ID);
	char *stem __free(memory) = text_of("usb-%.4s-%s", usb_id, usb_id + 5);
	char *path __free(memory) =
		target->file ? must(strdup(target->file->file)) : free_file_path(stem);
	struct strings ttys __free(strings) = {};
	size_t count;
	struct adapter *adapters __free(memory) = find_adapters(&count);
	int result;

	if (options->name || options->label)
		return fail("--%s needs --set, to say which set it is for",
			    options->name ? "name" : "label");
	for (struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		char *unit __free(memory) = port_unit(adapter->tty);

		if (strcmp(adapter->usb_id, usb_id) != 0 ||
		    binding_of_adapter(target->bindings, adapter) != target->file)
			continue;
		guard_unit(unit, adapter->tty);
		strings_add(&ttys, adapter->tty);
	}
	result = write_config(path, target->file, &target->config);
	for_each_string(tty, &ttys) {
		char *unit __free(memory) = port_unit(tty);

		if (!result && udev_refresh(tty) && !systemctl("restart", unit))
			result = fail("%s is written, but %s did not start", path, unit);
	}
	if (!result)
		say("every %s adapter that no other file names is bound by %s", usb_id, path);
	return result;
}

/* With %d it is for all the sets, as in "bind wall1 --name tile%d". */
static void give_to_set(struct config *config, unsigned int id, enum key key, const char **text)
{
	if (!*text || strstr(*text, "%d"))
		return;
	config_put(config, config->sets[id], key, *text);
	*text = NULL;
}

/* In "bind wall5 --name middle", wall5 stands for its port, but the name is for that set. */
static int address_one_set(struct target *target, struct options *options)
{
	struct sets sets __free(sets) = take_inventory(target->bindings);
	const struct set *set = sets_find(&sets, options->bare_device ?: "");
	struct config *config = &target->config;

	if (!set || !config->sets[set->id] || config_set_count(&options->config))
		return 0;
	give_to_set(config, set->id, KEY_NAME, &options->name);
	give_to_set(config, set->id, KEY_LABEL, &options->label);
	for (enum key key = 0; key < KEY_COUNT && config_set_count(config) > 1; key++) {
		if ((key_rules[key].flags & OF_SET) && port_value(&options->config, key))
			say("%s is for the whole port, which has %u sets. For %s alone, give --set %u",
			    key_rules[key].name, config_set_count(config), set->name, set->id);
	}
	return config_validate(config) ? 0 : fail("%s", config->error);
}

static void say_warnings_of(const struct target *target)
{
	char *console __free(memory) = console_advice(target->adapter.tty);
	char *timing __free(memory) = config_warning(&target->config);

	if (console)
		say_at(LOG_WARNING, "%s", console);
	if (timing)
		say_at(LOG_WARNING, "%s", timing);
}

int bind_command(int argc, char **argv)
{
	static struct options options = { .surveys = true, .device_named = device_named };
	static struct bindings bindings;
	static struct target target;
	int result;

	parse_options(&options, argc, argv, SERIAL_DEVICE | NETWORK_DEVICE | USB_TYPE,
		      WHERE_HELP_IS);
	if (lock_config_directory() ||
	    find_target(&target, bindings_read(&bindings), &options.config))
		return EXIT_FAILURE;
	if (target.file && target.file->error) {
		say_at(LOG_ERR, "%s", target.file->error);
		say("that file is for this port: mend it, or run 'lgctl unbind' first");
		return EXIT_FAILURE;
	}

	say_warnings_of(&target);
	if (!port_value(&target.config, KEY_DEVICE))
		result = settle_sets(&target, NULL, NULL) || bind_type(&target, &options);
	else if (!config_check_keycode(&target.config))
		result = fail("%s", target.config.error);
	else
		result = choose_device(&target) || address_one_set(&target, &options) ||
			 check_given_names(&target) ||
			 (options.name && check_name(&target, options.name)) ||
			 bind_target(&target, &options);
	dismiss_guards();
	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
