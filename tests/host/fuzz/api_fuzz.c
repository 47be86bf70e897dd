// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the API parses itself. Whatever it accepts is plain, within its limits, and loses nothing.
 */
#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"
#include "lgdisplayd/api/body.h"
#include "lgdisplayd/api/guard.h"
#include "lgdisplayd/api/routes.h"

static void check_body(const char *body, size_t size, bool is_json)
{
	struct scene scene __free(scene) = {};
	char *fault __free(memory) = is_json ? parse_values(body, size, &scene) :
					       parse_value("input", body, size, &scene);

	if (fault)
		return;
	assert(scene.files.count && scene.files.count <= MOST_FILES_AT_ONCE);
	assert(strlen(body) == size);
	for_each_string(file, &scene.files)
		assert(made_of(file, NAME_CHARACTERS));
	for_each_string(value, &scene.values)
		assert(is_plain_utf8(value) && strlen(value) <= MOST_VALUE_BYTES);
}

static void check_route(const char *method, char *rest)
{
	struct strings words __free(strings) = {}, methods __free(strings) = {};
	struct strings names __free(strings) = {}, values __free(strings) = {};
	const struct route *route = find_route(method, strsep(&rest, "?"), &words, &methods);
	json_object *arguments __free(json) = json_object_new_object();
	char *fault __free(memory) = NULL;

	if (!route)
		return;
	assert(!words.count == !strchr(route->path, '*'));
	for_each_string(word, &words)
		assert(*word && !strchr(word, '/'));
	while (rest) {
		strings_add(&names, strsep(&rest, "="));
		strings_add(&values, strsep(&rest, "&") ?: "");
	}
	fault = take_parameters(route, &names, &values, arguments);
	assert(fault || !route->parameters ||
	       (size_t)json_object_object_length(arguments) == names.count);
}

/* The first byte chooses what the rest is. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text __free(memory) = must(calloc(1, size + 1));

	if (!size)
		return 0;
	memcpy(text, data + 1, size - 1);
	if (data[0] % 6 < 2)
		check_body(text, size - 1, data[0] % 6);
	else if (data[0] % 6 < 5)
		check_route(LIST("GET", "PUT", "POST")[data[0] % 3], text);
	else if (!is_from_other_origin(NULL, text, "shop:8761"))
		assert(ends_with(lower(text), "://shop:8761"));
	return 0;
}
