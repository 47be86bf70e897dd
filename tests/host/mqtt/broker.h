/* SPDX-License-Identifier: GPL-2.0-only */
/* A stand-in for lgmqtt's connection. It records what is published, and hands messages in. */
#ifndef MQTT_BROKER_H
#define MQTT_BROKER_H

#include "live/world.h"

#define OURS "lgdisplay/pi/"

extern struct broker_stand_in {
	bool is_offline, has_backlog;
	/* Optional: it gets each message, in place of published(). */
	void (*on_publish)(const char *topic, const char *payload);
} broker;

/* Begins the world, and lgmqtt in it. */
void lgmqtt_begin(void);
void receive(const char *topic, const char *payload, bool is_retained);
/* As reads(), for the payloads on topics that match the glob. Other topics' are kept. */
const char *published(const char *pattern);

#endif
