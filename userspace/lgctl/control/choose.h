/* SPDX-License-Identifier: GPL-2.0-only */
/* The SETS argument of a command. */
#ifndef LGCTL_CONTROL_CHOOSE_H
#define LGCTL_CONTROL_CHOOSE_H

#include "sets/sets.h"

/* After the options: the one argument that is left, or NULL. More is a usage error. */
const char *optional_selection(int argc, char **argv);

/* NULL chooses every set, by name, broadcast sets too. Returns 0, or -1 having said why. */
int choose_sets(const char *selection, struct sets *chosen);

#endif
