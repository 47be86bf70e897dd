/* SPDX-License-Identifier: GPL-2.0-only */
/* How the file fits the sets that there are. */
#ifndef SCHEDULE_FIT_H
#define SCHEDULE_FIT_H

#include "lgdisplayd/config/config.h"

/*
 * The wall's sets, row by row, out of the @known ones, which are sorted by name. Returns NULL, or
 * else a warning with no set chosen: with one too few, the others would get the wrong places.
 */
char *sets_of_wall(const struct wall *wall, const struct sets *known, struct sets *chosen);

/*
 * A line for each selection that is empty, each wall that does not fit, and each value that
 * a set cannot take.
 */
struct strings config_warnings(const struct server_config *config, const struct sets *known);

#endif
