// SPDX-License-Identifier: GPL-2.0-only
#include "port/bindings.h"

#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/sysfs.h"
#include "base/text.h"
#include "conf/address.h"
#include "port/keycode.h"

static struct bindings bindings;
static glob_t paths;

const struct bindings *all_bindings(void)
{
	if (bindings.files)
		return &bindings;
	if (!glob(CONFIG_DIRECTORY "/*" CONFIG_SUFFIX, 0, NULL, &paths))
		bindings.count = paths.gl_pathc;
	bindings.files = must(calloc(bindings.count + 1, sizeof(struct config)));
	for (size_t i = 0; i < bindings.count; i++)
		config_read(&bindings.files[i], paths.gl_pathv[i]);
	return &bindings;
}

void forget_bindings(void)
{
	for (size_t i = 0; i < bindings.count; i++)
		config_free(&bindings.files[i]);
	if (bindings.count)
		globfree(&paths);
	free(bindings.files);
	bindings = (struct bindings){};
}

void check_keycode_files(void)
{
	for (size_t i = 0; i < all_bindings()->count; i++)
		config_check_keycode(&bindings.files[i]);
}

static bool is_stray(const char *path)
{
	/* Files that are read, and files that were put aside on purpose. */
	static const char *const known[] = { "*.conf", "*.unbound",  "*.unbound.*", "*~",
					     "*.bak",  "*.old",	     "*.orig",	    "*.save",
					     "*.off",  "*.disabled", "*.dpkg-*",    "*keycode" };
	struct config config = {};
	struct stat status;
	bool stray;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		if (!fnmatch(known[i], path, 0))
			return false;
	}
	if (stat(path, &status) || !S_ISREG(status.st_mode))
		return false;
	config_read(&config, path);
	stray = strcasestr(basename(path), CONFIG_SUFFIX) || port_value(&config, KEY_DEVICE) ||
		port_value(&config, KEY_USB_ID);
	config_free(&config);
	return stray;
}

struct strings stray_files(void)
{
	struct strings names = list_directory(CONFIG_DIRECTORY), strays = {};

	for_each_string(name, &names) {
		char *path = text_of(CONFIG_DIRECTORY "/%s", name);

		if (is_stray(path))
			strings_add(&strays, path);
		free(path);
	}
	strings_free(&names);
	return strays;
}

void warn_of_stray_files(void)
{
	struct strings strays = stray_files();

	for_each_string(path, &strays)
		say_at(LOG_WARNING, STRAY_FILE, path);
	strings_free(&strays);
}

static const struct config *binding_with(enum key key, const char *value)
{
	for_each_binding(file) {
		if (port_value(file, key) && !strcmp(port_value(file, key), value))
			return file;
	}
	return NULL;
}

const struct config *binding_of_adapter(const struct adapter *adapter)
{
	for_each_binding(file) {
		const char *device = port_value(file, KEY_DEVICE);

		if (device && !is_url(device) && adapter_has_path(adapter, device))
			return file;
	}
	return binding_of_usb_id(adapter->usb_id);
}

const struct config *binding_of_device(const char *device)
{
	return binding_with(KEY_DEVICE, device);
}

const struct config *binding_of_usb_id(const char *usb_id)
{
	return binding_with(KEY_USB_ID, usb_id);
}

const struct config *binding_of_name(const char *name, const struct config *except)
{
	for_each_binding(file) {
		for_each_set(file, id) {
			const char *given = set_setting(file, id, KEY_NAME)->text;

			if (file != except && given && !strcmp(given, name))
				return file;
		}
	}
	return NULL;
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
