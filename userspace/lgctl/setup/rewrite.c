// SPDX-License-Identifier: GPL-2.0-only
/* Changing a configuration line by line, so that the user's comments and layout stay. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "conf/lexer.h"
#include "lgctl/setup/parts.h"

struct editor {
	const struct config *present, *wanted;
	const char *newline;
	FILE *out;
	bool section_is_gone; /* every set of the last heading has been removed */
	/* By Set ID, and the port last: a bit for each key that has been written. */
	unsigned int written[LG_ID_MAX + 2];
};

#define PORT_INDEX (LG_ID_MAX + 1)

static const struct section *section_at(const struct config *config, unsigned int index)
{
	return index == PORT_INDEX ? &config->port : config->sets[index];
}

static const char *wanted_text(const struct editor *editor, unsigned int index, enum key key)
{
	const struct section *wanted = section_at(editor->wanted, index);

	return wanted ? wanted->settings[key].text : NULL;
}

static bool must_write(const struct editor *editor, unsigned int index, enum key key)
{
	const struct section *present = section_at(editor->present, index);
	const char *wanted = wanted_text(editor, index, key);

	return wanted && !(editor->written[index] & (1U << key)) &&
	       !(present && !strcmp(present->settings[key].text ?: "", wanted));
}

static void write_key(struct editor *editor, unsigned int index, enum key key)
{
	print_setting(&port_format, key, wanted_text(editor, index, key), editor->out);
	editor->written[index] |= 1U << key;
}

/*
 * The index of the section whose heading (for KEY_COUNT) or @key is on this line. -1 if there is
 * none, or if several share the line, as under [set 1-9].
 */
static int sole_owner(const struct config *config, int line, enum key key)
{
	int owner = -1;

	for (unsigned int index = 0; index <= PORT_INDEX; index++) {
		const struct section *section = section_at(config, index);

		if (!section ||
		    (key == KEY_COUNT ? section->line : section->settings[key].line) != line)
			continue;
		if (owner >= 0)
			return -1;
		owner = index;
	}
	return owner;
}

static int indent_of(const struct lexer *line)
{
	return strspn(line->raw, " \t");
}

static void keep_line(const struct editor *editor, const struct lexer *line)
{
	fprintf(editor->out, "%s%s", line->raw, editor->newline);
}

static void keep_only_comment(const struct editor *editor, const struct lexer *line)
{
	if (*line->comment)
		fprintf(editor->out, "%s%s", line->comment + strspn(line->comment, " \t"),
			editor->newline);
}

static void print_ids(const struct id_list *ids, FILE *out)
{
	const char *separator = "";

	for (unsigned int first = 0, last; first <= LG_ID_MAX; first = last + 1) {
		last = first;
		if (!ids->has[first])
			continue;
		while (last < LG_ID_MAX && ids->has[last + 1])
			last++;
		fprintf(out, last > first ? "%s%u-%u" : "%s%u", separator, first, last);
		separator = ",";
	}
}

/*
 * Writes a line that declares the sets @listed, less those that are not wanted. @before and @after
 * are what surrounds the list. Returns whether any set is left.
 */
static bool edit_declaration(const struct editor *editor, const struct lexer *line,
			     const char *before, const char *listed, const char *after)
{
	bool any_left = false, any_dropped = false;
	struct id_list ids;

	free(parse_ids(listed, &ids));
	for (unsigned int id = 0; id <= LG_ID_MAX; id++) {
		any_dropped |= ids.has[id] && !editor->wanted->sets[id];
		ids.has[id] &= !!editor->wanted->sets[id];
		any_left |= ids.has[id];
	}
	if (!any_dropped) {
		keep_line(editor, line);
	} else if (!any_left) {
		keep_only_comment(editor, line);
	} else {
		fprintf(editor->out, "%.*s%s", indent_of(line), line->raw, before);
		print_ids(&ids, editor->out);
		fprintf(editor->out, "%s%s%s", after, line->comment, editor->newline);
	}
	return any_left;
}

/* The keys that a section lacks go under its heading, if it has one to itself. */
static void edit_heading(struct editor *editor, const struct lexer *line)
{
	int owner = sole_owner(editor->present, line->number, KEY_COUNT);

	editor->section_is_gone = false;
	if (starts_with(line->name, "set"))
		editor->section_is_gone =
			!edit_declaration(editor, line, "[set ", unquote(line->name + 3), "]");
	else
		keep_line(editor, line);

	for (enum key key = 0; owner >= 0 && key < KEY_COUNT; key++) {
		if (must_write(editor, owner, key) &&
		    !section_at(editor->present, owner)->settings[key].text) {
			write_key(editor, owner, key);
			fputs(editor->newline, editor->out);
		}
	}
}

/* "set = IDS:PROFILE:NAME" */
static void edit_set_key(const struct editor *editor, const struct lexer *line)
{
	const char *rest = strchrnul(line->value, ':');
	char *listed __free(memory) = must(strndup(line->value, rest - line->value));

	edit_declaration(editor, line, "set = ", listed, rest);
}

static void edit_key(struct editor *editor, const struct lexer *line, enum key key)
{
	int owner = sole_owner(editor->present, line->number, key);
	/* A removed set's line stays if its section still has other sets. */
	bool is_wanted = owner >= 0 && section_at(editor->wanted, owner);

	if (editor->section_is_gone || (is_wanted && !wanted_text(editor, owner, key))) {
		keep_only_comment(editor, line);
	} else if (is_wanted && must_write(editor, owner, key)) {
		fprintf(editor->out, "%.*s", indent_of(line), line->raw);
		write_key(editor, owner, key);
		fprintf(editor->out, "%s%s", line->comment, editor->newline);
	} else {
		keep_line(editor, line);
	}
}

static void edit_line(struct editor *editor, const struct lexer *line)
{
	if (line->kind == HEADING_LINE)
		edit_heading(editor, line);
	else if (line->kind == KEY_LINE && !strcasecmp(line->name, "set"))
		edit_set_key(editor, line);
	else if (line->kind == KEY_LINE && find_key(&port_format, line->name) != KEY_COUNT)
		edit_key(editor, line, find_key(&port_format, line->name));
	else
		keep_line(editor, line);
}

/* A later section overrides an earlier one, so this also works for a set of [set 1-9]. */
static void append_set(struct editor *editor, unsigned int id)
{
	bool needed = !editor->present->sets[id];

	for (enum key key = 0; key < KEY_COUNT; key++)
		needed |= must_write(editor, id, key);
	if (needed)
		fprintf(editor->out, "%s[set %u]%s", editor->newline, id, editor->newline);
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (must_write(editor, id, key)) {
			write_key(editor, id, key);
			fputs(editor->newline, editor->out);
		}
	}
}

char *edited_text(const char *text, const struct config *present, const struct config *wanted)
{
	struct editor editor = { .present = present, .wanted = wanted };
	struct lexer line = { text, &port_format.syntax };
	char *edited;
	size_t size;

	editor.newline = strstr(text, "\r\n") ? "\r\n" : "\n";
	editor.out = must(open_memstream(&edited, &size));
	while (next_line(&line))
		edit_line(&editor, &line);
	for_each_set(wanted, id)
		append_set(&editor, id);
	fclose(editor.out);
	return edited;
}
