// SPDX-License-Identifier: GPL-2.0-only
/* Waits for the network, the pty, the timer and signals, with epoll. */

#include "lgbridge/events.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>

#include "base/service.h"

#define MAX_WATCHES 6
/*
 * These are edge-triggered. Polling an empty tty again would wait for its kernel worker, and the
 * timer then need not be read.
 */
#define EDGE_TRIGGERED (FROM_DRIVER | FROM_TIMER)

static int epoll_fd, timer_fd;
static milliseconds timer_due = NEVER;
static sigset_t letting_stops_in;
static volatile sig_atomic_t continued;

static void note_continued(int number)
{
	continued = number;
}

int events_init(void)
{
	sigset_t stops = stop_signal_set();
	int stop_fd;

	/* Stop signals are held until a wait finds them, so none can be slept through. */
	sigprocmask(SIG_BLOCK, &stops, &letting_stops_in);
	signal(SIGCONT, note_continued);

	epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	stop_fd = signalfd(-1, &stops, SFD_CLOEXEC);
	if (epoll_fd < 0 || timer_fd < 0 || stop_fd < 0)
		return fail("cannot wait for input: %s", strerror(errno));
	return events_watch(timer_fd, FROM_TIMER) ?: events_watch(stop_fd, FROM_SIGNAL);
}

int events_watch(int fd, enum source source)
{
	struct epoll_event event = { .events = EPOLLIN | (source & EDGE_TRIGGERED ? EPOLLET : 0),
				     .data.u32 = source };

	if (epoll_ctl(epoll_fd, EPOLL_CTL_ADD, fd, &event))
		return fail("cannot wait for input: %s", strerror(errno));
	return 0;
}

/*
 * A timer that is set too early is left alone. One needless wake-up costs less than setting the
 * timer for each command.
 */
static void wake_by(milliseconds deadline)
{
	/* The nanosecond keeps a deadline of 0 from stopping the timer. */
	struct itimerspec when = { .it_value = { deadline / 1000, deadline % 1000 * 1000000 + 1 } };

	if (deadline < timer_due && !timerfd_settime(timer_fd, TFD_TIMER_ABSTIME, &when, NULL))
		timer_due = deadline;
}

unsigned int events_wait(milliseconds deadline)
{
	struct epoll_event events[MAX_WATCHES];
	unsigned int sources = 0;

	wake_by(deadline);
	for (int count = epoll_wait(epoll_fd, events, MAX_WATCHES, -1); count-- > 0;)
		sources |= events[count].data.u32;
	if (sources & FROM_TIMER)
		timer_due = NEVER;
	if (sources & FROM_SIGNAL)
		ppoll(NULL, 0, &(struct timespec){}, &letting_stops_in);
	if (continued) {
		continued = 0;
		sources |= FROM_SUSPENSION;
	}
	return sources;
}
