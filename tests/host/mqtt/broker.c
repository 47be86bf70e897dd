// SPDX-License-Identifier: GPL-2.0-only
#include "mqtt/broker.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "lgmqtt/inbox.h"
#include "lgmqtt/mirror.h"
#include "lgmqtt/topics.h"

struct broker_stand_in broker;

static struct strings topics, payloads;

bool broker_is_connected(void)
{
	return !broker.is_offline;
}

bool broker_has_backlog(void)
{
	return broker.has_backlog;
}

void broker_publish(char *topic, const char *payload)
{
	if (broker.on_publish) {
		broker.on_publish(topic, payload);
	} else if (!broker.is_offline) {
		strings_add(&topics, topic);
		strings_add(&payloads, payload);
	}
	free(topic);
}

void broker_retain(char *topic, const char *payload)
{
	broker_publish(topic, payload);
}

const char *published(const char *pattern)
{
	struct strings found = {};

	for (size_t i = 0; i < topics.count; i++) {
		if (*topics.items[i] && !fnmatch(pattern, topics.items[i], 0)) {
			strings_add(&found, payloads.items[i]);
			*topics.items[i] = '\0';
		}
	}
	return drain(&found);
}

void receive(const char *topic, const char *payload, bool is_retained)
{
	take_message(&(struct message){ topic, *payload ? payload : NULL, strlen(payload),
					is_retained });
}

void lgmqtt_begin(void)
{
	world_begin();
	topics_begin("lgdisplay", "pi", "homeassistant");
	if (mirror_start())
		die("lgmqtt did not start");
}
