/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a set answers the reads of its profile. */
#ifndef LGCTL_FIT_H
#define LGCTL_FIT_H

#include "common/profiles.h"
#include "lgctl/sets.h"

/* Asks a set that is on, and reports the finding. */
void examine_fit(const struct set *set, const struct profile *profile);

#endif
