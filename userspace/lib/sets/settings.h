/* SPDX-License-Identifier: GPL-2.0-only */
/* Copying a set's settings: which they are, and the order that restores them. */
#ifndef SETS_SETTINGS_H
#define SETS_SETTINGS_H

#include "sets/calls.h"

/*
 * All that can be read and written, but for what is shown now, the clock and the place in a
 * wall.
 */
struct strings setting_files(const struct set *set);

/*
 * The FILE=VALUE lines that restore what was read of those @files, with a result for each. What
 * has no value that could be written back goes to @left_out.
 */
struct strings setting_lines(const struct set *set, const struct strings *files,
			     const struct result *results, struct strings *left_out);

#endif
