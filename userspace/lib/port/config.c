// SPDX-License-Identifier: GPL-2.0-only
#include "port/config.h"

#include <search.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/text.h"
#include "conf/address.h"

#define CAUSE_LIMIT 2048

/* A set's directory lies in its port's, beside these. */
#define PORT_FILES                                                                           \
	LIST("new_set", "delete_set", "profiles", "scan", "timeout_ms", "slot_ms", "gap_ms", \
	     "cache_ms", "poll_ms", "statistics", "subsystem", "uevent")

const struct setting *set_setting(const struct config *config, unsigned int id, enum key key)
{
	const struct section *set = config->sets[id];

	return set && set->settings[key].text ? &set->settings[key] : &config->port.settings[key];
}

const char *set_profile(const struct config *config, unsigned int id)
{
	return set_setting(config, id, KEY_PROFILE)->text ?: DEFAULT_PROFILE;
}

unsigned int config_set_count(const struct config *config)
{
	unsigned int count = 0;

	for_each_set(config, id)
		count++;
	return count;
}

struct section *config_declare(struct config *config, unsigned int id)
{
	if (!config->sets[id]) {
		config->sets[id] = must(calloc(1, sizeof(struct section)));
		config->sets[id]->line = config->line;
		config->sets[id]->id = id;
	}
	return config->sets[id];
}

bool config_reject(struct config *config, int line, const char *format, ...)
{
	va_list arguments;
	char cause[CAUSE_LIMIT];

	if (config->error)
		return false;
	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
	config->error =
		line ? text_of("%s:%d: %s", config->file, line, cause) : must(strdup(cause));
	return false;
}

/* To be freed. */
static char *with_id(const char *name, unsigned int id)
{
	const char *mark = strstr(name, "%d");

	if (!mark)
		return must(strdup(name));
	return text_of("%.*s%u%s", (int)(mark - name), name, id, mark + strlen("%d"));
}

bool config_put(struct config *config, struct section *section, enum key key, const char *text)
{
	const struct key_rule *rule = &key_rules[key];
	char *name = key == KEY_NAME ? with_id(text, section->id) : NULL;
	char *value = rule->spell(rule, name ?: text);

	free(name);
	if (!value && (rule->flags & NEVER_QUOTED))
		return config_reject(config, config->line, "bad %s: use %s", rule->name,
				     rule->expected);
	if (!value)
		return config_reject(config, config->line, "bad %s '%.60s': use %s", rule->name,
				     text, rule->expected);
	free(section->settings[key].text);
	section->settings[key] = (struct setting){ value, config->line };
	return true;
}

void config_name_sets(struct config *config, const char *name)
{
	for_each_set(config, id) {
		if (id || config_set_count(config) == 1)
			config_put(config, config->sets[id], KEY_NAME, name);
	}
}

void config_drop(struct section *section, enum key key)
{
	free(section->settings[key].text);
	section->settings[key] = (struct setting){};
}

static bool parse_range(char *text, struct id_list *ids)
{
	const char *from = trim(strsep(&text, "-"));
	unsigned int first, last;

	if (!parse_number(from, 0, MAX_SET_ID, &first) ||
	    !parse_number(text ? trim(text) : from, first, MAX_SET_ID, &last))
		return false;
	while (first <= last)
		ids->has[first++] = true;
	return true;
}

bool config_parse_ids(struct config *config, const char *text, struct id_list *ids)
{
	char *copy = must(strdup(text)), *rest = copy;
	bool valid = true;

	*ids = (struct id_list){};
	while (valid && rest)
		valid = parse_range(strsep(&rest, ","), ids);
	free(copy);
	return valid || config_reject(config, config->line,
				      "bad Set IDs '%.60s': use decimal numbers up to %d, such as "
				      "1, 1-9 or 0,2,5",
				      text, MAX_SET_ID);
}

bool config_add_sets(struct config *config, const char *ids_profile_name)
{
	char *copy = must(strdup(ids_profile_name)), *rest = copy;
	const char *id_text = strsep(&rest, ":");
	const char *profile = rest ? trim(strsep(&rest, ":")) : "";
	const char *name = rest ? trim(rest) : "";
	struct id_list ids;
	bool valid = config_parse_ids(config, id_text, &ids);

	for (unsigned int id = 0; valid && id <= MAX_SET_ID; id++) {
		struct section *set = ids.has[id] ? config_declare(config, id) : NULL;

		if (set && *profile)
			valid = config_put(config, set, KEY_PROFILE, profile);
		if (set && *name && valid)
			valid = config_put(config, set, KEY_NAME, name);
	}
	free(copy);
	return valid;
}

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
	if (!only || config_set_count(config) > 1 || strcmp(set_profile(config, only), "tv") != 0)
		config_reject(config, device->line,
			      "ip:// reaches one TV: declare one set, not 0, with the tv profile. "
			      "For signage and serial servers, use tcp://");
}

static void reject_watch(struct config *config, int line, const char *file, const char *profile)
{
	struct strings files = {};
	const char *readable;
	char *list;

	for (size_t i = 0; (readable = profile_readable_file(find_profile(profile), i)); i++)
		strings_add(&files, readable);
	list = strings_join(&files, " ");
	config_reject(config, line,
		      "cannot watch '%.60s' in profile %s: use none, or any of %s fault", file,
		      profile, list);
	free(list);
	strings_free(&files);
}

static void validate_watch(struct config *config, unsigned int id)
{
	const struct setting *watch = set_setting(config, id, KEY_WATCH);
	const char *profile = set_profile(config, id);
	bool is_open = config->detects_profiles && !set_setting(config, id, KEY_PROFILE)->text;
	struct strings files;

	if (!watch->text || !strcmp(watch->text, "none"))
		return;
	files = strings_split(watch->text, " ");
	for_each_string(file, &files) {
		if (profile_polls(find_profile(profile), file))
			continue;
		if (!is_open || !any_profile_reads(file))
			reject_watch(config, watch->line, file, profile);
	}
	strings_free(&files);
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(((const struct section *)a)->settings[KEY_NAME].text,
		      ((const struct section *)b)->settings[KEY_NAME].text);
}

/* @named is a tree of the sets that came before. */
static void validate_name(struct config *config, const struct section *set, void **named)
{
	const struct setting *name = &set->settings[KEY_NAME];
	const struct section *first;

	if (!name->text)
		return;
	if (is_one_of(name->text, PORT_FILES))
		config_reject(config, name->line,
			      "the name '%s' belongs to a file of the port: choose another",
			      name->text);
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
	if (!config_set_count(config))
		validate_watch(config, 1);
	for_each_set(config, id) {
		const char *profile = set_profile(config, id);
		unsigned int max_id = profile_max_id(find_profile(profile));

		if (id > max_id)
			config_reject(config, config->sets[id]->line,
				      "Set ID %u is too high for profile %s: use up to %u, or the "
				      "signage profile",
				      id, profile, max_id);
		validate_watch(config, id);
		validate_name(config, config->sets[id], &named);
		if (config->error)
			break;
	}
	tdestroy(named, keep_item);
	return !config->error;
}

void config_print_setting(enum key key, const char *text, FILE *out)
{
	fprintf(out, strchr(text, '#') ? "%s = \"%s\"" : "%s = %s", key_rules[key].name, text);
}

static void print_section(const struct section *section, unsigned int flags, FILE *out)
{
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (!section->settings[key].text || !(key_rules[key].flags & flags))
			continue;
		config_print_setting(key, section->settings[key].text, out);
		fputc('\n', out);
	}
}

void config_print_keys(const struct config *config, unsigned int flags, FILE *out)
{
	fputs("[port]\n", out);
	print_section(&config->port, flags, out);
	for_each_set(config, id) {
		fprintf(out, "\n[set %u]\n", id);
		print_section(config->sets[id], flags, out);
	}
}

void config_print(const struct config *config, FILE *out)
{
	config_print_keys(config, OF_PORT | OF_SET, out);
}

static void free_section(struct section *section)
{
	for (enum key key = 0; key < KEY_COUNT; key++)
		free(section->settings[key].text);
}

void config_undeclare(struct config *config, unsigned int id)
{
	free_section(config->sets[id]);
	free(config->sets[id]);
	config->sets[id] = NULL;
}

void config_free(struct config *config)
{
	free_section(&config->port);
	for_each_set(config, id)
		config_undeclare(config, id);
	free(config->error);
	*config = (struct config){};
}
