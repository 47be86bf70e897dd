// SPDX-License-Identifier: GPL-2.0-only
#include "port/ports.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/sysfs.h"
#include "conf/address.h"
#include "port/record.h"

static struct port_facts *known;

static struct port_facts *find_known(const char *port)
{
	struct port_facts *facts = known;

	while (facts && strcmp(facts->name, port) != 0)
		facts = facts->next;
	return facts;
}

static const struct config *file_of_tty(const char *tty, const char *path)
{
	struct adapter adapter;
	struct stat status;

	/* udev does not see a pty. */
	if (!adapter_named(tty, &adapter)) {
		if (stat(path, &status))
			return NULL;
		adapter = (struct adapter){ .device = status.st_rdev };
	}
	return binding_of_adapter(&adapter);
}

const struct port_facts *port_facts(const char *port)
{
	struct port_facts *facts = find_known(port);
	const char *device;
	char *path;

	if (facts)
		return facts;
	facts = must(calloc(1, sizeof(*facts)));
	snprintf(facts->name, sizeof(facts->name), "%s", port);
	facts->attachment = attachment_of(port);
	read_record(port, &facts->record);

	path = tty_path(port);
	device = port_value(&facts->record, KEY_DEVICE) ?: path;
	facts->file = is_url(device) ? binding_of_device(device) : file_of_tty(port, path);
	/* The file's path is the one that lasts. */
	if (facts->file && port_value(facts->file, KEY_DEVICE))
		device = port_value(facts->file, KEY_DEVICE);
	facts->device = must(strdup(device));
	free(path);

	facts->next = known;
	known = facts;
	return facts;
}

void forget_ports(void)
{
	while (known) {
		struct port_facts *facts = known;

		known = facts->next;
		config_free(&facts->record);
		free(facts->device);
		free(facts);
	}
	forget_bindings();
}

void forget_ports_if_new(const char *port)
{
	const struct port_facts *facts = find_known(port);

	if (!facts || facts->attachment != attachment_of(port))
		forget_ports();
}

const struct port_facts *port_with_url(const char *url)
{
	struct strings ports = list_directory(PORT_CLASS);
	const struct port_facts *found = NULL;

	for_each_string(port, &ports) {
		if (!strcmp(port_facts(port)->device, url))
			found = port_facts(port);
	}
	strings_free(&ports);
	return found;
}
