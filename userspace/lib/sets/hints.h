/* SPDX-License-Identifier: GPL-2.0-only */
/* What else there is to say of a failure, from what was tried and how the set is reached. */
#ifndef SETS_HINTS_H
#define SETS_HINTS_H

#include "sets/result.h"
#include "sets/sets.h"

/* Each improves the cause of a @result that has its reason. */
void hint_at_read(const struct set *set, const char *file, struct result *result);
void hint_at_write(const struct set *set, const char *file, const char *value, long long took_ms,
		   struct result *result);

#endif
