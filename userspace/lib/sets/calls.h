/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing a set's files, and saying why that failed. Any thread may call these. */
#ifndef SETS_CALLS_H
#define SETS_CALLS_H

#include "sets/files.h"
#include "sets/result.h"

/* What is wrong with a call, as far as can be told without making it. */
struct result check_read(const struct set *set, const char *file);
struct result check_write(const struct set *set, const char *file, const char *value);
/* The driver checks this too. Doing it first keeps a scene from stopping half-way. */
struct result check_limit(const struct set *set, const char *file, const char *value);

/* Each makes its check first. Values may be as people type them: see sets/typed.h. */
struct result read_file(const struct set *set, const char *file);
struct result write_file(const struct set *set, const char *file, const char *value);

/*
 * Gives a failed read its reason and cause, which a failed write has already. It is a step of its
 * own because it may take a read of the set's power, and many readers need no reason.
 */
void explain_failure(const struct set *set, const char *file, struct result *result);

/* Whether further calls are pointless after this failure, which has been explained. */
bool set_is_out_of_reach(const struct set *set, const struct result *result);

#endif
