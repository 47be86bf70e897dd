// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/events.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/epoll.h>

#define MAX_WATCHES 4
#define ROUNDS_PER_SIGNAL_CHECK 64

static int epoll_fd;
static sigset_t while_waiting;
static volatile sig_atomic_t continued;

static void note_continued(int number)
{
	continued = number;
}

int events_init(void)
{
	sigset_t held;

	/* Stop signals arrive only during the wait, which then cannot sleep through one. */
	sigemptyset(&held);
	sigaddset(&held, SIGTERM);
	sigaddset(&held, SIGINT);
	sigaddset(&held, SIGHUP);
	sigprocmask(SIG_BLOCK, &held, &while_waiting);
	signal(SIGCONT, note_continued);

	epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	return epoll_fd < 0 ? fail("cannot wait for input: %s", strerror(errno)) : 0;
}

int events_watch(int fd, enum source source)
{
	struct epoll_event event = { .events = EPOLLIN, .data.u32 = source };

	if (epoll_ctl(epoll_fd, EPOLL_CTL_ADD, fd, &event))
		return fail("cannot wait for input: %s", strerror(errno));
	return 0;
}

unsigned int events_wait(milliseconds deadline)
{
	milliseconds left = deadline == NEVER ? 0 : deadline - now_ms();
	int timeout = deadline == NEVER ? -1 : left < 0 ? 0 : (int)left, count;
	struct epoll_event events[MAX_WATCHES];
	static unsigned int rounds;
	unsigned int sources = 0;

	count = epoll_pwait(epoll_fd, events, MAX_WATCHES, timeout, &while_waiting);
	while (count-- > 0)
		sources |= events[count].data.u32;
	/* epoll_pwait() lets no signal in while there is input, and a peer may never pause. */
	if (++rounds % ROUNDS_PER_SIGNAL_CHECK == 0)
		ppoll(NULL, 0, &(struct timespec){}, &while_waiting);
	if (continued) {
		continued = 0;
		sources |= FROM_SUSPENSION;
	}
	return sources;
}
