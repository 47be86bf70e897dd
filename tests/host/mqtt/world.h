/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What lies around lgmqtt's logic, under virtual time: a loop, a broker and a sysfs, each a
 * stand-in that only records and answers.
 */
#ifndef MQTT_WORLD_H
#define MQTT_WORLD_H

#include "lgmqtt/roster.h"

#define OURS "lgdisplay/pi/"

/* A call to a file takes this long, unless the test says otherwise. */
#define CALL_MS 20

extern struct world {
	bool is_offline, has_backlog, is_unbound;
	unsigned int most_calls_at_once;
	/* Optional: they see each message and each write. */
	void (*on_publish)(const char *topic, const char *payload);
	void (*on_write)(const char *directory, const char *file, const char *value);
} world;

void world_begin(void);
/* Removes the displays, and forgets everything. */
void world_end(void);
void pass(unsigned int ms);
/* Whether no alarm is set and no call is under way. */
bool world_is_idle(void);

/* Files read as "1" and take any write, but for these. @path is SET/FILE; FILE may be "*". */
void file_gives(const char *path, const char *value);
void file_fails(const char *path, int error);
void file_takes_ms(const char *path, unsigned int ms);

/* A set that is on. @groups has spaces between the names. */
struct display *plug_in(const char *name, const char *profile, const char *groups);
void receive(const char *topic, const char *payload, bool is_retained);

/* Each is what has happened since it was last called, with | behind each item. */
const char *writes(void); /* SET/FILE=VALUE */
const char *reads(void); /* SET/FILE */
/* The same for the payloads on topics that match the glob. Other topics' are kept. */
const char *published(const char *pattern);

#endif
