// SPDX-License-Identifier: GPL-2.0-only
#include "port/record.h"

#include <glob.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sysfs.h"
#include "conf/lexer.h"

/* sysfs gives each new directory a new inode number. */
ino_t attachment_of(const char *tty)
{
	char *path __free(memory) = text_of(PORT_CLASS "/%s", tty);
	struct stat status;

	return stat(path, &status) ? 0 : status.st_ino;
}

void make_run_directory(void)
{
	/* Whatever the umask is. */
	if (!mkdir(RUN_DIRECTORY, 0755))
		chmod(RUN_DIRECTORY, 0755);
}

/*
 * A holder that is killed leaves its record behind. The number of the attachment in the name keeps
 * that from being taken for the next holder's.
 */
static char *record_path(const char *tty, bool of_probe)
{
	return text_of(RUN_DIRECTORY "/%s.%ju%s.conf", tty, (uintmax_t)attachment_of(tty),
		       of_probe ? ".probe" : "");
}

bool is_probed(const char *tty)
{
	char *path __free(memory) = record_path(tty, true);

	return !access(path, F_OK);
}

void remove_records(const char *tty)
{
	char *pattern __free(memory) = text_of(RUN_DIRECTORY "/%s.*.conf", tty);
	glob_t found;

	if (!glob(pattern, 0, NULL, &found)) {
		for (size_t i = 0; i < found.gl_pathc; i++)
			unlink(found.gl_pathv[i]);
		globfree(&found);
	}
}

void write_record(const char *tty, const struct config *config)
{
	char *path __free(memory) = record_path(tty, getenv(PROBING));
	FILE *file;

	make_run_directory();
	remove_records(tty);
	file = fopen(path, "we");
	if (file) {
		fchmod(fileno(file), 0644);
		config_print_keys(config, RECORDED, file);
		fclose(file);
	}
}

void read_record(const char *tty, struct config *record)
{
	char *path __free(memory) = record_path(tty, is_probed(tty));
	size_t size;
	char *bytes __free(memory) = file_bytes(path, &size);

	/* It has only some of the port's keys, so they cannot be checked against one another. */
	record->file = path;
	record->error = config_take_lines(record, bytes, size);
	if (record->error)
		config_free(record);
	record->file = NULL;
}
