/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets as sysfs shows them. Nothing here causes traffic. */
#ifndef SETS_SETS_H
#define SETS_SETS_H

#include "base/lists.h"
#include "base/sysfs.h"
#include "port/inputs.h"
#include "port/tty.h"

struct set {
	char name[TTY_NAME_SIZE + 16];
	char directory[TTY_NAME_SIZE + 48];
	char port[TTY_NAME_SIZE]; /* empty if it is missing */
	char profile[32];
	unsigned int id;

	/* Only sets/inventory.h fills these in. */
	bool is_bound; /* a file declares it, as opposed to a port that was attached by hand */
	bool is_missing; /* a file declares it, but it is not attached */
	char *device; /* a path or a URL; NULL if it is missing and its file has none */
	struct strings groups;
	char *label; /* NULL if it has none */
	struct inputs inputs; /* none if its file does not say which are in use */
};

/* Starts out as all zeroes. */
struct sets {
	struct set *items;
	size_t count;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): item is being declared */
#define for_each_of(item, sets) \
	for (struct set *item = (sets)->items; item && item < (sets)->items + (sets)->count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

struct set make_set(const char *name, const char *port, const char *profile, unsigned int id);
struct set copy_set(const struct set *set);
void set_free(struct set *set);

/* False if there is no such set. */
bool find_set(const char *name, struct set *set);

/* A set appears a moment before udev opens its files to the group. True where no udev does that. */
bool set_has_permissions(const struct set *set);

/* Those of @port, or all for NULL, by name. */
struct sets find_sets(const char *port);

/* Takes over @set. */
void sets_add(struct sets *sets, struct set set);
void sort_sets(struct sets *sets);
/* In sets that are sorted. NULL if it is not there. */
const struct set *sets_find(const struct sets *sets, const char *name);
/* For qsort() and tsearch(), of two struct set. */
int compare_set_names(const void *a, const void *b);
void sets_free(struct sets *sets);

#endif
