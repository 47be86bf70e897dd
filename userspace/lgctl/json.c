// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/json.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"

void json_add_text(json_object *object, const char *member, const char *text)
{
	json_object_object_add(object, member, text ? must(json_object_new_string(text)) : NULL);
}

void json_add_value(json_object *object, const char *member, const struct set *set,
		    const char *file, const char *value)
{
	if (value && file_is_number(set, file))
		json_object_object_add(object, member, must(json_object_new_int64(atoll(value))));
	else
		json_add_text(object, member, value);
}

void json_add_error(json_object *errors, const char *file, const struct result *result)
{
	if (result->error && result->error != -ENOENT)
		json_add_text(errors, file, strerror(-result->error));
}

static json_object *row_as_json(const struct sheet *sheet, const struct set *set,
				enum file_access done)
{
	json_object *object = must(json_object_new_object());
	json_object *errors = must(json_object_new_object());
	const struct result *row = row_of(sheet, set);

	json_add_text(object, "name", set->name);
	for (size_t column = 0; column < sheet->width; column++) {
		const char *file = sheet->files[column];

		if (done == CAN_READ) {
			json_add_value(object, file, set, file, row[column].value);
			json_add_error(errors, file, &row[column]);
			continue;
		}
		json_add_text(object, file, row[column].value);
		if (row[column].error)
			json_add_text(errors, file, strerror(-row[column].error));
	}
	json_object_object_add(object, "errors", errors);
	return object;
}

void print_sheet_as_json(const struct sheet *sheet, enum file_access done)
{
	json_object *array = must(json_object_new_array());

	for_each_of(set, sheet->sets)
		json_object_array_add(array, row_as_json(sheet, set, done));
	print_json(array);
}

static void print_in_style(json_object *value, int style)
{
	puts(json_object_to_json_string_ext(value, style | JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(value);
}

void print_json(json_object *value)
{
	print_in_style(value, JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED);
}

void print_json_line(json_object *value)
{
	print_in_style(value, JSON_C_TO_STRING_PLAIN);
}
