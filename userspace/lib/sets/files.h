/* SPDX-License-Identifier: GPL-2.0-only */
/* Which files a set has and what they take, from the driver's tables and not from sysfs. */
#ifndef SETS_FILES_H
#define SETS_FILES_H

#include "sets/sets.h"

enum file_access {
	CAN_READ = 1 << 0,
	CAN_WRITE = 1 << 1,
};

struct lg_command;

/* NULL for a file that is no command of the set's profile, such as "watch". */
const struct lg_command *file_command(const struct set *set, const char *file);

/* Whether it is a command, and not one that is for root because it can do lasting harm. */
bool file_is_safe_command(const struct set *set, const char *file);

/* volume_max or temperature_max. */
bool file_is_limit(const char *file);
/* Whether the group lgdisplay may not write it. */
bool file_is_root_only(const struct set *set, const char *file);

/* 0 if the set lacks the file. */
unsigned int file_access(const struct set *set, const char *file);
struct strings files_with_access(const struct set *set, enum file_access access);

/* Whether it always reads as a decimal number. */
bool file_is_number(const struct set *set, const char *file);

/* Whether the driver would take this for a value of a file that can be written. */
bool file_takes(const struct set *set, const char *file, const char *value);

/* Whether writing it twice is the same as writing it once: it is no key, step or toggle. */
bool value_can_be_repeated(const struct set *set, const char *file, const char *value);

/* Whether two spellings, such as "on" and "1", would send the same bytes. */
bool values_are_same(const struct set *set, const char *file, const char *a, const char *b);

/* Whether it is "input", or the input of a sub-picture. */
bool file_takes_input(const char *file);

/* The values that have names. */
struct strings file_choices(const struct set *set, const char *file);
/* Those that a menu offers: of the inputs, only those in use. With @labels, by their labels. */
struct strings file_menu(const struct set *set, const char *file, bool labels);

/* What follows "it takes" in a message; to be freed. */
char *describe_values(const struct set *set, const char *file);

#endif
