/* SPDX-License-Identifier: GPL-2.0-only */
/* The head of a suite for one of the programs. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include <fnmatch.h>

#include "rig/suite.h"

/* A copy without the last newline. */
static inline char *chomped(const char *output)
{
	size_t length = strlen(output);

	return strndup(output, length - (length && output[length - 1] == '\n'));
}

/* The shell command exits with @status, and all that it prints matches the glob @pattern. */
#define EXPECT_RUN(status, pattern, ...)                                                        \
	do {                                                                                    \
		int status_;                                                                    \
		char *said_ = chomped(run(&status_, __VA_ARGS__));                              \
		const char *wanted_ = (pattern);                                                \
                                                                                                \
		EXPECT_TRUE(status_ == (status) && !fnmatch(wanted_, said_, FNM_NOESCAPE))      \
		TH_LOG("wanted %d and '%s', got %d and '%s'", status, wanted_, status_, said_); \
		free(said_);                                                                    \
	} while (0)

#define AS_NOBODY(command) "su -s /bin/sh nobody -c 'PATH=/usr/bin:/bin; " command "'"

static inline void write_file(const char *path, const char *content)
{
	FILE *file = fopen(path, "w");

	if (!file || fputs(content, file) < 0 || fclose(file))
		die("%s: %m", path);
}

#endif
