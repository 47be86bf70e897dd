// SPDX-License-Identifier: GPL-2.0-only
/* Time and sysfs files. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

double now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

static void resolve(char full[256], const char *path)
{
	snprintf(full, 256, "%s%s", *path == '/' ? "" : SETS "/", path);
}

static int open_file(const char *path, int flags)
{
	char full[256];

	resolve(full, path);
	return open(full, flags | O_CLOEXEC);
}

const char *get(const char *path)
{
	int error, fd = open_file(path, O_RDONLY);
	char value[4097];
	ssize_t len;

	if (fd < 0)
		return error_name(errno);
	len = read(fd, value, sizeof(value) - 1);
	error = errno;
	close(fd);

	if (len < 0)
		return error_name(error);
	if (!len || value[len - 1] != '\n')
		return "!no newline";
	return text("%.*s", (int)len - 1, value);
}

const char *put_bytes(const char *path, const char *bytes, size_t len)
{
	int error, fd = open_file(path, O_WRONLY);
	ssize_t written;

	if (fd < 0)
		return error_name(errno);
	written = write(fd, bytes, len);
	error = errno;
	close(fd);

	if (written < 0)
		return error_name(error);
	return (size_t)written == len ? "ok" : "!short write";
}

const char *put(const char *path, const char *value)
{
	const char *line = text("%s\n", value);

	return put_bytes(path, line, strlen(line));
}

const char *contents(const char *path)
{
	static char all[1 << 18];
	int fd = open_file(path, O_RDONLY);
	size_t len = 0;
	ssize_t got;

	if (fd < 0)
		die("%s: %m", path);
	while ((got = read(fd, all + len, sizeof(all) - 1 - len)) > 0)
		len += got;
	close(fd);
	return text("%.*s", (int)len, all);
}

bool exists(const char *path)
{
	char full[256];

	resolve(full, path);
	return !access(full, F_OK);
}

bool becomes(const char *path, const char *value)
{
	char kept_path[256], kept_value[256];

	resolve(kept_path, path);
	snprintf(kept_value, sizeof(kept_value), "%s", value);
	return EVENTUALLY(!strcmp(get(kept_path), kept_value));
}

int watch_file(const char *path)
{
	int fd = open_file(path, O_RDONLY);
	char value[256];

	if (fd < 0 || read(fd, value, sizeof(value)) < 0)
		die("reading %s: %m", path);
	return fd;
}
