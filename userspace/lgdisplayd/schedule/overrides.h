/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The file that carries people's changes across a restart. It is apart from the history, so that
 * neither can spoil the other.
 */
#ifndef SCHEDULE_OVERRIDES_H
#define SCHEDULE_OVERRIDES_H

#include <time.h>

#include "base/array.h"

struct override {
	char *name;
	char *settings; /* the wanted state that was overridden */
	time_t time; /* at which it still stood */
	char *serial_number; /* or NULL */
	struct strings files;
};

struct overrides {
	struct override *items;
	size_t count;
};

/*
 * Both block, and return a fault or NULL. A missing file holds none. The write is all or
 * nothing.
 */
char *overrides_read(struct overrides *overrides, const char *path);
char *overrides_write(const struct overrides *overrides, const char *path);
void overrides_free(struct overrides *overrides);

#endif
