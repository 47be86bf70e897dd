// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/http/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/loop.h"
#include "base/message.h"
#include "base/service.h"

#define LINGER_MS 2000
#define MOST_LINGERING 64

struct lingerer {
	int fd;
	struct watch input;
	struct alarm end;
};

static unsigned int count;

static void let_go(struct alarm *alarm)
{
	struct lingerer *lingerer = container_of(alarm, struct lingerer, end);

	alarm_cancel(&lingerer->end);
	watch_cancel(&lingerer->input);
	close(lingerer->fd);
	free(lingerer);
	count--;
}

static void discard(struct watch *watch, unsigned int events UNUSED)
{
	struct lingerer *lingerer = container_of(watch, struct lingerer, input);
	char bytes[65536];
	ssize_t length = read(lingerer->fd, bytes, sizeof(bytes));

	if (!length || (length < 0 && errno != EAGAIN))
		let_go(&lingerer->end);
}

void linger(int fd)
{
	int copy = count < MOST_LINGERING ? fcntl(fd, F_DUPFD_CLOEXEC, 0) : -1;
	struct lingerer *lingerer;

	if (copy < 0)
		return;
	shutdown(copy, SHUT_WR);
	lingerer = must(malloc(sizeof(*lingerer)));
	*lingerer = (struct lingerer){ copy, { discard }, { let_go } };
	watch_set(&lingerer->input, copy, POLLIN);
	alarm_set(&lingerer->end, LINGER_MS);
	count++;
}
