/* SPDX-License-Identifier: GPL-2.0-only */
/* Running another program. */
#ifndef BASE_RUN_H
#define BASE_RUN_H

#include <stddef.h>

#define NOT_RUN 127

/*
 * Returns the exit status; NOT_RUN if there is no such program. Given a buffer, it collects
 * both of the program's output streams there, without the last newline.
 */
int run_program(const char *const argv[], char *output, size_t size);

#endif
