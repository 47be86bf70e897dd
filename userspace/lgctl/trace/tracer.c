// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/trace/tracer.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"

#define TRACEFS "/sys/kernel/tracing"

static int buffers = -1, pipe_fd = -1;
static char own_name[32];
static pid_t owner;
static bool signal_is_success;

/* Where tracefs is not mounted, this mounts it for us alone. Returns -1 with errno. */
static int open_buffers(void)
{
	const int flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC;
	int fd = open(TRACEFS "/instances", flags), context, root;

	if (fd >= 0 || errno != ENOENT)
		return fd;
	context = fsopen("tracefs", FSOPEN_CLOEXEC);
	if (context < 0 || fsconfig(context, FSCONFIG_CMD_CREATE, NULL, NULL, 0))
		return -1;
	root = fsmount(context, FSMOUNT_CLOEXEC, 0);
	return root < 0 ? -1 : openat(root, "instances", flags);
}

/* A process that was killed outright has left its buffer behind. */
static void remove_leftovers(void)
{
	DIR *directory = fdopendir(openat(buffers, ".", O_RDONLY | O_CLOEXEC));
	const struct dirent *entry;
	int pid;

	while (directory && (entry = readdir(directory))) {
		if (sscanf(entry->d_name, "lgctl-%9d", &pid) == 1 &&
		    (pid == getpid() || (kill(pid, 0) && errno == ESRCH)))
			unlinkat(buffers, entry->d_name, AT_REMOVEDIR);
	}
	if (directory)
		closedir(directory);
}

/* A signal handler may call this. */
static void remove_own_buffer(void)
{
	if (getpid() != owner)
		return;
	close(pipe_fd);
	unlinkat(buffers, own_name, AT_REMOVEDIR);
}

static void leave(int number)
{
	remove_own_buffer();
	if (signal_is_success)
		_exit(EXIT_SUCCESS);
	signal(number, SIG_DFL);
	raise(number);
}

static int open_own(const char *file, int flags)
{
	char *path __free(memory) = text_of("%s/%s", own_name, file);

	return openat(buffers, path, flags | O_CLOEXEC);
}

/* Signals wait meanwhile, since the buffer cannot be removed while one of its files is open. */
static bool put(const char *file, const char *value)
{
	sigset_t all, before;
	bool is_done;
	int fd;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	fd = open_own(file, O_WRONLY);
	is_done = fd >= 0 && write(fd, value, strlen(value)) > 0;
	if (fd >= 0)
		close(fd);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return is_done;
}

static int enable_events(void)
{
	if (!put("trace_clock", "mono"))
		return fail("cannot set up tracing: %s", strerror(errno));
	for (enum event_kind kind = 0; kind < EVENT_KINDS; kind++) {
		char *file __free(memory) =
			text_of("events/lgdisplay/%s/enable", event_names[kind]);

		if (put(file, "1"))
			continue;
		if (errno != ENOENT)
			return fail("cannot set up tracing: %s", strerror(errno));
		return fail(
			kind ? "the module that is loaded is too old for this: reboot" :
			       "the lgdisplay module is not loaded: 'sudo lgctl doctor' says why");
	}
	return 0;
}

int tracer_begin(bool ends_by_signal)
{
	buffers = open_buffers();
	if (buffers >= 0)
		remove_leftovers();

	owner = getpid();
	snprintf(own_name, sizeof(own_name), "lgctl-%d", owner);
	signal_is_success = ends_by_signal;
	if (buffers >= 0) {
		catch_stop_signals(leave);
		signal(SIGPIPE, leave);
		signal(SIGQUIT, leave);
		atexit(remove_own_buffer);
	}
	if (buffers >= 0 && !mkdirat(buffers, own_name, 0700))
		return enable_events();
	if (errno == EACCES || errno == EPERM)
		return fail("tracing needs root: run this with sudo");
	return fail("this kernel offers no tracing in " TRACEFS ": %s", strerror(errno));
}

/* The kernel hands over whole lines, as long as there is room for a page of them. */
int tracer_read(bool waits, void (*take)(const struct event *event))
{
	static char lines[1 << 17];
	struct event event;
	ssize_t length = -1;
	int error, fd;

	pipe_fd = fd = open_own("trace_pipe", O_RDONLY | (waits ? 0 : O_NONBLOCK));
	while (fd >= 0 && (length = TEMP_FAILURE_RETRY(read(fd, lines, sizeof(lines) - 1))) > 0) {
		lines[length] = '\0';
		for (char *rest = lines; rest;) {
			if (parse_event(strsep(&rest, "\n"), &event))
				take(&event);
		}
	}
	error = length < 0 && errno != EAGAIN ? errno : 0;
	pipe_fd = -1;
	if (fd >= 0)
		close(fd);
	return error ? fail("cannot read the trace: %s", strerror(error)) : 0;
}
