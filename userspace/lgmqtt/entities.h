/* SPDX-License-Identifier: GPL-2.0-only */
/* A set as Home Assistant's entities, made from the driver's tables. */
#ifndef LGMQTT_ENTITIES_H
#define LGMQTT_ENTITIES_H

#include "live/live.h"

#define IDENTITY_COUNT 3 /* of IDENTITY_FILES */

/* What a set's entities say of it, besides its struct set. */
struct device_facts {
	char *identity[IDENTITY_COUNT]; /* NULL for what is not known */
	unsigned int volume_max;
};

struct entity {
	const char *component; /* such as "switch" */
	char name[48]; /* no other entity of the set has it */
	const char *file;
	char press[24]; /* what a button writes */
};

/* Starts out as all zeroes. */
struct entities {
	struct entity *items; /* to be freed */
	size_t count;
};

/* The marker (see topics.h) is the first. */
struct entities list_entities(const struct set *set);
bool entities_have(const struct entities *entities, const char *component, const char *name);

/* The JSON that announces it, to be freed. */
char *describe_entity(const struct set *set, const struct entity *entity,
		      const struct device_facts *facts);

/* The profile of the set that such JSON was made for; NULL if it is not ours. */
const char *profile_in_description(const char *json, size_t length);

#endif
