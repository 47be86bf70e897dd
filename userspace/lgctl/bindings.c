// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/bindings.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "common/address.h"
#include "common/config_file.h"
#include "common/words.h"

const struct bindings *all_bindings(void)
{
	static struct bindings bindings;
	static glob_t paths;

	if (bindings.files)
		return &bindings;
	if (!glob(CONFIG_DIRECTORY "/*" CONFIG_SUFFIX, 0, NULL, &paths))
		bindings.count = paths.gl_pathc;
	bindings.files = must(calloc(bindings.count + 1, sizeof(struct config)));
	for (size_t i = 0; i < bindings.count; i++)
		config_read(&bindings.files[i], paths.gl_pathv[i]);
	return &bindings;
}

static const struct config *binding_with(enum key key, const char *value)
{
	const struct config *file;

	for_each_item(file, all_bindings()) {
		if (port_value(file, key) && !strcmp(port_value(file, key), value))
			return file;
	}
	return NULL;
}

const struct config *binding_of_adapter(const struct adapter *adapter)
{
	const struct config *file;

	for_each_item(file, all_bindings()) {
		const char *device = port_value(file, KEY_DEVICE);

		if (device && !is_url(device) && adapter_has_path(adapter, device))
			return file;
	}
	return binding_with(KEY_USB_ID, adapter->usb_id);
}

const struct config *binding_of_device(const char *device)
{
	return binding_with(KEY_DEVICE, device);
}

const struct config *binding_of_name(const char *name, const struct config *except)
{
	const struct config *file;

	for_each_item(file, all_bindings()) {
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
