// SPDX-License-Identifier: GPL-2.0-only
/* lgctl unbind: removes a port's file, or some of its sets. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/setup/parts.h"
#include "sets/inventory.h"

static struct bindings bindings;

static const struct config *binding_of_path(const char *path)
{
	char *device __free(memory) = key_rules[KEY_DEVICE].spell(&key_rules[KEY_DEVICE], path);
	const struct config *file = device ? binding_with(&bindings, KEY_DEVICE, device) : NULL;
	struct adapter adapter;
	struct stat status;

	if (!file && !stat(path, &status) && !say_fault(adapter_at(path, &adapter)))
		file = binding_of_adapter(&bindings, &adapter);
	return file;
}

/* A port that is unplugged can be found only by the device in its file, or by the name of a set. */
static const struct config *find_binding(const char *given)
{
	const struct config *file = binding_of_name(&bindings, given, NULL);
	char *device __free(memory) = file ? NULL : device_named(given);

	if (!device && is_tty_name(given))
		device = tty_path(given);
	return file ?: binding_of_path(device ?: given);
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
		say("%s has settings or comments of yours, so it is kept as %s", file->file, kept);
	free(kept);
	return result;
}

/* Calls @act for each unit that the file has started. @tty is empty for a URL. */
static void for_each_unit(const struct config *file, void (*act)(const char *unit, const char *tty))
{
	size_t count;
	struct adapter *adapters __free(memory) = find_adapters(&count);
	char *network __free(memory) = network_unit(file->file);

	if (network_device(file))
		act(network, "");
	for (struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		char *unit __free(memory) = port_unit(adapter->tty);

		if (binding_of_adapter(&bindings, adapter) == file)
			act(unit, adapter->tty);
	}
}

static void stop_unit(const char *unit, const char *tty)
{
	if (*tty)
		udev_refresh(tty);
	systemctl("stop", unit);
	systemctl("reset-failed", unit);
}

static int unbind_port(const struct config *file)
{
	if (remove_file(file))
		return -1;
	for_each_unit(file, stop_unit);
	say("%s is unbound", port_value(file, KEY_DEVICE));
	return 0;
}

/* Returns the ID of the file's set that has this name, given or not, or -1. */
static int id_of_name(const struct config *file, const char *name)
{
	struct sets sets __free(sets) = take_inventory(&bindings);
	int found = -1;

	for_each_of(set, &sets) {
		if (!strcmp(set->name, name) &&
		    !strcmp(set->device ?: "", port_value(file, KEY_DEVICE)))
			found = set->id;
	}
	for_each_set(file, id) {
		if (!strcmp(set_setting(file, id, KEY_NAME)->text ?: "", name))
			found = id;
	}
	return found;
}

/* A set may be named "3". So "--set 3" means that name, but "ttyUSB0 --set 3" means Set ID 3. */
static int drop_sets(const struct config *file, struct config *wanted, const char *given,
		     bool has_device)
{
	int named = has_device && made_of(given, DIGITS ",-") ? -1 : id_of_name(file, given);
	struct id_list ids = {};
	char *fault __free(memory) = named < 0 ? parse_ids(given, &ids) : NULL;

	if (named >= 0)
		ids.has[named] = true;
	if (fault)
		return fail("%s declares no set '%s': give a name, or IDs such as 5 or 1-3",
			    wanted->file, given);
	for (unsigned int id = 0; id <= LG_ID_MAX; id++) {
		if (ids.has[id] && !wanted->sets[id])
			return fail("%s declares no set %u", wanted->file, id);
		if (ids.has[id])
			config_undeclare(wanted, id);
	}
	return 0;
}

/* The port keeps running, so its other sets are not disturbed. */
static int delete_sets(const struct config *file, const struct config *wanted)
{
	struct sets sets __free(sets) = find_sets(NULL);
	int result = 0;

	for_each_of(set, &sets) {
		char id[16];
		int error;

		if (port_facts(&bindings, set->port)->file != file || !file->sets[set->id] ||
		    wanted->sets[set->id])
			continue;
		snprintf(id, sizeof(id), "%u", set->id);
		error = sysfs_write(set->directory, "device/delete_set", id);
		if (error)
			result = fail("%s stays until lgdisplay is restarted: %s", set->name,
				      strerror(-error));
	}
	return result;
}

static int unbind_sets(const struct config *file, const struct strings *given, bool has_device)
{
	static struct config wanted;

	if (!config_read(&wanted, file->file))
		return fail("%s", wanted.error);
	for_each_string(sets, given) {
		if (drop_sets(file, &wanted, sets, has_device))
			return -1;
	}
	/* A file with no set would have its port scanned, and bring them all back. */
	if (!config_set_count(&wanted))
		return unbind_port(file);
	if (write_fewer_sets(file, &wanted))
		return -1;
	for_each_set(file, id) {
		if (!wanted.sets[id])
			say("set %u is unbound from %s", id, file->file);
	}
	return delete_sets(file, &wanted);
}

int unbind_command(int argc, char **argv)
{
	static const struct option options[] = { { "set", required_argument, NULL, 's' }, {} };
	static struct strings sets;
	const struct config *file;
	const char *given;
	int result;

	while (next_option(argc, argv, ":s:", options) != -1)
		strings_add(&sets, optarg);
	if (argc - optind > 1 || (optind == argc && !sets.count))
		usage_error("unbind takes one device");
	given = optind < argc ? argv[optind] : sets.items[0];
	if (lock_config_directory())
		return EXIT_FAILURE;

	bindings_read(&bindings);
	file = find_binding(given);
	if (!file) {
		say_at(LOG_ERR, "no file in " CONFIG_DIRECTORY
				" is for that: give a port that is plugged in, "
				"its file's device, or the name of one of its sets");
		return EXIT_FAILURE;
	}
	if (!port_value(file, KEY_DEVICE)) {
		say_at(LOG_ERR,
		       "%s takes every adapter of this type: edit or remove that file, and run 'sudo systemctl restart lgdisplay'",
		       file->file);
		return EXIT_FAILURE;
	}
	if (!sets.count && config_set_count(file) > 1 && id_of_name(file, given) >= 0)
		say("this unbinds all %u sets of the port; 'lgctl unbind --set NAME' removes only one",
		    config_set_count(file));
	for_each_unit(file, guard_unit);
	result = sets.count ? unbind_sets(file, &sets, optind < argc) : unbind_port(file);
	dismiss_guards();
	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
