/* SPDX-License-Identifier: GPL-2.0-only */
/* Running as a service: stop signals, the background and readiness. */
#ifndef BASE_SERVICE_H
#define BASE_SERVICE_H

#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <time.h>

/*
 * From here on SIGTERM, SIGINT and SIGHUP interrupt system calls and make stop_requested()
 * true, and SIGPIPE is ignored. With @background this forks and closes every descriptor
 * above 2, so call it before opening anything. The parent exits 0 at service_ready(), or
 * with the child's status if the child ends first.
 */
int service_begin(bool background);

/* Flushes the output and tells systemd. In the background, lets go of the caller's streams. */
void service_ready(void);

/*
 * For a command that has results to print even if it is interrupted. From the first call on, a stop
 * signal only makes stop_requested() true. The second then ends the program by that signal.
 */
void defer_stop_signals(void);
void obey_stop_signal(void);

bool stop_requested(void);
/* SIGTERM, SIGINT and, but under nohup, SIGHUP. Catching them also ignores SIGPIPE. */
sigset_t stop_signal_set(void);
void catch_stop_signals(void (*handler)(int number));

/* ppoll() that cannot sleep through a stop signal: then it fails with EINTR. */
int service_poll(struct pollfd *fds, nfds_t count, const struct timespec *timeout);

/* Lets us have as many descriptors as the system allows. */
void raise_file_limit(void);

/* By the monotonic clock. */
long long clock_ms(void);

#endif
