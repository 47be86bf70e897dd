/* SPDX-License-Identifier: GPL-2.0-only */
/* lgmqtt's settings, whether they came from [mqtt] in a file or from options. */
#ifndef LGMQTT_SETTINGS_H
#define LGMQTT_SETTINGS_H

#include "conf/address.h"
#include "conf/format.h"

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

extern const struct format mqtt_format;

struct broker_url {
	struct address address;
	bool uses_tls;
};

bool parse_broker_url(const char *text, struct broker_url *url);

/* Fills in the defaults, and checks what no single value shows. Returns a fault or NULL. */
char *settings_complete(struct setting settings[MQTT_KEYS], const char *machine_name);

/* Prints a file that means the same. */
void settings_print(const struct setting settings[MQTT_KEYS], FILE *out);

#endif
