// SPDX-License-Identifier: GPL-2.0-only
#include "common/config_file.h"

#include <errno.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

#include "common/words.h"

#define MAX_LINE 1021
/* inih would cut a longer heading short without a word. */
#define MAX_HEADING 48
/* inih reports keys only, so each heading is followed by this one, which no line can start. */
#define HEADING_KEY "\001"

struct reader {
	struct config *config;
	char *rest;
	const char *value; /* of the line that inih has */
	bool heading_pending;
	bool awaiting_key; /* inih has a line, and has not yet made sense of it */
	enum {
		IN_NOTHING,
		IN_PORT,
		IN_SETS
	} place;
	struct id_list ids;
	int first_line[KEY_COUNT]; /* of each key in this section */
};

#define reject(reader, ...) config_reject((reader)->config, (reader)->config->line, __VA_ARGS__)

/* What word processors and web pages leave in pasted text. */
static const struct {
	const char *from, *to;
} plain_forms[] = {
	{ "\ufeff", "" },   { "\u200b", "" },	{ "\u00a0", " " }, { "\u202f", " " },
	{ "\u201c", "\"" }, { "\u201d", "\"" }, { "\u2018", "'" }, { "\u2019", "'" },
	{ "\032", "" },	    { "\r", "\n" },
};

/* Returns the text's new end. */
static char *simplify_end(const char *text, char *end)
{
	for (size_t i = 0; i < ARRAY_SIZE(plain_forms); i++) {
		size_t length = strlen(plain_forms[i].from);

		if ((size_t)(end - text) >= length &&
		    !memcmp(end - length, plain_forms[i].from, length))
			return stpcpy(end - length, plain_forms[i].to);
	}
	return end;
}

static char *plain_text(const char *bytes, size_t size)
{
	char *text = must(malloc(size + 1)), *end = text;

	for (size_t i = 0; i < size; i++) {
		if (i && bytes[i - 1] == '\r' && bytes[i] == '\n')
			continue;
		*end++ = bytes[i];
		if (bytes[i] < ' ' || bytes[i] > '~')
			end = simplify_end(text, end);
	}
	*end = '\0';
	return text;
}

/* A comment starts a line, or follows white space or a heading, outside quotes. */
static char *without_comment(char *line)
{
	char quote = '\0';

	for (char *at = line; *at; at++) {
		bool starts_word = at == line || strchr(" \t", at[-1]);

		if (quote) {
			quote = *at == quote ? '\0' : quote;
		} else if (strchr("\"'", *at) && (starts_word || strchr("=:", at[-1]))) {
			quote = *at;
		} else if (strchr("#;", *at) && (starts_word || at[-1] == ']')) {
			*at = '\0';
			break;
		}
	}
	return trim(line);
}

static bool line_is_usable(struct reader *reader, const char *line)
{
	size_t length = strlen(line);

	if (length > MAX_LINE)
		return reject(reader, "the line is over %d characters: shorten it", MAX_LINE);
	if (line[0] == '[' && length > MAX_HEADING)
		return reject(reader, "the heading is over %d characters: split the section",
			      MAX_HEADING);
	if (line[0] == '[' && strchr(line, ']') != line + length - 1)
		return reject(reader, "a heading stands alone in brackets, as [port] or [set 1]");
	if (strchr(line, HEADING_KEY[0]))
		return reject(reader, "the line holds a control character: retype it");
	return length;
}

/* inih takes only 200 characters a line, so a value stays here until inih reports its key. */
static void hand_over(struct reader *reader, const char *line, char *buffer, int room)
{
	size_t length = strcspn(line, line[0] == '[' ? "" : "=:");

	length += line[length] != '\0';
	reader->value = line + length;
	snprintf(buffer, room, "%.*s", (int)length, line);
}

/* Lines reach inih without indentation, which it would take for a continued value. */
static char *next_line(char *buffer, int room, void *context)
{
	struct reader *reader = context;

	if (reader->heading_pending) {
		reader->heading_pending = false;
		snprintf(buffer, room, HEADING_KEY "=");
		return buffer;
	}
	if (reader->awaiting_key)
		reject(reader, "expected KEY = VALUE, a [heading] or a # comment");
	reader->awaiting_key = false;
	while (reader->rest) {
		const char *line = without_comment(strsep(&reader->rest, "\n"));

		reader->config->line++;
		if (line_is_usable(reader, line)) {
			reader->heading_pending = line[0] == '[';
			reader->awaiting_key = true;
			hand_over(reader, line, buffer, room);
			return buffer;
		}
	}
	return NULL;
}

static char *unquote(char *text)
{
	size_t length;

	text = trim(text);
	length = strlen(text);
	if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
		return text;
	text[length - 1] = '\0';
	return trim(text + 1);
}

static void begin_section(struct reader *reader, char *heading)
{
	heading = lower(unquote(heading));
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

static int on_key(void *context, const char *section, const char *name,
		  const char *value __attribute__((unused)))
{
	struct reader *reader = context;
	bool is_heading = !strcmp(name, HEADING_KEY);
	char *text = must(strdup(is_heading ? section : reader->value));
	char *key = must(strdup(name));

	reader->awaiting_key = false;
	if (is_heading)
		begin_section(reader, text);
	else
		take_key(reader, unquote(key), unquote(text));
	free(key);
	free(text);
	return true;
}

static int line_at(const char *bytes, size_t offset)
{
	int line = 1;

	while (offset--)
		line += bytes[offset] == '\n';
	return line;
}

static bool is_text(struct config *config, const char *bytes, size_t size)
{
	const char *nul = memchr(bytes, '\0', size);

	if (size > MAX_CONFIG_BYTES)
		return config_reject(config, line_at(bytes, MAX_CONFIG_BYTES),
				     "the file is over 1 MiB: is it the right one?");
	if (size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2) ||
			  !bytes[0] != !bytes[1]))
		return config_reject(config, 1, "the file is UTF-16: save it as UTF-8");
	if (nul)
		return config_reject(config, line_at(bytes, nul - bytes),
				     "a NUL byte: save the file as UTF-8 text");
	return true;
}

bool config_parse(struct config *config, const char *file, const char *bytes, size_t size)
{
	struct reader reader = { .config = config };
	const struct setting *settings = config->port.settings;
	char *text;

	config->file = file;
	if (!is_text(config, bytes, size))
		return false;
	reader.rest = text = plain_text(bytes, size);
	if (ini_parse_stream(next_line, &reader, on_key, &reader))
		reject(&reader, "the file could not be parsed");
	free(text);
	config->line = 0;

	if (settings[KEY_DEVICE].text && settings[KEY_USB_ID].text)
		config_reject(config, settings[KEY_USB_ID].line,
			      "device and usb_id both name the port: keep one of them");
	if (!settings[KEY_DEVICE].text && !settings[KEY_USB_ID].text)
		config_reject(config, 1, "no port is named: add device or usb_id under [port]");
	return config_validate(config);
}

char *config_file_bytes(const char *file, size_t *size)
{
	FILE *stream = fopen(file, "re");
	char *bytes;
	int error;

	if (!stream)
		return NULL;
	bytes = must(malloc(MAX_CONFIG_BYTES + 2));
	*size = fread(bytes, 1, MAX_CONFIG_BYTES + 1, stream);
	bytes[*size] = '\0';
	error = ferror(stream) ? errno : 0;
	fclose(stream);
	if (!error)
		return bytes;
	free(bytes);
	errno = error;
	return NULL;
}

bool config_read(struct config *config, const char *file)
{
	size_t size;
	char *bytes = config_file_bytes(file, &size);
	bool valid;

	config->file = file;
	if (!bytes)
		return config_reject(config, 0, "cannot read %s: %s", file, strerror(errno));
	valid = config_parse(config, file, bytes, size);
	free(bytes);
	return valid;
}
