/* SPDX-License-Identifier: GPL-2.0-only */
/* Small pieces of text. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define NAME_CHARACTERS DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-"

/* The value of a macro, as a string literal. */
#define QUOTED(macro) QUOTED_AS_IS(macro)
#define QUOTED_AS_IS(text) #text

/* Whether @text is not empty and has only these characters. */
bool made_of(const char *text, const char *characters);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

/* For a list as sysfs or udev gives it, with spaces between the items. */
bool has_item(const char *list, const char *item);

/* Decimal digits only: "010" is ten. */
bool parse_number(const char *text, unsigned int min, unsigned int max, unsigned int *number);

/* Such as "30" or "0.5", up to a day. */
bool parse_seconds(const char *text, unsigned int *ms);

/* Skips the byte order mark that some editors put at the start of a file. */
char *after_byte_order_mark(char *text);

/* These work in place, and return the result. */
char *trim(char *text);
char *lower(char *text);
char *replace_all(char *text, char from, char to);

#endif
