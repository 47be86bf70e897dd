// SPDX-License-Identifier: GPL-2.0-only
/* Writing configuration files, with everything that a user wrote left in place. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "conf/lexer.h"
#include "lgctl/setup/parts.h"

#define HEADER \
	"# Written by lgctl bind: see lgdisplay.conf(5). After an edit: sudo systemctl restart lgdisplay"
/* That of 0.1. It marks a file whose guesses lgctl bind has yet to review. */
#define OLD_HEADER "# See lgdisplay.conf(5). After an edit: sudo systemctl restart lgdisplay"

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

static bool means(const char *text, const struct config *wanted)
{
	struct config result __free(config) = {};
	bool same = config_parse(&result, "", text, strlen(text));
	char *got __free(memory) = printed(&result, "");
	char *expected __free(memory) = printed(wanted, "");

	return same && !strcmp(got, expected);
}

static bool fill_file(int fd, const char *path, const char *text)
{
	struct stat old = { .st_mode = 0644 };

	if (!stat(path, &old) && fchown(fd, old.st_uid, old.st_gid))
		return false;
	return !fchmod(fd, old.st_mode & ACCESSPERMS) &&
	       dprintf(fd, "%s", text) == (int)strlen(text) && !fsync(fd);
}

int replace_file(const char *link, const char *text)
{
	char *path __free(memory) = realpath(link, NULL) ?: must(strdup(link));
	int name = strrchr(path, '/') ? strrchr(path, '/') + 1 - path : 0;
	/* If we are killed, nothing reads a file of this name, and the next try replaces it. */
	char *temporary __free(memory) = text_of("%.*s.%s.new", name, path, path + name);
	int fd, result = 0;

	unlink(temporary);
	fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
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
	return result;
}

/* Whether the bytes hold nothing of the user's own: no comment, and no other layout. */
static bool is_as_printed(const char *bytes, size_t size, const struct config *config)
{
	char *plain __free(memory) =
		printed(config, starts_with(bytes, OLD_HEADER) ? OLD_HEADER : HEADER);

	return size == strlen(plain) && !strcmp(bytes, plain);
}

static int rewrite_file(const char *path, const struct config *present, const struct config *wanted,
			bool is_reviewed)
{
	size_t size;
	char *bytes __free(memory) = present ? file_bytes(path, &size) : NULL;
	bool is_old;
	char *text __free(memory) = NULL;

	if (present && !bytes)
		return fail("cannot read %s: %s", path, strerror(errno));
	is_old = bytes && starts_with(bytes, OLD_HEADER);
	if (bytes && means(bytes, wanted) && !is_old)
		return 0;
	if (bytes && !is_as_printed(bytes, size, present))
		text = edited_text(bytes, present, wanted);
	else
		text = printed(wanted, is_old ? OLD_HEADER : HEADER);
	if (is_old && is_reviewed) {
		char *old __free(memory) = text;

		text = text_of(HEADER "%s", old + strlen(OLD_HEADER));
	}
	/* This also catches an edit that someone saved while we were scanning. */
	if (means(text, wanted))
		return replace_file(path, text);
	return fail("cannot safely change %s, which is as it was: try again, or edit it", path);
}

int write_config(const char *path, const struct config *present, const struct config *wanted)
{
	return rewrite_file(path, present, wanted, true);
}

int write_fewer_sets(const struct config *present, const struct config *wanted)
{
	return rewrite_file(present->file, present, wanted, false);
}

static bool has_tunable_or_group(const struct section *section)
{
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (section->settings[key].text &&
		    ((key_rules[key].flags & IN_SYSFS) || key == KEY_GROUPS || key == KEY_LABEL ||
		     key == KEY_INPUTS))
			return true;
	}
	return false;
}

bool is_unedited(const struct config *config)
{
	size_t size;
	char *bytes __free(memory) = file_bytes(config->file, &size);
	bool same =
		bytes && is_as_printed(bytes, size, config) && !has_tunable_or_group(&config->port);

	for_each_set(config, id)
		same &= !has_tunable_or_group(config->sets[id]);
	return same;
}

bool has_old_header(const struct config *config)
{
	size_t size;
	char *bytes __free(memory) = file_bytes(config->file, &size);

	return bytes && starts_with(bytes, OLD_HEADER);
}
