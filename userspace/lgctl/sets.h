/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets that sysfs shows, and asking them all at once. */
#ifndef LGCTL_SETS_H
#define LGCTL_SETS_H

#include <stdbool.h>
#include <stddef.h>

#include "common/sysfs.h"
#include "common/tty.h"

/* In the order of reading: link comes last, so that it reflects the others. */
enum field {
	POWER,
	INPUT,
	VOLUME,
	TEMPERATURE,
	ELAPSED_HOURS,
	SERIAL_NUMBER,
	FIRMWARE_VERSION,
	MODEL_NAME,
	FAN_SPEED,
	SCREEN_STATE,
	FAULT,
	LINK,
	FIELD_COUNT
};

#define FIELD(field) (1U << (field))
#define ALL_FIELDS (FIELD(FIELD_COUNT) - 1)

extern const char *const field_files[FIELD_COUNT];

struct reading {
	char text[256];
	int error; /* negative; -ENOENT if the profile lacks the file or it was not asked */
};

struct set {
	char name[TTY_NAME_SIZE + 16];
	char directory[TTY_NAME_SIZE + 48];
	char port[TTY_NAME_SIZE];
	char profile[32];
	unsigned int id;
	unsigned int wanted; /* FIELD()s for ask_sets() */
	struct reading readings[FIELD_COUNT];
};

/* Causes no traffic. False if there is no such set. */
bool find_set(const char *name, struct set *set);

/* Those of @port, or all for NULL, by name. Causes no traffic. The result is to be freed. */
struct set *find_sets(const char *port, size_t *count);

/* Does the job for each set, in threads, and returns when all are done. */
void for_sets_at_once(struct set *sets, size_t count, void (*job)(struct set *set, void *context),
		      void *context);

/* Fills in the wanted readings. */
void ask_sets(struct set *sets, size_t count);

/* NULL if the reading failed. */
const char *value_of(const struct set *set, enum field field);

#endif
