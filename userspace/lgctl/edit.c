// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/edit.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/config_file.h"
#include "common/words.h"

#define HEADER \
	"# Written by lgctl bind: see lgdisplay.conf(5). After an edit: sudo systemctl restart lgdisplay"
/* That of 0.1. Changing the file replaces it. */
#define OLD_HEADER "# See lgdisplay.conf(5). After an edit: sudo systemctl restart lgdisplay"

struct editor {
	const struct config *present, *wanted;
	const char *newline;
	FILE *out;
	/* By Set ID, and the port last: a bit for each key that has been written. */
	unsigned int written[MAX_SET_ID + 2];
};

#define PORT_INDEX (MAX_SET_ID + 1)

static const struct section *section_at(const struct config *config, unsigned int index)
{
	return index == PORT_INDEX ? &config->port : config->sets[index];
}

static char *printed(const struct config *config, const char *header)
{
	size_t size;
	char *text;
	FILE *out = must(open_memstream(&text, &size));

	fprintf(out, "%s\n", header);
	config_print(config, out);
	fclose(out);
	return text;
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
	config_print_setting(key, wanted_text(editor, index, key), editor->out);
	editor->written[index] |= 1U << key;
}

/* Which section has this line to itself, as its heading (KEY_COUNT) or for @key; else -1. */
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

static enum key key_on(const char *line)
{
	char *name = must(strndup(line, strcspn(line, "=:")));
	enum key key = find_key(trim(name));

	free(name);
	return key;
}

static const char *comment_on(const char *line)
{
	const char *comment = line + strlen(line);

	for (const char *at = line + 1; *at && !*comment; at++) {
		if (strchr("#;", *at) && strchr(" \t", at[-1]))
			comment = at;
	}
	while (*comment && comment > line && strchr(" \t", comment[-1]))
		comment--;
	return comment;
}

static void edit_line(struct editor *editor, const char *line, int number)
{
	enum key key = key_on(line);
	int owner = sole_owner(editor->present, number, key);

	if (owner >= 0 && (key == KEY_COUNT ? !section_at(editor->wanted, owner) :
					      !wanted_text(editor, owner, key))) {
		const char *comment = comment_on(line);

		if (*comment)
			fprintf(editor->out, "%s%s", comment + strspn(comment, " \t"),
				editor->newline);
		return;
	}
	if (key != KEY_COUNT && owner >= 0 && must_write(editor, owner, key)) {
		fprintf(editor->out, "%.*s", (int)strspn(line, " \t"), line);
		write_key(editor, owner, key);
		fprintf(editor->out, "%s%s", comment_on(line), editor->newline);
		return;
	}
	fprintf(editor->out, "%s%s", line, editor->newline);

	/* "set = 3" also declares a set, but is no heading to put keys under. */
	if (key != KEY_COUNT || owner < 0 || line[strcspn(line, "[=:")] != '[')
		return;
	for (key = 0; key < KEY_COUNT; key++) {
		if (must_write(editor, owner, key) &&
		    !section_at(editor->present, owner)->settings[key].text) {
			write_key(editor, owner, key);
			fputs(editor->newline, editor->out);
		}
	}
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

static char *edited(char *bytes, const struct config *present, const struct config *wanted)
{
	struct editor editor = { .present = present, .wanted = wanted };
	size_t size;
	char *text;

	editor.newline = strstr(bytes, "\r\n") ? "\r\n" : "\n";
	editor.out = must(open_memstream(&text, &size));
	for (int number = 1; *bytes; number++) {
		char *line = bytes, *end = line + strcspn(line, "\r\n");

		bytes = end + (starts_with(end, "\r\n") ? 2 : *end != '\0');
		*end = '\0';
		edit_line(&editor, strcmp(line, OLD_HEADER) != 0 ? line : HEADER, number);
	}
	for_each_set(wanted, id)
		append_set(&editor, id);
	fclose(editor.out);
	return text;
}

static bool means(const char *text, const struct config *wanted)
{
	struct config result = {};
	bool same = config_parse(&result, "", text, strlen(text));
	char *got = printed(&result, ""), *expected = printed(wanted, "");

	same = same && !strcmp(got, expected);
	free(got);
	free(expected);
	config_free(&result);
	return same;
}

static bool fill_file(int fd, const char *path, const char *text)
{
	struct stat old = { .st_mode = 0644 };

	if (!stat(path, &old) && fchown(fd, old.st_uid, old.st_gid))
		return false;
	return !fchmod(fd, old.st_mode & ACCESSPERMS) &&
	       dprintf(fd, "%s", text) == (int)strlen(text) && !fsync(fd);
}

/* A symbolic link stays one: its target is what gets replaced. */
static int replace_file(const char *link, const char *text)
{
	char *path = realpath(link, NULL) ?: must(strdup(link));
	char *temporary = text_of("%s.XXXXXX", path);
	int fd = mkostemp(temporary, O_CLOEXEC), result = 0;

	if (fd < 0 || !fill_file(fd, path, text) || rename(temporary, path)) {
		result = fail("cannot write %s, which is unchanged: %s", path, strerror(errno));
		if (fd >= 0)
			unlink(temporary);
	}
	if (fd >= 0)
		close(fd);
	fd = open(dirname(path), O_RDONLY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	free(temporary);
	free(path);
	return result;
}

/* Whether the bytes hold nothing of the user's own: no comment, and no other layout. */
static bool is_as_printed(const char *bytes, size_t size, const struct config *config)
{
	char *plain = printed(config, starts_with(bytes, OLD_HEADER) ? OLD_HEADER : HEADER);
	bool same = size == strlen(plain) && !strcmp(bytes, plain);

	free(plain);
	return same;
}

int write_config(const char *path, const struct config *present, const struct config *wanted)
{
	size_t size;
	char *bytes = present ? config_file_bytes(path, &size) : NULL;
	char *text;
	int result;

	if (present && !bytes)
		return fail("cannot read %s: %s", path, strerror(errno));
	if (bytes && means(bytes, wanted) && !starts_with(bytes, OLD_HEADER)) {
		free(bytes);
		return 0;
	}
	text = bytes && !is_as_printed(bytes, size, present) ? edited(bytes, present, wanted) :
							       printed(wanted, HEADER);
	/* This also catches an edit that someone saved while we were scanning. */
	if (means(text, wanted))
		result = replace_file(path, text);
	else
		result = fail("cannot safely change %s, which is as it was: try again, or edit it",
			      path);
	free(text);
	free(bytes);
	return result;
}

bool is_unedited(const struct config *config)
{
	size_t size;
	char *bytes = config_file_bytes(config->file, &size);
	bool same = bytes && is_as_printed(bytes, size, config);

	for (unsigned int index = 0; index <= PORT_INDEX; index++) {
		const struct section *section = section_at(config, index);

		for (enum key key = 0; section && key < KEY_COUNT; key++)
			same &= !section->settings[key].text || !(key_rules[key].flags & IN_SYSFS);
	}
	free(bytes);
	return same;
}

bool has_old_header(const struct config *config)
{
	size_t size;
	char *bytes = config_file_bytes(config->file, &size);
	bool is_old = bytes && starts_with(bytes, OLD_HEADER);

	free(bytes);
	return is_old;
}
