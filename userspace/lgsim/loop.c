// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <time.h>

#include "bytes.h"
#include "loop.h"

static int epoll_fd;
/* A timerfd, unlike a poll timeout, is absolute and has no slack. */
static struct watch timer;
static nanoseconds armed_for = NEVER;
static sigset_t while_waiting;
static volatile sig_atomic_t stopping;

static void stop(int number)
{
	stopping = number;
}

static void timer_expired(struct watch *watch, nanoseconds now)
{
	(void)watch;
	(void)now;
	armed_for = NEVER;
}

nanoseconds loop_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

void loop_init(void)
{
	static const int stop_signals[] = { SIGTERM, SIGINT, SIGHUP };
	sigset_t blocked;

	sigemptyset(&blocked);
	sigemptyset(&while_waiting);
	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++) {
		sigaddset(&blocked, stop_signals[i]);
		signal(stop_signals[i], stop);
	}
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	signal(SIGPIPE, SIG_IGN);

	epoll_fd = epoll_create1(0);
	timer = (struct watch){ timerfd_create(CLOCK_MONOTONIC, 0), timer_expired };
	loop_watch(&timer);
}

void loop_watch(struct watch *watch)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET, .data.ptr = watch };

	if (epoll_ctl(epoll_fd, EPOLL_CTL_ADD, watch->fd, &event))
		err(1, "cannot wait for input");
}

bool loop_wait(nanoseconds deadline)
{
	struct epoll_event event;

	if (deadline != armed_for) {
		struct itimerspec setting = { 0 };

		if (deadline != NEVER)
			setting.it_value =
				(struct timespec){ deadline / SECOND, deadline % SECOND };
		timerfd_settime(timer.fd, TFD_TIMER_ABSTIME, &setting, NULL);
		armed_for = deadline;
	}
	/* One event at a time, so that a handler may free any watch. */
	if (epoll_pwait(epoll_fd, &event, 1, -1, &while_waiting) == 1) {
		struct watch *watch = event.data.ptr;

		watch->ready(watch, loop_now());
	}
	return !stopping;
}
