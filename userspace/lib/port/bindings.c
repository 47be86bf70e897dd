// SPDX-License-Identifier: GPL-2.0-only
#include "port/bindings.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/sysfs.h"
#include "base/text.h"
#include "conf/address.h"
#include "port/keycode.h"
#include "port/record.h"

struct bindings *bindings_read(struct bindings *bindings)
{
	bindings_free(bindings);
	if (!glob(CONFIG_DIRECTORY "/*" CONFIG_SUFFIX, 0, NULL, &bindings->paths))
		bindings->count = bindings->paths.gl_pathc;
	bindings->files = must(calloc(bindings->count + 1, sizeof(struct config)));
	for (size_t i = 0; i < bindings->count; i++)
		config_read(&bindings->files[i], bindings->paths.gl_pathv[i]);
	return bindings;
}

void bindings_free(struct bindings *bindings)
{
	while (bindings->ports) {
		struct port_facts *facts = bindings->ports;

		bindings->ports = facts->next;
		config_free(&facts->record);
		free(facts->device);
		free(facts);
	}
	for (size_t i = 0; i < bindings->count; i++)
		config_free(&bindings->files[i]);
	if (bindings->count)
		globfree(&bindings->paths);
	free(bindings->files);
	*bindings = (struct bindings){};
}

void check_keycode_files(struct bindings *bindings)
{
	for_each_binding(file, bindings)
		config_check_keycode(file);
}

static bool is_stray(const char *path)
{
	/* Files that are read, and files that were put aside on purpose. */
	static const char *const known[] = { "*.conf", "*.unbound",  "*.unbound.*", "*~",
					     "*.bak",  "*.old",	     "*.orig",	    "*.save",
					     "*.off",  "*.disabled", "*.dpkg-*",    "*keycode" };
	struct config config __free(config) = {};
	struct stat status;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		if (!fnmatch(known[i], path, 0))
			return false;
	}
	if (stat(path, &status) || !S_ISREG(status.st_mode))
		return false;
	config_read(&config, path);
	return strcasestr(basename(path), CONFIG_SUFFIX) || port_value(&config, KEY_DEVICE) ||
	       port_value(&config, KEY_USB_ID);
}

struct strings stray_file_warnings(void)
{
	struct strings names __free(strings) = list_directory(CONFIG_DIRECTORY), strays = {};

	for_each_string(name, &names) {
		char *path __free(memory) = text_of(CONFIG_DIRECTORY "/%s", name);

		if (is_stray(path))
			strings_take(&strays, text_of(STRAY_FILE, path));
	}
	return strays;
}

const struct config *binding_with(const struct bindings *bindings, enum key key, const char *text)
{
	for_each_binding(file, bindings) {
		if (port_value(file, key) && !strcmp(port_value(file, key), text))
			return file;
	}
	return NULL;
}

const struct config *binding_of_adapter(const struct bindings *bindings,
					const struct adapter *adapter)
{
	for_each_binding(file, bindings) {
		const char *device = port_value(file, KEY_DEVICE);

		if (device && !is_url(device) && adapter_has_path(adapter, device))
			return file;
	}
	return binding_with(bindings, KEY_USB_ID, adapter->usb_id);
}

const struct config *binding_of_name(const struct bindings *bindings, const char *name,
				     const struct config *except)
{
	for_each_binding(file, bindings) {
		for_each_set(file, id) {
			const char *given = set_setting(file, id, KEY_NAME)->text;

			if (file != except && given && !strcmp(given, name))
				return file;
		}
	}
	return NULL;
}

static struct port_facts *find_known(const struct bindings *bindings, const char *port)
{
	struct port_facts *facts = bindings->ports;

	while (facts && strcmp(facts->name, port) != 0)
		facts = facts->next;
	return facts;
}

static const struct config *file_of_tty(const struct bindings *bindings, const char *tty,
					const char *path)
{
	struct adapter adapter;
	struct stat status;

	/* udev does not see a pty. */
	if (!adapter_named(tty, &adapter)) {
		if (stat(path, &status))
			return NULL;
		adapter = (struct adapter){ .device = status.st_rdev };
	}
	return binding_of_adapter(bindings, &adapter);
}

const struct port_facts *port_facts(struct bindings *bindings, const char *port)
{
	struct port_facts *facts = find_known(bindings, port);
	const char *device;
	char *path;

	if (facts)
		return facts;
	facts = must(calloc(1, sizeof(*facts)));
	snprintf(facts->name, sizeof(facts->name), "%s", port);
	facts->attachment = attachment_of(port);
	facts->is_probed = is_probed(port);
	read_record(port, &facts->record);

	path = tty_path(port);
	device = port_value(&facts->record, KEY_DEVICE) ?: path;
	facts->file = is_url(device) ? binding_with(bindings, KEY_DEVICE, device) :
				       file_of_tty(bindings, port, path);
	/* The file's path is the one that lasts. */
	if (facts->file && port_value(facts->file, KEY_DEVICE))
		device = port_value(facts->file, KEY_DEVICE);
	facts->device = must(strdup(device));
	free(path);

	facts->next = bindings->ports;
	bindings->ports = facts;
	return facts;
}

void bindings_refresh(struct bindings *bindings, const char *port)
{
	const struct port_facts *facts = find_known(bindings, port);

	if (!facts || facts->attachment != attachment_of(port))
		bindings_read(bindings);
}

const struct port_facts *port_with_url(struct bindings *bindings, const char *url)
{
	struct strings ports __free(strings) = list_directory(PORT_CLASS);
	const struct port_facts *found = NULL;

	for_each_string(port, &ports) {
		if (!strcmp(port_facts(bindings, port)->device, url))
			found = port_facts(bindings, port);
	}
	return found;
}

const char *network_device(const struct config *config)
{
	const char *device = port_value(config, KEY_DEVICE);

	return device && is_url(device) ? device : NULL;
}

bool speaks_words(const struct config *config)
{
	return starts_with(network_device(config) ?: "", "ip://");
}
