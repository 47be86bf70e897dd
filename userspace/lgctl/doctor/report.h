/* SPDX-License-Identifier: GPL-2.0-only */
/* lgctl doctor's findings. */
#ifndef LGCTL_DOCTOR_REPORT_H
#define LGCTL_DOCTOR_REPORT_H

#include "base/message.h"
#include "sets/sets.h"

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

#endif
