/* SPDX-License-Identifier: GPL-2.0-only */
/* Making a set one tile of a video wall. */
#ifndef SETS_TILES_H
#define SETS_TILES_H

#include "sets/calls.h"

/* No columns means off. */
struct layout {
	unsigned int columns, rows;
	char text[32];
};

/* "3x2" or "off". */
bool parse_layout(const char *given, struct layout *layout);

/* Tiles are numbered from 1, row by row. This blocks, and reads back what the set tells. */
void tile_set(const struct set *set, const struct layout *layout, unsigned int number,
	      struct result *outcome);

#endif
