// SPDX-License-Identifier: GPL-2.0-only
/* Makes the pty, attaches the driver to it, and works out deadlines from the port's timeout_ms. */

#include "lgbridge/line.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/service.h"
#include "base/sysfs.h"
#include "lgbridge/request.h"

static milliseconds round_began;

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

/* A module from before 0.3 lacks this, and also the profile that needs it. */
void line_offer_apps(const struct line *line)
{
	ioctl(line->port.fd, LG_IOC_BRIDGE);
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
		say_at(LOG_ERR, "cannot write to %s: %s", line->port.tty, strerror(errno));
}

void begin_round(void)
{
	round_began = clock_ms();
}

milliseconds now_ms(void)
{
	return round_began;
}

milliseconds line_timeout(const struct line *line)
{
	return sysfs_number(line->port.directory, "timeout_ms");
}

milliseconds line_warmup(const struct line *line, unsigned int id)
{
	char *pattern __free(memory) = text_of("%s/*/set_id", line->port.directory);
	milliseconds warmup_ms = 0;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found)) {
		for (char **set = found.gl_pathv; *set; set++) {
			*strrchr(*set, '/') = '\0';
			if (sysfs_number(*set, "set_id") == id)
				warmup_ms = sysfs_number(*set, "warmup_ms");
		}
		globfree(&found);
	}
	return warmup_ms;
}

milliseconds line_first_look(milliseconds since)
{
	return since + LG_TIMEOUT_MS_MIN * PATIENCE_SHARE / 100;
}

static bool time_has_passed(const struct line *line, milliseconds since, unsigned int percent,
			    bool is_slow, milliseconds *due)
{
	milliseconds end = line_first_look(since), now = now_ms();

	if (now >= end) {
		milliseconds timeout = line_timeout(line);

		end = since + timeout * percent / 100;
		if (is_slow && timeout < SET_HABITS->slow_ms)
			end += SET_HABITS->slow_ms - timeout;
	}
	if (now < end && end < *due)
		*due = end;
	return now >= end;
}

bool line_share_has_passed(const struct line *line, milliseconds since, unsigned int percent,
			   milliseconds *due)
{
	return time_has_passed(line, since, percent, false, due);
}

bool line_is_overdue(const struct line *line, milliseconds since, bool is_slow, milliseconds *due)
{
	return time_has_passed(line, since, PATIENCE_SHARE, is_slow, due);
}
