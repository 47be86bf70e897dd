// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/assignments.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "conf/lexer.h"

/* As with the keys of a configuration, letter case does not matter, and '-' is '_'. */
static bool add(struct assignments *assignments, char *file, const char *value)
{
	if (!made_of(file, NAME_CHARACTERS))
		return false;
	strings_add(&assignments->files, replace_all(lower(file), '-', '_'));
	strings_add(&assignments->values, value);
	return true;
}

bool add_assignment(struct assignments *assignments, const char *text)
{
	char *copy = must(strdup(text)), *value = copy, *file = strsep(&value, "=");
	bool valid = value && add(assignments, file, trim(value));

	free(copy);
	return valid;
}

static char *take_line(const struct lexer *line, void *assignments)
{
	if (line->kind == KEY_LINE && add(assignments, line->name, line->value))
		return NULL;
	return copy_of("expected FILE=VALUE, or a # comment");
}

int read_assignments(struct assignments *assignments, const char *path)
{
	bool is_input = !strcmp(path, "-");
	const char *name = is_input ? "standard input" : path;
	size_t size;
	char *bytes = is_input ? stream_bytes(stdin, &size) : file_bytes(path, &size), *fault;

	if (!bytes)
		return fail("cannot read %s: %s", name, strerror(errno));
	fault = take_lines(name, bytes, size, take_line, assignments);
	free(bytes);
	if (!fault && !assignments->files.count)
		fault = text_of("%s holds no FILE=VALUE line", name);
	return say_fault(fault);
}

void assignments_free(struct assignments *assignments)
{
	strings_free(&assignments->files);
	strings_free(&assignments->values);
}
