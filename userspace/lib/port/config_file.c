// SPDX-License-Identifier: GPL-2.0-only
#include "port/config_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "conf/lexer.h"

struct reader {
	struct config *config;
	enum {
		IN_NOTHING,
		IN_PORT,
		IN_SETS
	} place;
	struct id_list ids;
	int first_line[KEY_COUNT]; /* of each key in this section */
};

#define reject(reader, ...) config_reject((reader)->config, (reader)->config->line, __VA_ARGS__)

static void begin_section(struct reader *reader, char *heading)
{
	memset(reader->first_line, 0, sizeof(reader->first_line));
	reader->place = IN_NOTHING;
	if (!strcmp(heading, "port")) {
		reader->place = IN_PORT;
		reader->config->port.line = reader->config->line;
	} else if (!starts_with(heading, "set")) {
		reject(reader, "unknown section [%s]: use [port] or [set ID]", heading);
	} else if (config_parse_ids(reader->config, unquote(heading + 3), &reader->ids)) {
		reader->place = IN_SETS;
		for (unsigned int id = 0; id <= MAX_SET_ID; id++) {
			if (reader->ids.has[id])
				config_declare(reader->config, id);
		}
	}
}

static bool reject_key(struct reader *reader, const char *name, unsigned int scope)
{
	char known[256], *end = known;

	if (!strcasecmp(name, "keycode"))
		return reject(reader, "the keycode does not belong here: put it in a file that "
				      "only root can read, and name that in keycode_file");
	*end = '\0';
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (key_rules[key].flags & scope)
			end = stpcpy(stpcpy(end, " "), key_rules[key].name);
	}
	return reject(reader, "unknown key '%.60s': this section takes%s", name, known);
}

static bool take_key(struct reader *reader, const char *name, const char *value)
{
	unsigned int scope = reader->place == IN_PORT ? OF_PORT : OF_SET;
	struct config *config = reader->config;
	enum key key = find_key(name);
	int earlier;

	if (reader->place == IN_NOTHING)
		return reject(reader, "a key needs a heading above it: add [port] or [set ID]");
	if (reader->place == IN_PORT && !strcasecmp(name, "set"))
		return config_add_sets(config, value);
	if (key == KEY_COUNT)
		return reject_key(reader, name, scope);
	if (!(key_rules[key].flags & scope))
		return reject(reader, "%s belongs under %s: move it there", key_rules[key].name,
			      scope == OF_PORT ? "[set ID]" : "[port]");

	earlier = scope == OF_PORT ? config->port.settings[key].line : reader->first_line[key];
	if (earlier)
		return reject(reader, "%s was already given on line %d: keep one of them",
			      key_rules[key].name, earlier);
	reader->first_line[key] = config->line;

	if (scope == OF_PORT)
		return config_put(config, &config->port, key, value);
	for (unsigned int id = 0; id <= MAX_SET_ID; id++) {
		if (reader->ids.has[id] && !config_put(config, config->sets[id], key, value))
			return false;
	}
	return true;
}

static void take_lines(struct reader *reader, const char *text)
{
	struct lexer line = { .rest = text };

	while (next_line(&line)) {
		reader->config->line = line.number;
		if (line.kind == HEADING_LINE)
			begin_section(reader, line.name);
		else if (line.kind == KEY_LINE)
			take_key(reader, line.name, line.value);
		else if (line.kind == FAULTY_LINE)
			reject(reader, "%s", line.fault);
	}
	reader->config->line = 0;
}

bool config_parse(struct config *config, const char *file, const char *bytes, size_t size)
{
	struct reader reader = { .config = config };
	const struct setting *settings = config->port.settings;
	const char *fault;
	char *text;
	int line;

	config->file = file;
	fault = text_fault(bytes, size, &line);
	if (fault)
		return config_reject(config, line, "%s", fault);
	text = must(strndup(bytes, size));
	take_lines(&reader, text);
	free(text);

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
	char *bytes = file_bytes(file, &size);
	bool valid;

	config->file = file;
	if (!bytes)
		return config_reject(config, 0, "cannot read %s: %s", file, strerror(errno));
	valid = config_parse(config, file, bytes, size);
	free(bytes);
	return valid;
}
