// SPDX-License-Identifier: GPL-2.0-only
#include "port/config_file.h"

#include <search.h>
#include <string.h>

#include "base/lists.h"
#include "conf/address.h"
#include "conf/lexer.h"
#include "port/inputs.h"
#include "protocol/profile.h"

/* A read of a serial number and its reply, with a start and a stop bit for each byte. */
#define EXCHANGE_BITS (32 * 10)

static void validate_device(struct config *config)
{
	const struct setting *settings = config->port.settings;
	const char *device = port_value(config, KEY_DEVICE);
	bool network = device && is_url(device);

	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (settings[key].text && (key_rules[key].flags & NETWORK_ONLY) && !network)
			config_reject(config, settings[key].line,
				      "%s is for a display on the network: remove it, or make the "
				      "device a tcp:// or ip:// URL",
				      key_rules[key].name);
	}
}

static void validate_scheme(struct config *config)
{
	const struct setting *device = &config->port.settings[KEY_DEVICE];
	const struct setting *keycode = &config->port.settings[KEY_KEYCODE_FILE];
	unsigned int only = 1;
	struct url url;

	if (!device->text || !parse_url(device->text, &url))
		return;
	if (url.scheme == URL_TCP) {
		if (keycode->text)
			config_reject(config, keycode->line,
				      "tcp:// is never encrypted: use ip://, or leave the keycode "
				      "file out");
		return;
	}

	for_each_set(config, id)
		only = id;
	if (!only || config_set_count(config) > 1 ||
	    !is_one_of(set_profile(config, only), LIST("tv", "webos")))
		config_reject(
			config, device->line,
			"ip:// reaches one TV: declare one set, not 0, with the tv profile or "
			"webos. For signage and serial servers, use tcp://");
}

/* Only ip:// can have a keycode. */
static void validate_bridge(struct config *config, unsigned int id)
{
	const struct lg_profile *profile = find_profile(set_profile(config, id));

	if (profile && profile->needs_bridge && !port_value(config, KEY_KEYCODE_FILE))
		config_reject(
			config, set_setting(config, id, KEY_PROFILE)->line,
			"profile %s is for a TV on ip:// with a keycode_file: otherwise use tv",
			profile->name);
}

static void reject_watch(struct config *config, int line, const char *file, const char *profile)
{
	char *list __free(memory) = copy_of("");
	const char *readable;

	for (size_t i = 0; (readable = profile_readable_file(find_profile(profile), i)); i++)
		text_add(&list, " %s", readable);
	config_reject(config, line,
		      "cannot watch '%.60s' in profile %s: use none, or any of%s fault", file,
		      profile, list);
}

static void validate_watch(struct config *config, unsigned int id)
{
	const struct setting *watch = set_setting(config, id, KEY_WATCH);
	const char *profile = set_profile(config, id);
	bool is_open = config->detects_profiles && !set_setting(config, id, KEY_PROFILE)->text;
	struct strings files __free(strings) = strings_split(watch->text ?: "", " ");

	if (!strcmp(watch->text ?: "", "none"))
		return;
	for_each_string(file, &files) {
		if (profile_polls(find_profile(profile), file))
			continue;
		if (!is_open || !any_profile_reads(file))
			reject_watch(config, watch->line, file, profile);
	}
}

static bool may_have_temperature(const struct config *config, unsigned int id)
{
	return (config->detects_profiles && !set_setting(config, id, KEY_PROFILE)->text) ||
	       !profile_lacks_limit(find_profile(set_profile(config, id)),
				    key_rules[KEY_TEMPERATURE_MAX].name);
}

static void reject_temperature_max(struct config *config, unsigned int id)
{
	const struct setting *limit = set_setting(config, id, KEY_TEMPERATURE_MAX);

	if (limit->text && strcmp(limit->text, "0") != 0)
		config_reject(config, limit->line,
			      "profile %s tells no temperature: remove temperature_max, or correct "
			      "the profile",
			      set_profile(config, id));
}

/* A limit that nothing obeys would give false comfort. The port's is for those sets that can. */
static void validate_temperature_max(struct config *config)
{
	bool any = !config_set_count(config) && may_have_temperature(config, 1);
	unsigned int last = 1;

	for_each_set(config, id) {
		if (may_have_temperature(config, id))
			any = true;
		else if (config->sets[id]->settings[KEY_TEMPERATURE_MAX].text)
			reject_temperature_max(config, id);
		last = id;
	}
	if (!any)
		reject_temperature_max(config, last);
}

/* A port's list may be for sets of several profiles, so each needs to have only one of them. */
static void validate_inputs(struct config *config, unsigned int id)
{
	const struct setting *list = set_setting(config, id, KEY_INPUTS);
	struct strings lacking __free(strings) = {};
	struct inputs inputs __free(inputs) =
		inputs_of(list->text, find_profile(set_profile(config, id)), &lacking);

	if (!lacking.count || !id ||
	    (config->detects_profiles && !set_setting(config, id, KEY_PROFILE)->text))
		return;
	if (list != &config->port.settings[KEY_INPUTS] || !inputs.names.count)
		config_reject(config, list->line,
			      "profile %s has no input '%s': correct inputs, or the profile",
			      set_profile(config, id), lacking.items[0]);
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(((const struct section *)a)->settings[KEY_NAME].text,
		      ((const struct section *)b)->settings[KEY_NAME].text);
}

/* @named is a tree of the sets that came before. */
static void validate_name(struct config *config, const struct section *set, void **named)
{
	static const char *const port_files[] = LG_PORT_FILES;
	const struct setting *name = &set->settings[KEY_NAME];
	const struct section *first;

	if (!name->text)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(port_files); i++) {
		if (!strcmp(name->text, port_files[i]))
			config_reject(config, name->line,
				      "the name '%s' belongs to a file of the port: choose another",
				      name->text);
	}
	first = *(struct section **)must(tsearch(set, named, compare_names));
	if (first != set)
		config_reject(config, name->line,
			      "sets %u and %u are both named '%s': give each its own name, or put "
			      "%%d in it for the Set ID",
			      first->id, set->id, name->text);
}

bool config_validate(struct config *config)
{
	void *named = NULL;

	validate_device(config);
	validate_scheme(config);
	validate_temperature_max(config);
	if (!config_set_count(config)) {
		validate_bridge(config, 1);
		validate_watch(config, 1);
		validate_inputs(config, 1);
	}
	for_each_set(config, id) {
		const char *profile = set_profile(config, id);
		unsigned int max_id = profile_max_id(find_profile(profile));

		if (id > max_id)
			config_reject(config, config->sets[id]->line,
				      "Set ID %u is too high for profile %s: use up to %u, or the "
				      "signage profile",
				      id, profile, max_id);
		validate_bridge(config, id);
		validate_watch(config, id);
		validate_inputs(config, id);
		validate_name(config, config->sets[id], &named);
		if (config->error)
			break;
	}
	tdestroy(named, keep_item);
	return !config->error;
}

char *config_warning(const struct config *config)
{
	const char *timeout = port_value(config, KEY_TIMEOUT_MS);
	int baud = atoi(port_value(config, KEY_BAUD) ?: DEFAULT_BAUD);
	int needed = EXCHANGE_BITS * 1000 / baud + 1;

	if (!timeout || atoi(timeout) >= needed || is_url(port_value(config, KEY_DEVICE) ?: ""))
		return NULL;
	return text_of("timeout_ms is %s, but a request and its reply take up to %d ms at %d baud, "
		       "so values can be wrong: raise it, or remove it",
		       timeout, needed, baud);
}

bool config_parse(struct config *config, const char *file, const char *bytes, size_t size)
{
	const struct setting *settings = config->port.settings;

	config->file = file;
	config->error = config_take_lines(config, bytes, size);
	if (settings[KEY_DEVICE].text && settings[KEY_USB_ID].text)
		config_reject(config, settings[KEY_USB_ID].line,
			      "device and usb_id both name the port: keep one of them");
	if (!settings[KEY_DEVICE].text && !settings[KEY_USB_ID].text)
		config_reject(config, 1, "no port is named: add device or usb_id under [port]");
	return config_validate(config);
}

bool config_read(struct config *config, const char *file)
{
	size_t size;
	char *bytes __free(memory) = file_bytes(file, &size);

	return config_parse(config, file, bytes, size);
}
