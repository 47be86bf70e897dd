// SPDX-License-Identifier: GPL-2.0-only
#include "base/lists.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"

bool is_one_of(const char *text, const char *const list[])
{
	while (*list && strcmp(*list, text) != 0)
		list++;
	return *list;
}

/* The room doubles, so an array is full when its count is 0 or a power of two. */
void *make_room(void *array, size_t count, size_t item_size)
{
	if (array && (count & (count - 1)))
		return array;
	return must(reallocarray(array, count ? 2 * count : 1, item_size));
}

void strings_take(struct strings *strings, char *item)
{
	strings->items = make_room(strings->items, strings->count, sizeof(char *));
	strings->items[strings->count++] = must(item);
}

void strings_add(struct strings *strings, const char *item)
{
	strings_take(strings, strdup(item));
}

bool strings_have(const struct strings *strings, const char *item)
{
	for_each_string(other, strings) {
		if (!strcmp(other, item))
			return true;
	}
	return false;
}

struct strings strings_copy(const struct strings *strings)
{
	struct strings copy = {};

	for_each_string(item, strings)
		strings_add(&copy, item);
	return copy;
}

void strings_free(struct strings *strings)
{
	while (strings->count)
		free(strings->items[--strings->count]);
	free(strings->items);
	strings->items = NULL;
}

void say_warnings(struct strings warnings)
{
	for_each_string(warning, &warnings)
		say_at(LOG_WARNING, "%s", warning);
	strings_free(&warnings);
}

struct strings strings_split(const char *text, const char *separators)
{
	struct strings strings = {};

	while (*(text += strspn(text, separators))) {
		size_t length = strcspn(text, separators);

		strings_take(&strings, strndup(text, length));
		text += length;
	}
	return strings;
}

char *strings_join(const struct strings *strings, const char *separator)
{
	size_t size;
	char *text;
	FILE *out = must(open_memstream(&text, &size));

	for (size_t i = 0; i < strings->count; i++)
		fprintf(out, "%s%s", i ? separator : "", strings->items[i]);
	fclose(out);
	return must(text);
}

void keep_item(void *item UNUSED)
{
}
