// SPDX-License-Identifier: GPL-2.0-only
#include "base/run.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"

static _Noreturn void become(const char *const argv[], int capture)
{
	if (capture >= 0) {
		dup2(capture, STDOUT_FILENO);
		dup2(capture, STDERR_FILENO);
		/* The caller looks for English words in it. */
		setenv("LC_ALL", "C", 1);
	}
	/* After a plain su, and under cron, PATH lacks these. */
	setenv("PATH",
	       text_of("%s:/usr/local/sbin:/usr/local/bin:/usr/sbin:/sbin",
		       getenv("PATH") ?: "/usr/bin:/bin"),
	       1);
	execvp(argv[0], (char *const *)argv);
	say("cannot run %s: %s", argv[0], strerror(errno));
	_exit(NOT_RUN);
}

int run_program(const char *const argv[], char *output, size_t size)
{
	int capture = output ? memfd_create("output", MFD_CLOEXEC) : -1;
	int status = W_EXITCODE(NOT_RUN, 0);
	pid_t child;

	fflush(NULL);
	child = fork();
	if (!child)
		become(argv, capture);
	if (child > 0)
		TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
	if (output) {
		ssize_t length = pread(capture, output, size - 1, 0);

		output[length < 0 ? 0 : length] = '\0';
		trim(output);
		close(capture);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
