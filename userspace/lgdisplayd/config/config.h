/* SPDX-License-Identifier: GPL-2.0-only */
/* /etc/lgdisplayd.conf, as it has been understood. */
#ifndef CONFIG_CONFIG_H
#define CONFIG_CONFIG_H

#include "conf/format.h"
#include "lgdisplayd/hours/rules.h"
#include "lgdisplayd/net/endpoint.h"
#include "sets/scene.h"
#include "sets/tiles.h"

#define MOST_LAYERS 64

enum config_key {
	KEY_SETS,
	KEY_HOLIDAYS,
	KEY_OTHERWISE,
	KEY_STRICT,
	KEY_STAGGER,
	KEY_LAYOUT,
	KEY_KEEP_DAYS,
	KEY_LISTEN,
	KEY_CERT_FILE,
	KEY_KEY_FILE,
	KEY_BEHIND_PROXY,
	KEY_ALLOW,
	KEY_PASSWORD_FILE,
	KEY_NOTIFY,
	CONFIG_KEYS
};

/* What every section has. */
struct named_section {
	char *name;
	int line; /* of its heading; 0 if it is built in */
	struct setting settings[CONFIG_KEYS];
};

struct named_scene {
	struct named_section section;
	struct scene scene;
	ARRAY_OF(int) lines; /* of its files */
};

/* A line SCENE = HOURS. */
struct layer {
	char *name, *text;
	int line;
	const struct named_scene *scene;
	struct hours hours;
};

struct schedule {
	struct named_section section;
	ARRAY_OF(struct layer) layers;
	struct hours holidays;
	const struct named_scene *otherwise; /* NULL for none */
	bool is_strict;
	unsigned int stagger_ms;
};

struct wall {
	struct named_section section;
	struct layout layout;
};

struct web_section {
	struct named_section section; /* its line is 0 if there is no [web] */
	union endpoint endpoint;
	bool is_behind_proxy;
};

enum room_protocol {
	ROOM_PJLINK,
	ROOM_FRAMES,
	ROOM_PROTOCOLS
};

/* A section for a room's controllers: [pjlink] or [frames]. */
struct room {
	struct named_section section;
	enum room_protocol protocol;
	union endpoint endpoint, notify; /* the second has no family if it is not given */
};

/* NOLINTBEGIN(bugprone-macro-parentheses): room is being declared */
#define for_each_room(room, config)                             \
	for (size_t kind_ = 0; kind_ < ROOM_PROTOCOLS; kind_++) \
		for_each_in(room, &(config)->rooms[kind_])
/* NOLINTEND(bugprone-macro-parentheses) */

/* Starts out as all zeroes. */
struct server_config {
	ARRAY_OF(struct named_scene) scenes;
	ARRAY_OF(struct schedule) schedules;
	ARRAY_OF(struct wall) walls;
	ARRAY_OF(struct room) rooms[ROOM_PROTOCOLS];
	struct named_section history;
	unsigned int keep_days;
	struct web_section web;
};

/* NULL if there is none. Letter case does not matter. */
const struct named_scene *find_scene(const struct server_config *config, const char *name);
/* "there is no scene 'NAME'", and which there are. To be freed. */
char *no_such_scene(const struct server_config *config, const char *name);
/* The last one that selects the set, or NULL. */
const struct schedule *schedule_of(const struct server_config *config, const struct set *set);

static inline const char *sets_of(const struct named_section *section)
{
	return section->settings[KEY_SETS].text;
}

void server_config_free(struct server_config *config);

#endif
