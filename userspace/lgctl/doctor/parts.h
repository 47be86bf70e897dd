/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of lgctl doctor offer one another. */
#ifndef LGCTL_DOCTOR_PARTS_H
#define LGCTL_DOCTOR_PARTS_H

#include "port/bindings.h"
#include "sets/sets.h"

/* report.c */

/* How a set is reached, which decides the advice. */
enum transport {
	OVER_SERIAL,
	OVER_TCP,
	OVER_TCP_WITH_MAC,
	OVER_WORDS
};

/* Each prints one finding. */
void report_ok(const char *format, ...) PRINTF_LIKE(1);
void report_note(const char *format, ...) PRINTF_LIKE(1);
/* Something that will bite later. It does not change the exit status. */
void report_warning(const char *format, ...) PRINTF_LIKE(1);
void report_problem(const char *format, ...) PRINTF_LIKE(1);
void report_unreadable(const struct set *set, const char *file, int error);
unsigned int problem_count(void);

/* examine.c */

/* A port that someone else holds, with its record or file: nothing is changed. */
void examine_attached_port(const char *port, const struct config *config);

/* A port of a probe: the sets of @config are declared on it, or else those that answer. */
void examine_probed_port(const char *port, const struct config *config);

/* fit.c */

/* Asks a set that is on, and reports the finding. Returns its likeliest profile, or NULL. */
const char *examine_fit(const struct set *set, enum transport transport);

/* pitfalls.c */

/* @profile is the one that was detected. Reports a warning for each finding. */
void examine_pitfalls(const struct set *set, const char *profile, enum transport transport);

/* swaps.c */

void examine_shared_id(const struct set *set, bool another_is_silent);
/* Of the sets on @port, or for NULL of all. This reads the @bindings again. */
void examine_walls(struct bindings *bindings, const char *port);

/* capture.c. Without capture_begin(), the others do nothing. Those with a result say why not. */

int capture_begin(const char *path);
/* From now on, this port's frames are noted. */
int capture_port(const char *port);
/* Adds a set that has been examined. @profile is NULL if it is off, or tells nothing. */
void capture_set(const struct set *set, const char *profile);
/* In place of those two, for an ip:// device. */
void capture_words(const struct config *config);
/* Saves the file, and reports that. */
void capture_end(void);

/* brltty.c */

/* Reports each adapter that is plugged in and yet has no serial port. Only the first call does. */
void report_adapters_without_port(void);

#endif
