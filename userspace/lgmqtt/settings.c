// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/settings.h"

#include <ctype.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"
#include "lgmqtt/topics.h"

#define LEVEL_CHARACTERS NAME_CHARACTERS "."
#define PASSWORD_ADVICE \
	"a password does not belong here: put it in a file of its own, and name that in "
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

static SPELLER(spell_broker)
{
	struct broker_url url;
	char *address __free(memory) =
		parse_broker_url(text, &url) ? address_text(&url.address) : NULL;

	return address ? text_of("%s%s", schemes[url.uses_tls].name, address) : NULL;
}

static char *copy_if(bool valid, const char *text)
{
	return valid ? must(strdup(text)) : NULL;
}

static SPELLER(spell_host_name)
{
	return copy_if(made_of(text, LEVEL_CHARACTERS) && strlen(text) <= MAX_LEVEL_LENGTH &&
			       strcmp(text, EVERY_HOST) != 0,
		       text);
}

static SPELLER(spell_prefix)
{
	size_t length = strlen(text) - ends_with(text, "/");

	if (!made_of(text, LEVEL_CHARACTERS "/") || length > MAX_LEVEL_LENGTH || *text == '/' ||
	    strstr(text, "//"))
		return NULL;
	return must(strndup(text, length));
}

/* Takes only text that can be printed to a file and read back the same. */
static SPELLER(spell_text)
{
	size_t length = strlen(text);
	bool valid = length && length <= 512 && *text != ' ' && text[length - 1] != ' ';

	for (const char *letter = text; *letter; letter++)
		valid &= !iscntrl((unsigned char)*letter) && *letter != '"';
	return copy_if(valid, text);
}

static const struct key_rule rules[MQTT_KEYS] = {
	[MQTT_BROKER] = { "broker", NO_OPTION, spell_broker,
			  "mqtt://HOST[:PORT] or mqtts://HOST[:PORT], with no user or password",
			  .alias = "url" },
	[MQTT_HOST_NAME] = { "host_name", 0, spell_host_name,
			     "up to 64 of a-z A-Z 0-9 _ - . other than '" EVERY_HOST "'" },
	[MQTT_PREFIX] = { "prefix", 0, spell_prefix, PREFIX_FORM },
	[MQTT_USER] = { "user", 0, spell_text, "the name that the broker knows" },
	[MQTT_PASSWORD_FILE] = { "password_file", 0, spell_text,
				 "the path of a file that holds the password" },
	[MQTT_CA_FILE] = { "ca_file", 0, spell_text, "the path of a file of certificates" },
	[MQTT_DISCOVERY_PREFIX] = { "discovery_prefix", 0, spell_prefix, PREFIX_FORM },
	[MQTT_NO_DISCOVERY] = { "no_discovery", BARE_OPTION, spell_switch, "on or off" },
};

static const struct heading heading = { "mqtt", "[mqtt]" };

const struct format mqtt_format = {
	rules,
	MQTT_KEYS,
	&heading,
	1,
	.needs_quotes = "#;'",
	.secret = "password",
	.secret_key_advice = PASSWORD_ADVICE "password_file",
	.secret_option_advice = PASSWORD_ADVICE "--password-file",
	.quotes_no_value = true,
};

static const char *contradiction(const struct setting settings[MQTT_KEYS])
{
	const char *broker = settings[MQTT_BROKER].text;

	if (!broker)
		return "no broker is named: give one, such as mqtt://localhost";
	if (!settings[MQTT_HOST_NAME].text)
		return "this machine's name cannot be part of a topic: give a host_name";
	if (settings[MQTT_PASSWORD_FILE].text && !settings[MQTT_USER].text)
		return "a password_file needs a user too";
	if (settings[MQTT_CA_FILE].text && !starts_with(broker, schemes[true].name))
		return "a ca_file is for TLS, which mqtt:// does not use: write mqtts://";
	if (!strcmp(settings[MQTT_PREFIX].text, settings[MQTT_DISCOVERY_PREFIX].text))
		return "prefix and discovery_prefix must differ";
	return NULL;
}

char *settings_complete(struct setting settings[MQTT_KEYS], const char *machine_name)
{
	char *host __free(memory) = must(strndup(machine_name, strcspn(machine_name, ".")));
	const char *const defaults[MQTT_KEYS] = {
		[MQTT_HOST_NAME] = is_one_of(host, LIST("", "(none)")) ? "localhost" : host,
		[MQTT_PREFIX] = "lgdisplay",
		[MQTT_DISCOVERY_PREFIX] = "homeassistant",
		[MQTT_NO_DISCOVERY] = "off",
	};

	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++) {
		if (!settings[key].text && defaults[key])
			settings[key].text = rules[key].spell(&rules[key], defaults[key]);
	}
	return copy_of(contradiction(settings));
}

void settings_print(const struct setting settings[MQTT_KEYS], FILE *out)
{
	fputs("[mqtt]\n", out);
	print_settings(&mqtt_format, settings, 0, out);
}
