// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/target.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lgctl/sets.h"
#include "lgctl/units.h"

static void merge_section(struct config *into, struct section *section, const struct section *from)
{
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (from->settings[key].text && key != KEY_USB_ID)
			config_put(into, section, key, from->settings[key].text);
	}
}

static void merge(struct config *into, const struct config *from)
{
	merge_section(into, &into->port, &from->port);
	for_each_set(from, id)
		merge_section(into, config_declare(into, id), from->sets[id]);
}

int find_target(struct target *target, const struct config *request)
{
	const char *device = port_value(request, KEY_DEVICE);

	*target = (struct target){};
	if (network_device(request))
		target->file = binding_of_device(device);
	else if (adapter_at(device, &target->adapter))
		return -1;
	else
		target->file = binding_of_adapter(&target->adapter);

	if (target->file && !target->file->error)
		merge(&target->config, target->file);
	merge(&target->config, request);
	return config_validate(&target->config) ? 0 : fail("%s", target->config.error);
}

char *target_unit(const struct target *target, const char *file)
{
	return *target->adapter.tty ? port_unit(target->adapter.tty) : network_unit(file);
}

/* A bridge's pty tells nothing of its URL, so it is found through the names of its sets. */
bool target_port(const struct target *target, char port[TTY_NAME_SIZE])
{
	char directory[TTY_NAME_SIZE + sizeof(PORT_CLASS)];
	struct set set;

	if (*target->adapter.tty) {
		memcpy(port, target->adapter.tty, TTY_NAME_SIZE);
		snprintf(directory, sizeof(directory), PORT_CLASS "/%s", target->adapter.tty);
		return !access(directory, F_OK);
	}
	if (!target->file)
		return false;
	for_each_set(target->file, id) {
		const char *name = set_setting(target->file, id, KEY_NAME)->text;

		if (name && find_set(name, &set)) {
			memcpy(port, set.port, TTY_NAME_SIZE);
			return true;
		}
	}
	return false;
}
