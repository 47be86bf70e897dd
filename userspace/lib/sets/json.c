// SPDX-License-Identifier: GPL-2.0-only
#include "sets/json.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/times.h"
#include "base/utf8.h"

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
	char *valid __free(memory) = text ? valid_utf8(text) : NULL;

	if (text)
		json_add(parent, member, json_object_new_string(valid));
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

void json_print(json_object *value, FILE *out)
{
	int flags =
		JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE;

	fprintf(out, "%s\n", json_object_to_json_string_ext(value, flags));
}

void json_list_add(struct json_list *list, json_object *item)
{
	fprintf(list->out, "%c\n  %s", list->count++ ? ',' : '[',
		json_object_to_json_string_ext(item, JSON_C_TO_STRING_SPACED |
							     JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(item);
}

void json_list_end(const struct json_list *list)
{
	fputs(list->count ? "\n]\n" : "[]\n", list->out);
}

void json_free(json_object **object)
{
	json_object_put(*object);
}

const char *json_text(json_object *object, const char *member)
{
	json_object *value = json_object_object_get(object, member);

	return json_object_is_type(value, json_type_string) ? json_object_get_string(value) : NULL;
}

long long json_number(json_object *object, const char *member)
{
	return json_object_get_int64(json_object_object_get(object, member));
}

json_object *json_element(json_object *array, size_t index)
{
	return json_object_is_type(array, json_type_array) ?
		       json_object_array_get_idx(array, index) :
		       NULL;
}

struct strings json_texts(json_object *object, const char *member)
{
	struct strings texts = {};

	for_each_element(text, json_object_object_get(object, member))
		strings_add(&texts, json_object_get_string(text));
	return texts;
}

/* The members "errors" and "reasons". */
struct failures {
	json_object *errors, *reasons;
};

static struct failures no_failures(void)
{
	return (struct failures){ must(json_object_new_object()), must(json_object_new_object()) };
}

static void add_failure(const struct failures *failures, const char *file, int error,
			const char *word)
{
	json_add_text(failures->errors, file, strerror(-error));
	json_add_text(failures->reasons, file, word);
}

/* A file may be written twice, so each write has an entry of its own. */
static void add_writes(json_object *object, const char *const *files, const struct result *row,
		       size_t count)
{
	json_object *writes = json_add(object, "writes", json_object_new_array());

	for (size_t i = 0; i < count; i++) {
		json_object *write = json_add(writes, NULL, json_object_new_object());
		const char *unsent = row[i].value ? NULL : "not_sent";

		json_add_text(write, "file", files[i]);
		json_add_text(write, "value", row[i].value);
		json_add_text(write, "reason", row[i].error ? reason_word(&row[i]) : unsent);
		json_add_text(write, "message", row[i].cause);
	}
}

json_object *results_as_json(const struct set *set, const char *const *files,
			     const struct result *row, size_t count, enum file_access done)
{
	json_object *object = must(json_object_new_object());
	struct failures failures = no_failures();

	json_add_text(object, "name", set->name);
	for (size_t i = 0; i < count; i++) {
		/* A file that the profile lacks is no error of a read. */
		if (row[i].error && (done == CAN_WRITE || row[i].error != -ENOENT))
			add_failure(&failures, files[i], row[i].error, reason_word(&row[i]));
		if (is_one_of(files[i], LIST("name", "errors", "label", "reasons", "writes")) ||
		    (!row[i].value && json_object_object_get(object, files[i])))
			continue;
		if (done == CAN_READ)
			json_add_value(object, files[i], set, files[i], row[i].value);
		else
			json_add_text(object, files[i], row[i].value);
	}
	json_add(object, "errors", failures.errors);
	json_add_text(object, "label", set->label);
	json_add(object, "reasons", failures.reasons);
	if (done == CAN_WRITE)
		add_writes(object, files, row, count);
	return object;
}

json_object *sheet_as_json(const struct sheet *sheet, enum file_access done)
{
	json_object *array = must(json_object_new_array());

	for_each_of(set, sheet->sets)
		json_add(
			array, NULL,
			results_as_json(set, sheet->files, row_of(sheet, set), sheet->width, done));
	return array;
}

/* The row already has the power and the link, so the reason costs no further read. */
static void add_status_failure(const struct failures *failures, const struct result *row,
			       enum field field)
{
	int error = row[field].error;
	const char *word = reason_word(&row[field]);

	if (error == -ETIMEDOUT && !strcmp(row[LINK].value ?: "", "garbage"))
		word = "garbage";
	else if ((error == -ETIMEDOUT || error == -EREMOTEIO) &&
		 !strcmp(row[POWER].value ?: "", "off"))
		word = "off";
	if (error && error != -ENOENT)
		add_failure(failures, field_file(field), error, word);
}

static void add_inputs(json_object *object, const struct inputs *inputs)
{
	json_object *array = json_add(object, "inputs", json_object_new_array());

	for_each_string(name, &inputs->names) {
		json_object *input = json_add(array, NULL, json_object_new_object());

		json_add_text(input, "input", name);
		json_add_text(input, "label", label_of_input(inputs, name));
	}
}

/* New members come last, so that those of earlier releases keep their order. */
json_object *status_as_json(const struct set *set, const struct result *row)
{
	json_object *object = must(json_object_new_object());
	struct failures failures = no_failures();

	json_add_text(object, "name", set->name);
	json_add_text(object, "port", set->is_missing ? NULL : set->port);
	json_add(object, "set_id", json_object_new_int64(set->id));
	json_add_text(object, "profile", set->profile);
	for (enum field field = 0; field < FIELD_COUNT; field++) {
		if (!(JSON_FIELDS & FIELD(field)) || field == MODEL_NAME)
			continue;
		json_add_value(object, field_file(field), set, field_file(field), row[field].value);
		add_status_failure(&failures, row, field);
	}
	add_status_failure(&failures, row, MODEL_NAME);
	json_add(object, "errors", failures.errors);

	json_add_text(object, "device", set->device);
	json_add_texts(object, "groups", &set->groups);
	json_add_text(object, "model_name", row[MODEL_NAME].value);
	json_add_text(object, "label", set->label);
	add_inputs(object, &set->inputs);
	json_add(object, "reasons", failures.reasons);
	return object;
}

json_object *event_as_json(const struct set *set, time_t time, const char *event, const char *file,
			   const char *value)
{
	json_object *object = must(json_object_new_object());

	json_add_text(object, "time", time_as_text(time).text);
	json_add_text(object, "name", set->name);
	json_add_text(object, "event", event);
	json_add_text(object, "port", set->port);
	json_add_text(object, "file", file);
	json_add_value(object, "value", set, file, value);
	json_add_text(object, "label", set->label);
	return object;
}
