// SPDX-License-Identifier: GPL-2.0-only
#include "port/config.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/text.h"

#define CAUSE_LIMIT 2048

const struct setting *set_setting(const struct config *config, unsigned int id, enum key key)
{
	const struct section *set = config->sets[id];

	return set && set->settings[key].text ? &set->settings[key] : &config->port.settings[key];
}

const char *set_profile(const struct config *config, unsigned int id)
{
	bool is_high = id > profile_max_id(find_profile(LG_DEFAULT_PROFILE_NAME));

	/* Only signage takes a Set ID that high. */
	return set_setting(config, id, KEY_PROFILE)->text ?:
		       is_high				  ? "signage" :
							    LG_DEFAULT_PROFILE_NAME;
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

/* A %d in a name or a label stands for the Set ID. */
static char *section_put(struct section *section, enum key key, const char *text, int line)
{
	char *full __free(memory) = NULL;
	const char *mark;

	while ((key == KEY_NAME || key == KEY_LABEL) && (mark = strstr(text, "%d"))) {
		text_add(&full, "%.*s%u", (int)(mark - text), text, section->id);
		text = mark + strlen("%d");
	}
	return put_setting(&port_format, section->settings, key, text_add(&full, "%s", text), line);
}

bool config_put(struct config *config, struct section *section, enum key key, const char *text)
{
	char *fault __free(memory) = section_put(section, key, text, 0);

	return !fault || config_reject(config, 0, "%s", fault);
}

void config_call_sets(struct config *config, enum key key, const char *text)
{
	for_each_set(config, id) {
		if (id || config_set_count(config) == 1)
			config_put(config, config->sets[id], key, text);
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

	if (!parse_number(from, 0, LG_ID_MAX, &first) ||
	    !parse_number(text ? trim(text) : from, first, LG_ID_MAX, &last))
		return false;
	while (first <= last)
		ids->has[first++] = true;
	return true;
}

char *parse_ids(const char *text, struct id_list *ids)
{
	char *copy __free(memory) = must(strdup(text)), *rest = copy;
	bool valid = true;

	*ids = (struct id_list){};
	while (valid && rest)
		valid = parse_range(strsep(&rest, ","), ids);
	if (valid)
		return NULL;
	return text_of("bad Set IDs '%.60s': use decimal numbers up to %d, such as 1, 1-9 or 0,2,5",
		       text, LG_ID_MAX);
}

static char *declare_sets(struct config *config, const char *text, struct id_list *ids, int line)
{
	char *fault = parse_ids(text, ids);

	for (unsigned int id = 0; !fault && id <= LG_ID_MAX; id++) {
		if (ids->has[id] && !config->sets[id])
			config_declare(config, id)->line = line;
	}
	return fault;
}

static char *put_in_sets(struct config *config, const struct id_list *ids, enum key key,
			 const char *text, int line)
{
	char *fault = NULL;

	for (unsigned int id = 0; !fault && id <= LG_ID_MAX; id++) {
		if (ids->has[id])
			fault = section_put(config->sets[id], key, text, line);
	}
	return fault;
}

char *config_add_sets(struct config *config, const char *ids_profile_name, int line)
{
	char *copy __free(memory) = must(strdup(ids_profile_name)), *rest = copy;
	struct id_list ids;
	char *fault = declare_sets(config, strsep(&rest, ":"), &ids, line);
	const char *profile = rest ? trim(strsep(&rest, ":")) : "";
	const char *name = rest ? trim(rest) : "";

	if (!fault && *profile)
		fault = put_in_sets(config, &ids, KEY_PROFILE, profile, line);
	if (!fault && *name)
		fault = put_in_sets(config, &ids, KEY_NAME, name, line);
	return fault;
}

struct port_reader {
	struct config *config;
	/* Of a [set IDS] section: its sets, and the line of each key that it has had. */
	struct id_list ids;
	struct setting seen[KEY_COUNT];
};

static char *begin_port(struct reader *reader, const char *argument UNUSED)
{
	struct section *port = &((struct port_reader *)reader->context)->config->port;

	port->line = reader->line;
	reader->settings = port->settings;
	return NULL;
}

/* "set = IDS:PROFILE:NAME" is the option --set. */
static char *put_set_key(struct reader *reader, const char *name, const char *text)
{
	if (strcasecmp(name, "set") != 0)
		return unknown_key(reader, name);
	return config_add_sets(((struct port_reader *)reader->context)->config, text, reader->line);
}

static char *begin_sets(struct reader *reader, const char *ids)
{
	struct port_reader *own = reader->context;

	reader->settings = memset(own->seen, 0, sizeof(own->seen));
	return declare_sets(own->config, ids, &own->ids, reader->line);
}

static char *put_for_sets(struct reader *reader, size_t key, const char *text)
{
	struct port_reader *own = reader->context;

	own->seen[key].line = reader->line;
	return put_in_sets(own->config, &own->ids, key, text, reader->line);
}

static const struct heading headings[] = {
	{ "port", "[port]", OF_PORT, .begin = begin_port, .put_other = put_set_key },
	{ "set", "[set ID]", OF_SET, .has_argument = true, .begin = begin_sets,
	  .put = put_for_sets },
};

const struct format port_format = {
	key_rules,
	KEY_COUNT,
	headings,
	ARRAY_SIZE(headings),
	.needs_quotes = "#",
	.secret = "keycode",
	.secret_key_advice = "the keycode does not belong here: put it in a file that only root "
			     "can read, and name that in keycode_file",
	.secret_option_advice = "anyone can read a command line: put the keycode in a file, and "
				"use --keycode-file",
	.syntax.text_keys = LIST("label", "inputs"),
};

char *config_take_lines(struct config *config, const char *bytes, size_t size)
{
	struct port_reader own = { .config = config };
	struct reader reader = { .format = &port_format, .context = &own };

	return read_settings(&reader, config->file, bytes, size);
}

void config_print_keys(const struct config *config, unsigned int flags, FILE *out)
{
	fputs("[port]\n", out);
	print_settings(&port_format, config->port.settings, flags, out);
	for_each_set(config, id) {
		fprintf(out, "\n[set %u]\n", id);
		print_settings(&port_format, config->sets[id]->settings, flags, out);
	}
}

void config_print(const struct config *config, FILE *out)
{
	config_print_keys(config, OF_PORT | OF_SET, out);
}

void config_undeclare(struct config *config, unsigned int id)
{
	free_settings(&port_format, config->sets[id]->settings);
	free(config->sets[id]);
	config->sets[id] = NULL;
}

void config_free(struct config *config)
{
	free_settings(&port_format, config->port.settings);
	for_each_set(config, id)
		config_undeclare(config, id);
	free(config->error);
	*config = (struct config){};
}
