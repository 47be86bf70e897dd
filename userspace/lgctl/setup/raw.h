/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads that a set's own profile may not have, sent through its raw file. They need root. */
#ifndef LGCTL_SETUP_RAW_H
#define LGCTL_SETUP_RAW_H

#include "sets/sets.h"

struct reading {
	char text[256];
	int error; /* negative; -ENOENT if the profile has no such reading */
};

/* Reads @file as if the set had that profile. */
struct reading read_as(const struct set *set, const char *profile, const char *file);

#endif
