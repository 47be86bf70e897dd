// SPDX-License-Identifier: GPL-2.0-only
/* Other processes: programs, and callers that block in the driver. */

#include <errno.h>
#include <grp.h>
#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

pid_t fork_helper(void)
{
	pid_t pid;

	fflush(NULL);
	pid = fork();
	if (pid < 0)
		die("fork: %m");
	if (!pid)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	return pid;
}

void *shared_memory(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		die("mmap: %m");
	return memory;
}

void become_nobody(void)
{
	if (setgroups(0, NULL) || setgid(NOBODY) || setuid(NOBODY))
		die("dropping privileges: %m");
	/* A change of user clears it. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
}

pid_t spawn(const char *format, ...)
{
	char command[1024];
	va_list arguments;
	pid_t pid;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);

	pid = fork_helper();
	if (!pid) {
		execl("/bin/sh", "sh", "-c", text("exec %s", command), NULL);
		_exit(127);
	}
	return pid;
}

static int shell_status(int status)
{
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void run_first(pid_t pid)
{
	if (sched_setscheduler(pid, SCHED_FIFO | SCHED_RESET_ON_FORK, &(struct sched_param){ 1 }))
		die("raising the priority of process %d: %m", pid);
}

int stop(pid_t pid, int signal)
{
	int status;

	if (pid <= 0)
		return -1;
	if (signal)
		kill(pid, signal);
	while (waitpid(pid, &status, 0) < 0) {
		if (errno != EINTR)
			die("waitpid: %m");
	}
	return shell_status(status);
}

const char *run(int *status, const char *format, ...)
{
	static char output[1 << 16];
	char command[2048];
	va_list arguments;
	size_t len;
	FILE *pipe;
	int ended;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);

	pipe = popen(text("exec 2>&1; %s", command), "re");
	if (!pipe)
		die("popen: %m");
	len = fread(output, 1, sizeof(output) - 1, pipe);
	ended = pclose(pipe);
	if (status)
		*status = shell_status(ended);
	return text("%.*s", (int)len, output);
}

static void ignore(int signal)
{
	(void)signal;
}

struct call *call_start(const char *path, const char *value)
{
	struct call *call = shared_memory(sizeof(*call));
	pid_t pid = fork_helper();

	if (!pid) {
		/* SIGUSR2 asks for the call to be restarted. */
		sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = ignore }, NULL);
		sigaction(SIGUSR2,
			  &(struct sigaction){ .sa_handler = ignore, .sa_flags = SA_RESTART },
			  NULL);
		call->begun = true;
		snprintf(call->result, sizeof(call->result), "%s",
			 value ? put(path, value) : get(path));
		call->ended_ms = now_ms();
		call->ended = true;
		_exit(0);
	}
	call->pid = pid;
	return call;
}

/* Interruptibly asleep in read() or write(): only the driver does that to a sysfs file. */
static bool is_blocked(const struct call *call)
{
	const char *doing;
	long number;

	if (!call->begun || !strstr(get(text("/proc/%d/stat", call->pid)), ") S "))
		return false;
	doing = get(text("/proc/%d/syscall", call->pid));
	number = *doing >= '0' && *doing <= '9' ? strtol(doing, NULL, 10) : -1;
	return number == SYS_read || number == SYS_write;
}

struct call *call_blocked(const char *path, const char *value)
{
	struct call *call = call_start(path, value);

	if (!EVENTUALLY(call->ended || is_blocked(call)) || call->ended)
		die("a call did not block: %s", call->result);
	return call;
}

const char *call_result(struct call *call)
{
	if (call->pid) {
		int status = stop(call->pid, 0);

		if (status)
			snprintf(call->result, sizeof(call->result), "!status %d", status);
		call->pid = 0;
	}
	return call->result;
}

/* For a long run: each mapping that is left makes every later fork slower. */
void call_free(struct call *call)
{
	munmap(call, sizeof(*call));
}
