// SPDX-License-Identifier: GPL-2.0-only
#include "conf/options.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"

#define OPT_SECRET (OPT_KEY - 1)

void show_version(void)
{
	printf("%s %s\n", program_invocation_short_name, LGDISPLAY_VERSION);
	exit(finish_output(EXIT_SUCCESS));
}

void show_help(const char *help)
{
	fputs(help, stdout);
	exit(finish_output(EXIT_SUCCESS));
}

int next_option(int argc, char **argv, const char *letters, const struct option *options)
{
	int option = getopt_long(argc, argv, letters, options, NULL);
	const char *given = argv[optind - 1];

	if (option == ':')
		usage_error("%s needs a value", given);
	if (option == '?' && optopt > ' ' && optopt <= UCHAR_MAX && !starts_with(given, "--"))
		usage_error("unknown option -%c", optopt);
	if (option == '?')
		usage_error("unknown option %.*s", (int)strcspn(given, "="), given);
	return option;
}

/* What getopt_long() takes. It starts out as all zeroes. */
struct option_table {
	struct option options[64];
	char names[64][32], letters[64];
	size_t count;
};

static void add_letter(struct option_table *table, int letter, int has_argument)
{
	if (letter > ' ' && letter <= '~' && !strchr(table->letters, letter))
		sprintf(strchr(table->letters, '\0'), has_argument ? "%c:" : "%c", letter);
}

static void add_options(struct option_table *table, const struct option *option)
{
	for (; option && option->name; option++) {
		table->options[table->count++] = *option;
		add_letter(table, option->val, option->has_arg);
	}
}

static void add_keys(struct option_table *table, const struct format *format)
{
	for (size_t key = 0; key < format->key_count; key++) {
		const struct key_rule *rule = &format->keys[key];
		char *name = table->names[key];

		if (rule->flags & NO_OPTION)
			continue;
		snprintf(name, sizeof(table->names[key]), "%s", rule->name);
		table->options[table->count++] =
			(struct option){ replace_all(name, '_', '-'),
					 rule->flags & BARE_OPTION ? no_argument :
								     required_argument,
					 NULL, OPT_KEY + key };
		add_letter(table, rule->letter, required_argument);
	}
}

static void note_given(struct command_line *line, const struct format *format, int number)
{
	for (size_t key = 0; key < format->key_count; key++) {
		if (format->keys[key].letter == number)
			number = OPT_KEY + key;
	}
	line->given = make_room(line->given, line->count, sizeof(*line->given));
	line->given[line->count++] = (struct given_option){ number, optarg ?: "on" };
}

void read_command_line(struct command_line *line, const struct format *format,
		       const struct option *own, const char *help, int argc, char **argv)
{
	const struct option common[] = {
		{ "background", no_argument, &line->background, true },
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, &line->check, true },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		/* Without this, getopt would take --password as short for --password-file. */
		{ format->secret, optional_argument, NULL, OPT_SECRET },
		{},
	};
	struct option_table table = { .letters = ":" };
	int number;

	add_options(&table, common);
	add_options(&table, own);
	add_keys(&table, format);
	while ((number = next_option(argc, argv, table.letters, table.options)) != -1) {
		if (number == 'h')
			show_help(help);
		if (number == 'V')
			show_version();
		if (number == OPT_SECRET)
			usage_error("%s", format->secret_option_advice);
		if (number == 'c') {
			line->file = optarg;
			line->file_count++;
		} else if (number) {
			note_given(line, format, number);
		}
	}
}
