// SPDX-License-Identifier: GPL-2.0-only
#include "sets/json.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"

json_object *json_add(json_object *parent, const char *member, json_object *value)
{
	if (member)
		json_object_object_add(parent, member, must(value));
	else
		json_object_array_add(parent, must(value));
	return value;
}

void json_add_text(json_object *parent, const char *member, const char *text)
{
	if (text)
		json_add(parent, member, json_object_new_string(text));
	else
		json_object_object_add(parent, member, NULL);
}

void json_add_texts(json_object *object, const char *member, const struct strings *texts)
{
	json_object *array = json_add(object, member, json_object_new_array());

	for_each_string(text, texts)
		json_add_text(array, NULL, text);
}

void json_add_value(json_object *object, const char *member, const struct set *set,
		    const char *file, const char *value)
{
	if (value && file_is_number(set, file))
		json_add(object, member, json_object_new_int64(atoll(value)));
	else
		json_add_text(object, member, value);
}

/* A file that the profile lacks is no error. */
static void json_add_error(json_object *errors, const char *file, const struct result *result)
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

json_object *sheet_as_json(const struct sheet *sheet, enum file_access done)
{
	json_object *array = must(json_object_new_array());

	for_each_of(set, sheet->sets)
		json_add(array, NULL, row_as_json(sheet, set, done));
	return array;
}

/* What 0.1 did not have comes last, so that its members keep their order. */
json_object *status_as_json(const struct sheet *sheet, const struct set *set)
{
	json_object *object = must(json_object_new_object());
	json_object *errors = must(json_object_new_object());
	const struct result *row = row_of(sheet, set);

	json_add_text(object, "name", set->name);
	json_add_text(object, "port", set->is_missing ? NULL : set->port);
	json_add(object, "set_id", json_object_new_int64(set->id));
	json_add_text(object, "profile", set->profile);
	for (enum field field = 0; field < FIELD_COUNT; field++) {
		const char *file = sheet->files[field];

		if (!(JSON_FIELDS & FIELD(field)) || field == MODEL_NAME)
			continue;
		json_add_value(object, file, set, file, row[field].value);
		json_add_error(errors, file, &row[field]);
	}
	json_add_error(errors, "model_name", &row[MODEL_NAME]);
	json_add(object, "errors", errors);

	json_add_text(object, "device", set->device);
	json_add_texts(object, "groups", &set->groups);
	json_add_text(object, "model_name", row[MODEL_NAME].value);
	return object;
}
