// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "common/address.h"
#include "common/options.h"
#include "common/words.h"
#include "lgctl/changes.h"
#include "lgctl/commands.h"
#include "lgctl/edit.h"
#include "lgctl/probe.h"
#include "lgctl/sets.h"
#include "lgctl/survey.h"
#include "lgctl/target.h"
#include "lgctl/units.h"

/* Held until we exit, so that two binds cannot choose one name. */
static int lock_directory(void)
{
	int fd;

	if (geteuid())
		return fail("changing " CONFIG_DIRECTORY " needs root: run this with sudo");
	umask(022);
	mkdir(CONFIG_DIRECTORY, 0755);
	fd = open(CONFIG_DIRECTORY, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 || flock(fd, LOCK_EX))
		return fail("cannot use " CONFIG_DIRECTORY ": %s", strerror(errno));
	return 0;
}

/* A usb_id file only lends its settings: the port gets a file of its own. */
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
	if (present && !starts_with(present, "/dev/tty") && !starts_with(given, "/dev/serial/"))
		path = must(strdup(present));
	else
		path = stable_path(adapter, given);
	if (*adapter->usb_id && starts_with(path, "/dev/tty"))
		say("udev has no stable name for %s, so another adapter may take its place", path);
	config_put(&target->config, &target->config.port, KEY_DEVICE, path);
	free(path);
	return 0;
}

static int check_given_names(const struct target *target)
{
	char port[TTY_NAME_SIZE] = "";
	struct set set;

	target_port(target, port);
	for_each_set(&target->config, id) {
		const char *name = set_setting(&target->config, id, KEY_NAME)->text;
		const struct config *other = name ? binding_of_name(name, target->file) : NULL;

		if (other || (name && find_set(name, &set) && strcmp(set.port, port) != 0))
			return fail("the name '%s' is taken by %s: choose another", name,
				    other ? other->file : set.port);
	}
	return 0;
}

/* A TV that does not tell is bound all the same. Only those with a keycode can. */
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

static bool name_is_free(const struct target *target, const char *name)
{
	struct set set;

	for_each_set(&target->config, id) {
		if (!strcmp(set_setting(&target->config, id, KEY_NAME)->text ?: "", name))
			return false;
	}
	return !binding_of_name(name, NULL) && !find_set(name, &set);
}

/* set01, set02 on the first port; set01-2, set02-2 on the next that needs those. */
static bool try_names(struct target *target, unsigned int number, bool keep)
{
	struct config *config = &target->config;

	for_each_set(config, id) {
		char name[MAX_NAME_LENGTH + 1];

		if (set_setting(config, id, KEY_NAME)->text)
			continue;
		snprintf(name, sizeof(name), number > 1 ? "set%02u-%u" : "set%02u", id, number);
		if (keep)
			config_put(config, config->sets[id], KEY_NAME, name);
		else if (!name_is_free(target, name))
			return false;
	}
	return true;
}

static void choose_names(struct target *target)
{
	unsigned int number = 1;

	while (!try_names(target, number, false))
		number++;
	try_names(target, number, true);
}

/* Named after its first set, other than the broadcast set. */
static char *new_file_path(const struct config *config)
{
	const char *name = NULL;
	struct stat status;
	char *path;

	for_each_set(config, id) {
		name = set_setting(config, id, KEY_NAME)->text;
		if (id)
			break;
	}
	path = text_of(CONFIG_DIRECTORY "/%s" CONFIG_SUFFIX, name);
	for (unsigned int number = 2; !lstat(path, &status); number++) {
		free(path);
		path = text_of(CONFIG_DIRECTORY "/%s.%u" CONFIG_SUFFIX, name, number);
	}
	return path;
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
	char *unit = target_unit(target, path);
	bool started = systemctl("restart", unit) && sets_exist(&target->config);

	udev_refresh(tty);
	if (started) {
		say("%s is bound by %s", port_value(&target->config, KEY_DEVICE), path);
		for_each_set(&target->config, id)
			printf(SET_CLASS "/%s\n", set_setting(&target->config, id, KEY_NAME)->text);
	} else if (sd_booted() > 0) {
		show_unit_log(unit);
		say("%s is written, but %s did not start: see 'systemctl status %s'. If there is "
		    "no such unit, install the package or run 'make install'",
		    path, unit, unit);
	} else {
		say("%s is written, but systemd is not running to start it: have your init system "
		    "run '%s --config %s'",
		    path, tty ? "lgattach" : "lgbridge", path);
	}
	free(unit);
	return started ? 0 : -1;
}

static int bind_target(struct target *target, const struct config *request)
{
	const struct config *own = own_file(target);
	char *old_unit = target->file ? target_unit(target, target->file->file) : NULL;
	char *path = NULL;
	int result;

	if (old_unit)
		systemctl("stop", old_unit);
	result = survey_port(&target->config, own, request);
	if (!result) {
		learn_mac(&target->config);
		choose_names(target);
		path = own ? must(strdup(own->file)) : new_file_path(&target->config);
		result = write_config(path, own, &target->config);
	}
	if (!result && own)
		say_changes(own, &target->config);
	if (!result)
		result = start_port(target, path);
	else if (old_unit)
		systemctl("start", old_unit);
	free(old_unit);
	free(path);
	return result;
}

int bind_command(int argc, char **argv)
{
	static struct options options;
	static struct target target;

	parse_options(&options, argc, argv, SERIAL_DEVICE | NETWORK_DEVICE, lgctl_help);
	if (lock_directory() || find_target(&target, &options.config))
		return EXIT_FAILURE;
	if (target.file && target.file->error) {
		say("%s", target.file->error);
		say("that file is for this port: mend it, or run 'lgctl unbind' first");
		return EXIT_FAILURE;
	}
	if (choose_device(&target) || check_given_names(&target) ||
	    bind_target(&target, &options.config))
		return EXIT_FAILURE;
	return EXIT_SUCCESS;
}

/* An unplugged port has only the text in its file, and the names of its sets, to go by. */
static const struct config *find_binding(const char *word)
{
	char *device = key_rules[KEY_DEVICE].spell(&key_rules[KEY_DEVICE], word);
	const struct config *file =
		device ? binding_of_device(device) : binding_of_name(word, NULL);
	struct adapter adapter;
	struct stat status;

	free(device);
	if (!file && !stat(word, &status) && !adapter_at(word, &adapter))
		file = binding_of_adapter(&adapter);
	return file;
}

static int remove_file(const struct config *file)
{
	char *kept = text_of("%s.unbound", file->file);
	bool keep = !is_unedited(file);
	int result = 0;

	for (unsigned int number = 2; !access(kept, F_OK); number++) {
		free(kept);
		kept = text_of("%s.unbound.%u", file->file, number);
	}
	if (keep ? rename(file->file, kept) : unlink(file->file))
		result = fail("cannot remove %s: %s", file->file, strerror(errno));
	else if (keep)
		say("%s had been edited, so it is kept as %s", file->file, kept);
	free(kept);
	return result;
}

/* Takes over @unit. */
static void stop_unit(char *unit)
{
	systemctl("stop", unit);
	systemctl("reset-failed", unit);
	free(unit);
}

static void stop_ports(const struct config *file)
{
	size_t count;
	struct adapter *adapters = find_adapters(&count);

	if (network_device(file))
		stop_unit(network_unit(file->file));
	for (struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		if (binding_of_adapter(adapter) != file)
			continue;
		udev_refresh(adapter->tty);
		stop_unit(port_unit(adapter->tty));
	}
	free(adapters);
}

int unbind_command(int argc __attribute__((unused)), char **argv)
{
	const struct config *file;

	if (starts_with(argv[1], "--"))
		usage_error("unbind takes a device or a set's name, and no options");
	if (lock_directory())
		return EXIT_FAILURE;
	file = find_binding(argv[1]);
	if (!file) {
		say("no file in " CONFIG_DIRECTORY " is for that: give a port that is plugged in, "
		    "its file's device, or the name of one of its sets");
		return EXIT_FAILURE;
	}
	if (!port_value(file, KEY_DEVICE)) {
		say("%s takes every adapter of this type: remove that file, and run 'sudo "
		    "systemctl restart lgdisplay'",
		    file->file);
		return EXIT_FAILURE;
	}
	if (remove_file(file))
		return EXIT_FAILURE;
	stop_ports(file);
	say("%s is unbound", port_value(file, KEY_DEVICE));
	return EXIT_SUCCESS;
}
