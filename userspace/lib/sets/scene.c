// SPDX-License-Identifier: GPL-2.0-only
#include "sets/scene.h"

#include "base/message.h"
#include "base/text.h"
#include "conf/lexer.h"

bool scene_add(struct scene *scene, const char *file, const char *value)
{
	if (!made_of(file, NAME_CHARACTERS))
		return false;
	strings_take(&scene->files, replace_all(lower(copy_of(file)), '-', '_'));
	strings_add(&scene->values, value);
	return true;
}

static char *take_line(const struct lexer *line, void *context)
{
	struct scene *scene = context;

	if (line->fault == line_is_too_long)
		return copy_of(line->fault);
	if (scene->files.count == SCENE_LINES_MAX)
		return copy_of(
			"there are over " QUOTED(SCENE_LINES_MAX) " settings: split the file");
	if (line->kind == KEY_LINE && scene_add(scene, line->name, line->value))
		return NULL;
	return copy_of("expected FILE=VALUE, or a # comment");
}

char *scene_parse(struct scene *scene, const char *name, const char *bytes, size_t size)
{
	const struct syntax syntax = { LIST("input") }; /* for a label such as "PC #2" */
	char *fault = take_lines(name, bytes, size, &syntax, take_line, scene);

	return fault || scene->files.count ? fault : text_of("%s holds no FILE=VALUE line", name);
}

void scene_free(struct scene *scene)
{
	strings_free(&scene->files);
	strings_free(&scene->values);
}

const struct result *first_failure(const struct result *results, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (results[i].error)
			return &results[i];
	}
	return NULL;
}

void scene_check(const struct scene *scene, const struct set *set, struct result *results)
{
	bool failed = false;

	for (size_t i = 0; i < scene->files.count; i++) {
		if (!failed || !(file_access(set, scene->files.items[i]) & CAN_WRITE))
			results[i] =
				check_write(set, scene->files.items[i], scene->values.items[i]);
		if (!failed && !results[i].error)
			results[i] =
				check_limit(set, scene->files.items[i], scene->values.items[i]);
		failed |= !!results[i].error;
	}
}

void scene_apply(const struct scene *scene, const struct set *set, struct result *results)
{
	unsigned int failures = 0;

	if (first_failure(results, scene->files.count))
		return;
	for (size_t i = 0; i < scene->files.count; i++) {
		results[i] = write_file(set, scene->files.items[i], scene->values.items[i]);
		/* A process that is stopped, or a machine that sleeps, misses only the answer. */
		if (!results[i].error || results[i].reason == REASON_INTERRUPTED)
			continue;
		if (!scene->goes_on || set_is_out_of_reach(set, &results[i]))
			return;
		if (++failures == SCENE_FAILURES_MAX) {
			text_add(&results[i].cause, ". After %u failures, the rest is not sent",
				 failures);
			return;
		}
	}
}
