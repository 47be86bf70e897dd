/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one reader of configuration. A program describes its sections and keys in tables, and gets
 * both its file and its options (see conf/options.h) from them.
 */
#ifndef CONF_FORMAT_H
#define CONF_FORMAT_H

#include <stdbool.h>
#include <stdio.h>

#include "conf/lexer.h"

enum key_flag {
	NEVER_QUOTED = 1 << 0, /* a wrong value may be a secret, so no message repeats it */
	ZERO_IS_OFF = 1 << 1, /* 0 is allowed although it is below the minimum */
	NO_OPTION = 1 << 2,
	BARE_OPTION = 1 << 3, /* the option takes no value, and means "on" */
	FIRST_OWN_FLAG = 1 << 4, /* from here on, each format has its own */
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of the tables */
struct key_rule {
	const char *name;
	unsigned int flags;
	/* The one spelling of the value, to be freed; NULL if @text is not a value. */
	char *(*spell)(const struct key_rule *rule, const char *text);
	const char *expected;
	unsigned int min, max;
	const char *alias;
	char letter; /* of a short option */
};

#define SPELLER(name) \
	char *name(const struct key_rule *rule __attribute__((unused)), const char *text)
SPELLER(spell_number);
SPELLER(spell_switch);
/* Free text of up to rule->max characters. Its key must be among the syntax's text_keys. */
SPELLER(spell_free_text);

struct setting {
	char *text; /* checked, and in its one spelling; NULL if not given */
	int line; /* in the file; 0 for an option */
};

struct reader;

/* A kind of section. Each of its functions is optional, and returns a fault or NULL. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of the tables */
struct heading {
	const char *name, *form; /* such as "set" and "[set ID]" */
	unsigned int flag; /* that its keys have; 0 if it takes them all */
	bool has_argument;
	/* Points reader->settings to where this section's keys go. */
	char *(*begin)(struct reader *reader, const char *argument);
	/* In place of put_setting(). */
	char *(*put)(struct reader *reader, size_t key, const char *text);
	/* For a key that is not in the table, in place of unknown_key(). */
	char *(*put_other)(struct reader *reader, const char *name, const char *text);
	bool has_own_keys; /* so put_other() also gets the keys of other sections */
	bool argument_is_word; /* so it needs a space before it, which the 1 of [set1] does not */
};

struct format {
	const struct key_rule *keys;
	size_t key_count;
	const struct heading *headings;
	size_t heading_count;
	const char *needs_quotes; /* a value with one of these characters is printed in quotes */
	/* A key and an option that users try, such as "password", and what to do instead. */
	const char *secret, *secret_key_advice, *secret_option_advice;
	bool quotes_no_value; /* any wrong value may be that secret */
	struct syntax syntax;
};

/* The caller sets the first three members. */
struct reader {
	const struct format *format;
	struct setting *settings; /* by key */
	void *context;
	const struct heading *heading;
	int line;
	bool has_failed; /* on an earlier line, so no later fault will be told */
};

/* key_count for an unknown name. Letter case does not matter, and '-' is '_'. */
size_t find_key(const struct format *format, const char *name);

/* Each returns a fault or NULL. The reader goes on after a faulty line, and returns the first. */
char *read_settings(struct reader *reader, const char *file, const char *bytes, size_t size);
char *put_setting(const struct format *format, struct setting *settings, size_t key,
		  const char *text, int line);
char *unknown_key(const struct reader *reader, const char *name);

/* "KEY = VALUE", with no newline. */
void print_setting(const struct format *format, size_t key, const char *text, FILE *out);
/* A line for each that is given and has one of the @flags. 0 prints them all. */
void print_settings(const struct format *format, const struct setting *settings, unsigned int flags,
		    FILE *out);
void free_settings(const struct format *format, struct setting *settings);

#endif
