// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "bytes.h"
#include "log.h"

static int log_fd = -1;

void log_open(const char *path)
{
	log_fd = strcmp(path, "-") ? open(path, O_WRONLY | O_APPEND | O_CREAT | O_NOCTTY, 0666) :
				     dup(STDOUT_FILENO);
	if (log_fd < 0)
		err(1, "cannot write the log %s", path);
}

void log_line(nanoseconds when, char mark, const char *data, size_t length)
{
	SCOPED struct bytes line = { 0 };

	if (log_fd < 0)
		return;
	bytes_printf(&line, "%lld.%06lld %c ", when / SECOND, when % SECOND / 1000, mark);
	bytes_add_escaped(&line, data, length);
	bytes_add(&line, "\n", 1);
	if (write(log_fd, line.data, line.length) < 0) {
		warn("the log ends here");
		close(log_fd);
		log_fd = -1;
	}
}
