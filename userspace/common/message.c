// SPDX-License-Identifier: GPL-2.0-only
#include "common/message.h"

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* No message has this severity. */
static int syslog_severity = LOG_EMERG;

/* systemd names the stream that it reads, so that a child with another one can tell. */
static bool stderr_is_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char ours[64];

	if (!stream || fstat(STDERR_FILENO, &status))
		return false;
	snprintf(ours, sizeof(ours), "%llu:%llu", (unsigned long long)status.st_dev,
		 (unsigned long long)status.st_ino);
	return !strcmp(stream, ours);
}

static void say_list(int severity, const char *format, va_list arguments)
{
	const char *program = program_invocation_short_name;
	char text[2048];

	vsnprintf(text, sizeof(text), format, arguments);
	if (severity <= syslog_severity)
		syslog(severity, "%s", text);
	if (stderr_is_journal())
		fprintf(stderr, "<%d>%s: %s\n", severity, program, text);
	else
		fprintf(stderr, "%s: %s\n", program, text);
}

void say(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say_list(LOG_NOTICE, format, arguments);
	va_end(arguments);
}

void say_at(int severity, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say_list(severity, format, arguments);
	va_end(arguments);
}

void say_to_syslog(int severity)
{
	openlog(program_invocation_short_name, LOG_PID, LOG_DAEMON);
	syslog_severity = severity;
}

void usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say_list(LOG_ERR, format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try '%s --help'.\n", program_invocation_short_name);
	exit(EXIT_USAGE);
}

void *must(void *allocation)
{
	if (!allocation) {
		say_at(LOG_ERR, "out of memory");
		exit(EXIT_FAILURE);
	}
	return allocation;
}

char *text_of(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) < 0)
		text = NULL;
	va_end(arguments);
	return must(text);
}

int finish_output(int status)
{
	if (!fflush(stdout) && !ferror(stdout))
		return status;
	say("cannot write the output: %s", strerror(errno));
	return EXIT_FAILURE;
}
