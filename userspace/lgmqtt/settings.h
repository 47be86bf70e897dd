/* SPDX-License-Identifier: GPL-2.0-only */
/* lgmqtt's settings, whether they came from [mqtt] in a file or from options. */
#ifndef LGMQTT_SETTINGS_H
#define LGMQTT_SETTINGS_H

#include <stdio.h>

#include "conf/address.h"

enum mqtt_key {
	MQTT_BROKER,
	MQTT_HOST_NAME,
	MQTT_PREFIX,
	MQTT_USER,
	MQTT_PASSWORD_FILE,
	MQTT_CA_FILE,
	MQTT_DISCOVERY_PREFIX,
	MQTT_NO_DISCOVERY,
	MQTT_KEYS,
};

/* Starts out as all zeroes. */
struct settings {
	char *values[MQTT_KEYS]; /* checked, and in their one spelling; NULL if not given */
};

#define PASSWORD_ADVICE \
	"a password does not belong here: put it in a file of its own, and name that in "

struct broker_url {
	struct address address;
	bool uses_tls;
};

bool parse_broker_url(const char *text, struct broker_url *url);

/* These print nothing. Each returns NULL, or what is wrong, to be freed. */
char *settings_put(struct settings *settings, enum mqtt_key key, const char *text);
char *settings_parse(struct settings *settings, const char *file, const char *bytes, size_t size);
/* Fills in the defaults, and checks what no single value shows. */
char *settings_complete(struct settings *settings, const char *machine_name);

/* Prints a file that means the same. */
void settings_print(const struct settings *settings, FILE *out);
void settings_free(struct settings *settings);

#endif
