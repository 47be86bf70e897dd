/* SPDX-License-Identifier: GPL-2.0-only */
/* Lists of strings: constant ones that end with NULL, and ones that grow. */
#ifndef BASE_LISTS_H
#define BASE_LISTS_H

#include <stdbool.h>
#include <stddef.h>

#define LIST(...) ((const char *const[]){ __VA_ARGS__, NULL })

bool is_one_of(const char *text, const char *const list[]);

/* Starts out as all zeroes, and owns its items. */
struct strings {
	char **items;
	size_t count;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): item is being declared */
#define for_each_string(item, strings)                                                            \
	for (char **item##_at = (strings)->items, *item;                                          \
	     item##_at && item##_at < (strings)->items + (strings)->count && (item = *item##_at); \
	     item##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

void strings_add(struct strings *strings, const char *item);
void strings_take(struct strings *strings, char *item); /* takes over @item */
bool strings_have(const struct strings *strings, const char *item);
struct strings strings_copy(const struct strings *strings);
void strings_free(struct strings *strings);

/* Says each as a warning, and frees them. */
void say_warnings(struct strings warnings);

/* The pieces between any of the @separators. Empty ones are left out. */
struct strings strings_split(const char *text, const char *separators);

/* To be freed. */
char *strings_join(const struct strings *strings, const char *separator);

/* Returns @array, with room for an item behind the @count that it has. */
void *make_room(void *array, size_t count, size_t item_size) __attribute__((returns_nonnull));

/* For tdestroy(), of a tree that does not own its items. */
void keep_item(void *item);

#endif
