/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings of signage that its owner will come to regret. */
#ifndef LGCTL_PITFALLS_H
#define LGCTL_PITFALLS_H

#include "lgctl/examine.h"
#include "sets/sets.h"

/* @profile is the one that was detected. Reports a warning for each finding. */
void examine_pitfalls(const struct set *set, const char *profile, enum transport transport);

#endif
