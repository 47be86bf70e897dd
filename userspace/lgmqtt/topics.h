/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of lgmqtt's topics: making them, and taking apart those that arrive. */
#ifndef LGMQTT_TOPICS_H
#define LGMQTT_TOPICS_H

#include <stdbool.h>

#define EVERY_HOST "all"
#define MAX_LEVEL_LENGTH 64

/*
 * To find the sets whose entities the broker has kept, we subscribe to one entity that each set
 * has: its "marker". That is the fault sensor, as a set has no other binary_sensor.
 */
#define MARKER_COMPONENT "binary_sensor"
#define MARKER_ENTITY "fault"

/* Call this first. It keeps the strings. @discovery_prefix is NULL for no discovery. */
void topics_begin(const char *prefix, const char *host, const char *discovery_prefix);
const char *topics_host(void);
bool discovery_is_wanted(void);

/* The prefix and the host as one word, which no other machine has. */
const char *node_id(void);

/* Each is to be freed. */
char *status_topic(void);
char *value_topic(const char *set, const char *file);
char *command_topic(const char *set, const char *file);
char *result_topic(const char *set, const char *file);
char *entity_topic(const char *component, const char *set, const char *entity);

enum topic_kind {
	COMMAND_TOPIC,
	EVERY_HOST_COMMAND_TOPIC,
	/* These two show that the broker has kept a set's values, and its entities, from before. */
	PROFILE_TOPIC,
	MARKER_TOPIC,
	BIRTH_TOPIC, /* where Home Assistant says that it has started */
	USUAL_BIRTH_TOPIC, /* it stays there when its discovery prefix is changed */
	TOPIC_KINDS,
};

/* What to subscribe to, to be freed. NULL if there is no use for that kind. */
char *topic_filter(enum topic_kind kind);

struct topic {
	enum topic_kind kind;
	char set[MAX_LEVEL_LENGTH + 1]; /* a name; in a command also "all" or @GROUP */
	char file[MAX_LEVEL_LENGTH + 1]; /* of a command. It is not checked. */
};

/* False if it is none of ours. */
bool parse_topic(const char *text, struct topic *topic);

#endif
