/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Command lines. These speak for a program, so unlike the rest of the library they print and
 * exit.
 */
#ifndef CONF_OPTIONS_H
#define CONF_OPTIONS_H

#include <getopt.h>

#include "conf/format.h"

/* An option that is a key of the format has the number OPT_KEY + key. */
#define OPT_KEY 512

/* What follows the options in a program's help. @CHECK says what --check leaves alone. */
#define COMMON_OPTIONS_HELP(CHECK)                                                             \
	"  -c, --config FILE       take the settings from FILE; other arguments override it\n" \
	"      --check             print what was understood, and " CHECK "\n"                 \
	"  -h, --help              show this help\n"                                           \
	"  -V, --version           show the version\n"

/* Starts out as all zeroes. */
struct command_line {
	const char *file; /* of the last --config */
	int file_count, background, check;
	/* The keys and the program's own options, in the order given. To be freed. */
	struct given_option {
		int number;
		const char *value;
	} * given;
	size_t count;
};

/*
 * Each key of the @format is an option too, with '-' for '_'. @own has the program's further
 * options, or is NULL. One whose number is a letter is also that short option. The arguments that
 * are no options are left from argv[optind] on. It exits after --help, --version or wrong usage.
 */
void read_command_line(struct command_line *line, const struct format *format,
		       const struct option *own, const char *help, int argc, char **argv);

/* getopt_long(), but a wrong option is a usage error. @letters starts with a colon. */
int next_option(int argc, char **argv, const char *letters, const struct option *options);

/* Prints "PROGRAM VERSION" or @help, and exits. */
_Noreturn void show_version(void);
_Noreturn void show_help(const char *help);

#endif
