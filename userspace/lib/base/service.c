// SPDX-License-Identifier: GPL-2.0-only
#include "base/service.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "base/message.h"

static atomic_int stopping;
static int ready_pipe = -1;

static void note_stop(int number)
{
	stopping = number;
}

bool stop_requested(void)
{
	return stopping;
}

sigset_t stop_signal_set(void)
{
	struct sigaction hangup;
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
		sigaddset(&signals, SIGHUP);
	return signals;
}

void catch_stop_signals(void (*handler)(int number))
{
	const struct sigaction stop = { .sa_handler = handler };
	sigset_t signals = stop_signal_set();

	for (int number = 1; number < SIGRTMIN; number++) {
		if (sigismember(&signals, number))
			sigaction(number, &stop, NULL);
	}
	signal(SIGPIPE, SIG_IGN);
}

void defer_stop_signals(void)
{
	const struct sigaction stop = { .sa_handler = note_stop };
	sigset_t signals = stop_signal_set();
	struct sigaction before;

	/* A shell has its background jobs ignore SIGINT, and that must stay so. */
	for (int number = 1; number < SIGRTMIN; number++) {
		if (sigismember(&signals, number) && !sigaction(number, NULL, &before) &&
		    before.sa_handler != SIG_IGN)
			sigaction(number, &stop, NULL);
	}
}

void obey_stop_signal(void)
{
	if (!stopping)
		return;
	fflush(NULL);
	signal(stopping, SIG_DFL);
	raise(stopping);
}

static void mask_stop_signals(int how, sigset_t *before)
{
	sigset_t signals = stop_signal_set();

	sigprocmask(how, &signals, before);
}

int service_poll(struct pollfd *fds, nfds_t count, const struct timespec *timeout)
{
	int result = -1, error = EINTR;
	sigset_t before;

	mask_stop_signals(SIG_BLOCK, &before);
	if (!stopping) {
		result = ppoll(fds, count, timeout, &before);
		error = errno;
	}
	sigprocmask(SIG_SETMASK, &before, NULL);
	errno = error;
	return result;
}

static _Noreturn void wait_for_child(pid_t child, int pipe)
{
	struct pollfd ready = { .fd = pipe, .events = POLLIN };
	int status = 0;
	char byte;

	while (service_poll(&ready, 1, NULL) < 0 && !stopping)
		;
	if (stopping)
		kill(child, SIGTERM);
	else if (TEMP_FAILURE_RETRY(read(pipe, &byte, 1)) == 1)
		_exit(EXIT_SUCCESS);
	TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
	_exit(WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE);
}

static int enter_background(void)
{
	int ends[2];
	pid_t child;

	closefrom(STDERR_FILENO + 1);
	fflush(NULL);
	child = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (child < 0)
		return fail("cannot start in the background: %s", strerror(errno));
	close(ends[child ? 1 : 0]);
	if (child)
		wait_for_child(child, ends[0]);
	ready_pipe = ends[1];
	/* Each warning is given only once, so it is logged too in case nobody is watching. */
	say_to_syslog(LOG_WARNING);
	return 0;
}

int service_begin(bool background)
{
	/*
	 * If a standard stream were closed, the port would get its number, and then our messages.
	 */
	for (int fd = 0; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			return fail("cannot open /dev/null: %s", strerror(errno));
	}
	catch_stop_signals(note_stop);
	mask_stop_signals(SIG_UNBLOCK, NULL);
	signal(SIGCHLD, SIG_DFL);
	return background ? enter_background() : 0;
}

void service_ready(void)
{
	int null;

	fflush(stdout);
	sd_notify(0, "READY=1");
	if (ready_pipe < 0)
		return;

	setsid();
	say_to_syslog(LOG_DEBUG);
	null = open("/dev/null", O_RDWR);
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
	if (chdir("/") || write(ready_pipe, "", 1) < 0)
		say_at(LOG_WARNING, "cannot leave the foreground cleanly: %s", strerror(errno));
	close(ready_pipe);
	ready_pipe = -1;
}

long long clock_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void raise_file_limit(void)
{
	struct rlimit limit;

	if (!getrlimit(RLIMIT_NOFILE, &limit)) {
		limit.rlim_cur = limit.rlim_max;
		setrlimit(RLIMIT_NOFILE, &limit);
	}
}
