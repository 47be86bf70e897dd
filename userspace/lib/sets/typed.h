/* SPDX-License-Identifier: GPL-2.0-only */
/* Names and values as people type them. The driver is stricter than the programs need to be. */
#ifndef SETS_TYPED_H
#define SETS_TYPED_H

#include "sets/sets.h"

/*
 * The value as the driver takes it, to be freed: "50%" and "50.0" give "50", "now" gives the time,
 * and a label gives its input. What is not understood stays as it is.
 */
char *spell_value(const struct set *set, const char *file, const char *typed);

/* Each adds the nearest that the set has to *@cause, if one is near, and returns the cause. */
char *suggest_file(char **cause, const struct set *set, const char *typed);
char *suggest_value(char **cause, const struct set *set, const char *file, const char *typed);

#endif
