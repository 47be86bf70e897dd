// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/overrides.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "sets/json.h"

#define OVERRIDES_VERSION 1

char *overrides_read(struct overrides *overrides, const char *path)
{
	json_object *file __free(json) = NULL;
	json_object *sets;

	if (access(path, F_OK))
		return NULL;
	file = json_object_from_file(path);
	sets = json_object_object_get(file, "sets");
	if (json_number(file, "version") != OVERRIDES_VERSION)
		return text_of("%s is damaged, or from a newer lgdisplayd", path);
	for_each_element(set, sets) {
		if (json_text(set, "name") && json_text(set, "settings"))
			append(overrides,
			       { copy_of(json_text(set, "name")),
				 copy_of(json_text(set, "settings")), json_number(set, "time"),
				 copy_of(json_text(set, "serial_number")),
				 json_texts(set, "files") });
	}
	return NULL;
}

static json_object *overrides_as_json(const struct overrides *overrides)
{
	json_object *file = must(json_object_new_object()), *sets;

	json_add(file, "version", json_object_new_int(OVERRIDES_VERSION));
	sets = json_add(file, "sets", json_object_new_array());
	for_each_in(override, overrides) {
		json_object *set = json_add(sets, NULL, json_object_new_object());

		json_add_text(set, "name", override->name);
		json_add_text(set, "settings", override->settings);
		json_add(set, "time", json_object_new_int64(override->time));
		json_add_text(set, "serial_number", override->serial_number);
		json_add_texts(set, "files", &override->files);
	}
	return file;
}

char *overrides_write(const struct overrides *overrides, const char *path)
{
	json_object *file __free(json) = overrides_as_json(overrides);
	char *draft __free(memory) = text_of("%s.new", path);
	FILE *out = fopen(draft, "we");
	bool is_written = out && fprintf(out, "%s\n", json_object_to_json_string(file)) > 0 &&
			  !fflush(out) && !fsync(fileno(out)) && !rename(draft, path);
	char *fault = is_written ? NULL : text_of("cannot write %s: %s", path, strerror(errno));

	if (out)
		fclose(out);
	return fault;
}

void overrides_free(struct overrides *overrides)
{
	for_each_in(override, overrides) {
		free(override->name);
		free(override->settings);
		free(override->serial_number);
		strings_free(&override->files);
	}
	free(overrides->items);
	*overrides = (struct overrides){};
}
