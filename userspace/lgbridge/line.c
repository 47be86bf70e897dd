// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/line.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "common/sysfs.h"
#include "common/words.h"

/* The rest of timeout_ms is for closing the connection, and having a new one for the retry. */
#define PATIENCE(timeout_ms) ((timeout_ms)*4 / 5)

int line_open(struct line *line, int discipline)
{
	const int flags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;
	int slave;

	line->master = posix_openpt(flags);
	slave = line->master < 0 || unlockpt(line->master) ?
			-1 :
			ioctl(line->master, TIOCGPTPEER, flags);
	if (slave < 0)
		return fail("cannot make a pty: %s; is /dev/pts mounted?", strerror(errno));
	return make_raw(slave, B0) ?: port_attach(&line->port, slave, discipline);
}

void line_close(const struct line *line)
{
	port_detach(&line->port);
	close(line->port.fd);
	close(line->master);
}

void line_write(const struct line *line, const void *data, size_t length)
{
	/* As on a serial line, what there is no room for is lost. */
	if (write(line->master, data, length) < 0 && errno != EAGAIN)
		say("cannot write to %s: %s", line->port.tty, strerror(errno));
}

milliseconds now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

milliseconds line_patience(const struct line *line)
{
	unsigned int timeout_ms;
	char text[16];

	if (sysfs_read(line->port.directory, "timeout_ms", text, sizeof(text)) ||
	    !parse_number(text, 0, UINT_MAX, &timeout_ms))
		return 0;
	return PATIENCE((milliseconds)timeout_ms);
}

milliseconds line_first_look(milliseconds since)
{
	return since + PATIENCE(key_rules[KEY_TIMEOUT_MS].min);
}

milliseconds line_deadline(const struct line *line, milliseconds since)
{
	return since + line_patience(line);
}
