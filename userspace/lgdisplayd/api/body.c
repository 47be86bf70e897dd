// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/body.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"
#include "conf/lexer.h"

#define FLAT_OBJECT_DEPTH 2
#define NAME_TWICE "the body has a name twice: send a request for each"

/*
 * json-c keeps only the last of two members with one name, and cuts a name short at \u0000. Either
 * would lose a write unnoticed. This counts the members as they were sent, or gives -1 for a
 * \u0000.
 */
static int count_members(const char *json)
{
	char quote = '\0';
	int count = 0;

	for (; *json; json++) {
		if (starts_with(json, "\\u0000"))
			return -1;
		if (*json == '\\' && json[1])
			json++;
		else if (quote ? *json == quote : *json == '"' || *json == '\'')
			quote = quote ? '\0' : *json;
		else
			count += !quote && *json == ':';
	}
	return count;
}

char *parse_json_object(const char *body, size_t size, json_object **object)
{
	json_tokener *tokener = must(json_tokener_new_ex(FLAT_OBJECT_DEPTH));
	const char *text = after_byte_order_mark((char *)body);
	int count = count_members(text);

	json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
	*object = json_tokener_parse_ex(tokener, text, strlen(text) + 1);
	json_tokener_free(tokener);
	if (strlen(body) != size || count < 0 || !json_object_is_type(*object, json_type_object))
		return copy_of(
			"the body must be one JSON object of plain values, such as {\"power\": \"on\"}");
	if (count != json_object_object_length(*object))
		return copy_of(NAME_TWICE);
	return NULL;
}

static char *add_value(struct scene *scene, const char *file, const char *given)
{
	char *copy __free(memory) = copy_of(given);
	const char *value = trim(copy);

	if (strlen(value) > MOST_VALUE_BYTES || !is_plain_utf8(value))
		return text_of("a value is one line of UTF-8 text, of at most %d bytes",
			       MOST_VALUE_BYTES);
	return scene_add(scene, file, value) ? NULL :
					       text_of("'%.60s' is not the name of a file", file);
}

/* A client that can only send JSON puts quotes around the value. */
char *parse_value(const char *file, const char *body, size_t size, struct scene *scene)
{
	char *copy __free(memory) = copy_of(body);

	if (strlen(body) != size)
		return copy_of("the body must be text, such as: on");
	return add_value(scene, file, unquote(after_byte_order_mark(copy)));
}

char *parse_values(const char *body, size_t size, struct scene *scene)
{
	json_object *object __free(json) = NULL;
	char *fault = parse_json_object(body, size, &object);

	if (fault)
		return fault;
	if (!json_object_object_length(object) ||
	    json_object_object_length(object) > MOST_FILES_AT_ONCE)
		return text_of("give 1 to %d files and their values, such as {\"power\": \"on\"}",
			       MOST_FILES_AT_ONCE);
	json_object_object_foreach(object, file, value) {
		if (!value || json_object_is_type(value, json_type_object) ||
		    json_object_is_type(value, json_type_array))
			return text_of("%.60s: a value is text, a number, true or false", file);
		/* As a number -5 would be a step down, but nothing could be a step up. */
		if (!json_object_is_type(value, json_type_string) &&
		    json_object_get_double(value) < 0)
			return text_of("%.60s: give a step as text, such as \"-5\"", file);
		fault = add_value(scene, file, json_object_get_string(value));
		if (fault)
			return fault;
		if (strings_have(&(struct strings){ scene->files.items, scene->files.count - 1 },
				 scene->files.items[scene->files.count - 1]))
			return copy_of(NAME_TWICE);
	}
	return NULL;
}
