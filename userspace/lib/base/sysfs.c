// SPDX-License-Identifier: GPL-2.0-only
#include "base/sysfs.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"

/* A thousand threads may be in here, and PATH_MAX would cost each a page of its stack. */
static int open_in(const char *directory, const char *file, int flags)
{
	char *path __free(memory) = text_of("%s/%s", directory, file);

	return open(path, flags | O_CLOEXEC);
}

int sysfs_read(const char *directory, const char *file, char *value, size_t size)
{
	int fd = open_in(directory, file, O_RDONLY);
	ssize_t length = fd < 0 ? -1 : read(fd, value, size - 1);
	int error = length < 0 ? -errno : 0;

	if (length > 0 && value[length - 1] == '\n')
		length--;
	value[length < 0 ? 0 : length] = '\0';
	if (fd >= 0)
		close(fd);
	return error;
}

unsigned long long sysfs_number(const char *directory, const char *file)
{
	char text[32];

	sysfs_read(directory, file, text, sizeof(text));
	return strtoull(text, NULL, 10);
}

int sysfs_write(const char *directory, const char *file, const char *value)
{
	int fd = open_in(directory, file, O_WRONLY);
	int error = fd < 0 || write(fd, value, strlen(value)) < 0 ? -errno : 0;

	if (fd >= 0)
		close(fd);
	return error;
}

struct strings list_directory(const char *directory)
{
	struct dirent **entries = NULL;
	int count = scandir(directory, &entries, NULL, alphasort);
	struct strings names = {};

	for (int i = 0; i < count; i++) {
		if (entries[i]->d_name[0] != '.')
			strings_add(&names, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return names;
}
