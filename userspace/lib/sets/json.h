/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets and results as JSON. Scripts rely on the members and their order. */
#ifndef SETS_JSON_H
#define SETS_JSON_H

#include <stdio.h>
#include <json-c/json.h>

#include "sets/status.h"

/* The fields that status_as_json() shows. */
#define JSON_FIELDS (ALL_FIELDS & ~(FIELD(FAN_SPEED) | FIELD(SCREEN_STATE)))

/* Returns @value, which the parent takes over. With no @member, the parent is an array. */
json_object *json_add(json_object *parent, const char *member, json_object *value);
/* NULL becomes null, and bytes that are not UTF-8 become U+FFFD. */
void json_add_text(json_object *parent, const char *member, const char *text);
void json_add_texts(json_object *object, const char *member, const struct strings *texts);
/* A member's type depends on its file and never on its value: serial number 0012 is text. */
void json_add_value(json_object *object, const char *member, const struct set *set,
		    const char *file, const char *value);

/* Indented, with a newline at the end. */
void json_print(json_object *value, FILE *out);
/*
 * An array that is printed as it grows, an item to a line, since json-c takes much memory.
 * Set @out.
 */
struct json_list {
	FILE *out;
	size_t count;
};

/* Takes over @item. */
void json_list_add(struct json_list *list, json_object *item);
void json_list_end(const struct json_list *list);

/* For __free(json). */
void json_free(json_object **object);
/* Each takes what has another type, or is not there, for NULL, 0 or none. */
const char *json_text(json_object *object, const char *member);
long long json_number(json_object *object, const char *member);
struct strings json_texts(json_object *object, const char *member);
json_object *json_element(json_object *array, size_t index);

/* NOLINTBEGIN(bugprone-macro-parentheses): item is being declared */
#define for_each_element(item, array)                                             \
	for (size_t item##_at = 0, item##_goes = 1; item##_goes; item##_goes = 0) \
		for (json_object * item; (item = json_element(array, item##_at)); item##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* A set's name, files and errors. What was written stays text, as "+5" must. */
json_object *results_as_json(const struct set *set, const char *const *files,
			     const struct result *row, size_t count, enum file_access done);
/* An array of those. */
json_object *sheet_as_json(const struct sheet *sheet, enum file_access done);
/* @row has a result for each enum field. */
json_object *status_as_json(const struct set *set, const struct result *row);
/* A line of "lgctl watch --json". With no @file, the @event is the set's coming or going. */
json_object *event_as_json(const struct set *set, time_t time, const char *event, const char *file,
			   const char *value);

#endif
