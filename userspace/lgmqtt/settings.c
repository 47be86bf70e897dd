// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/settings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"
#include "conf/lexer.h"
#include "lgmqtt/topics.h"
#include "port/keys.h"

#define LEVEL_CHARACTERS NAME_CHARACTERS "."
#define PREFIX_FORM "up to 64 of a-z A-Z 0-9 _ - . with / between levels"

static const struct {
	const char *name;
	unsigned int port;
} schemes[] = { [false] = { "mqtt://", 1883 }, [true] = { "mqtts://", 8883 } };

bool parse_broker_url(const char *text, struct broker_url *url)
{
	url->uses_tls = !strncasecmp(text, schemes[true].name, strlen(schemes[true].name));
	return parse_url_of(schemes[url->uses_tls].name, schemes[url->uses_tls].port, text,
			    &url->address);
}

static char *spell_broker(const char *text)
{
	struct broker_url url;
	char *address, *spelt;

	if (!parse_broker_url(text, &url))
		return NULL;
	address = address_text(&url.address);
	spelt = text_of("%s%s", schemes[url.uses_tls].name, address);
	free(address);
	return spelt;
}

static char *copy_if(bool valid, const char *text)
{
	return valid ? must(strdup(text)) : NULL;
}

static char *spell_host_name(const char *text)
{
	return copy_if(made_of(text, LEVEL_CHARACTERS) && strlen(text) <= MAX_LEVEL_LENGTH &&
			       strcmp(text, EVERY_HOST) != 0,
		       text);
}

static char *spell_prefix(const char *text)
{
	size_t length = strlen(text) - ends_with(text, "/");

	if (!made_of(text, LEVEL_CHARACTERS "/") || length > MAX_LEVEL_LENGTH || *text == '/' ||
	    strstr(text, "//"))
		return NULL;
	return must(strndup(text, length));
}

/* Only what a file can hold between quotes, and mean the same. */
static char *spell_text(const char *text)
{
	size_t length = strlen(text);
	bool valid = length && length <= 512 && *text != ' ' && text[length - 1] != ' ';

	for (const char *letter = text; *letter; letter++)
		valid &= !iscntrl((unsigned char)*letter) && *letter != '"';
	return copy_if(valid, text);
}

static char *spell_on_off(const char *text)
{
	const struct key_rule *any_switch = &key_rules[KEY_SILENT_STANDBY];

	return any_switch->spell(any_switch, text);
}

static const struct {
	const char *name;
	char *(*spell)(const char *text); /* NULL if it is not a value */
	const char *form, *fallback;
} rules[MQTT_KEYS] = {
	[MQTT_BROKER] = { "broker", spell_broker,
			  "mqtt://HOST[:PORT] or mqtts://HOST[:PORT], with no user or password",
			  NULL },
	[MQTT_HOST_NAME] = { "host_name", spell_host_name,
			     "up to 64 of a-z A-Z 0-9 _ - . other than '" EVERY_HOST "'", NULL },
	[MQTT_PREFIX] = { "prefix", spell_prefix, PREFIX_FORM, "lgdisplay" },
	[MQTT_USER] = { "user", spell_text, "the name that the broker knows", NULL },
	[MQTT_PASSWORD_FILE] = { "password_file", spell_text,
				 "the path of a file that holds the password", NULL },
	[MQTT_CA_FILE] = { "ca_file", spell_text, "the path of a file of certificates", NULL },
	[MQTT_DISCOVERY_PREFIX] = { "discovery_prefix", spell_prefix, PREFIX_FORM,
				    "homeassistant" },
	[MQTT_NO_DISCOVERY] = { "no_discovery", spell_on_off, "on or off", "off" },
};

/* A wrong value is not quoted, since it may hold the password. */
char *settings_put(struct settings *settings, enum mqtt_key key, const char *text)
{
	char *value = rules[key].spell(text);

	if (!value)
		return text_of("%s takes %s", rules[key].name, rules[key].form);
	free(settings->values[key]);
	settings->values[key] = value;
	return NULL;
}

static enum mqtt_key key_named(const char *name)
{
	enum mqtt_key key = 0;

	while (key < MQTT_KEYS && strcmp(rules[key].name, name) != 0)
		key++;
	return strcmp(name, "url") != 0 ? key : MQTT_BROKER;
}

static char *explain_unknown_key(const char *name)
{
	char known[128] = "", *end = known;

	if (!strcmp(name, "password"))
		return must(strdup(PASSWORD_ADVICE "password_file"));
	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++)
		end = stpcpy(stpcpy(end, " "), rules[key].name);
	return text_of("unknown key '%.60s': [mqtt] takes%s", name, known);
}

struct reader {
	struct settings *settings;
	bool in_section;
	int first_line[MQTT_KEYS];
};

static char *take_key(struct reader *reader, const struct lexer *line)
{
	enum mqtt_key key = key_named(replace_all(lower(line->name), '-', '_'));

	if (!reader->in_section)
		return must(strdup("a key needs a heading above it: add [mqtt]"));
	if (key == MQTT_KEYS)
		return explain_unknown_key(line->name);
	if (reader->first_line[key])
		return text_of("%s was already given on line %d: keep one of them", rules[key].name,
			       reader->first_line[key]);
	reader->first_line[key] = line->number;
	return settings_put(reader->settings, key, line->value);
}

static char *take_line(struct reader *reader, const struct lexer *line)
{
	if (line->kind == FAULTY_LINE)
		return must(strdup(line->fault));
	if (line->kind == KEY_LINE)
		return take_key(reader, line);
	if (line->kind == HEADING_LINE && strcmp(line->name, "mqtt") != 0)
		return text_of("unknown section [%.60s]: use [mqtt]", line->name);
	reader->in_section |= line->kind == HEADING_LINE;
	return NULL;
}

char *settings_parse(struct settings *settings, const char *file, const char *bytes, size_t size)
{
	struct reader reader = { .settings = settings };
	char *text, *first_fault = NULL;
	struct lexer line = {};
	const char *not_text = text_fault(bytes, size, &line.number);

	if (not_text)
		return text_of("%s:%d: %s", file, line.number, not_text);
	line.rest = text = must(strndup(bytes, size));
	while (next_line(&line)) {
		char *fault = take_line(&reader, &line);

		if (fault && !first_fault)
			first_fault = text_of("%s:%d: %s", file, line.number, fault);
		free(fault);
	}
	free(text);
	return first_fault;
}

static const char *contradiction(char *const values[])
{
	if (!values[MQTT_BROKER])
		return "no broker is named: give one, such as mqtt://localhost";
	if (!values[MQTT_HOST_NAME])
		return "this machine's name cannot be part of a topic: give a host_name";
	if (values[MQTT_PASSWORD_FILE] && !values[MQTT_USER])
		return "a password_file needs a user too";
	if (values[MQTT_CA_FILE] && !starts_with(values[MQTT_BROKER], schemes[true].name))
		return "a ca_file is for TLS, which mqtt:// does not use: write mqtts://";
	if (!strcmp(values[MQTT_PREFIX], values[MQTT_DISCOVERY_PREFIX]))
		return "prefix and discovery_prefix must differ";
	return NULL;
}

char *settings_complete(struct settings *settings, const char *machine_name)
{
	char *short_name = must(strndup(machine_name, strcspn(machine_name, ".")));
	bool has_name = *short_name && strcmp(short_name, "(none)") != 0;
	char **values = settings->values;
	const char *fault;

	if (!values[MQTT_HOST_NAME])
		values[MQTT_HOST_NAME] = spell_host_name(has_name ? short_name : "localhost");
	free(short_name);
	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++) {
		if (!values[key] && rules[key].fallback)
			values[key] = must(strdup(rules[key].fallback));
	}
	fault = contradiction(values);
	return copy_if(fault, fault);
}

void settings_print(const struct settings *settings, FILE *out)
{
	fputs("[mqtt]\n", out);
	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++) {
		const char *value = settings->values[key];

		if (value)
			fprintf(out, strpbrk(value, "#;'") ? "%s = \"%s\"\n" : "%s = %s\n",
				rules[key].name, value);
	}
}

void settings_free(struct settings *settings)
{
	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++)
		free(settings->values[key]);
	*settings = (struct settings){};
}
