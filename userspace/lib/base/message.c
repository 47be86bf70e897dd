// SPDX-License-Identifier: GPL-2.0-only
#include "base/message.h"

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/utf8.h"

/* Nothing goes to the system log at first, since no message is as severe as this. */
static int syslog_severity = LOG_EMERG;
static bool progress_shown;
static int memory_status = EXIT_FAILURE;
static void (*usage_reporter)(const char *text);

/*
 * systemd puts the device and inode of its journal stream into JOURNAL_STREAM. A child whose
 * standard error was redirected inherits the variable, so the two must be compared.
 */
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

bool is_screen(int fd)
{
	return isatty(fd) && strcmp(getenv("TERM") ?: "", "dumb") != 0;
}

bool takes_color(int fd)
{
	return is_screen(fd) && !*(getenv("NO_COLOR") ?: "");
}

void set_progress_shown(bool shown)
{
	progress_shown = shown;
}

static void print_line(int severity, const char *before, const char *text, const char *after)
{
	if (stderr_is_journal())
		fprintf(stderr, "<%d>%s%s\n", severity, before, text);
	else
		fprintf(stderr, "%s%s%s%s\n", progress_shown ? ERASE_LINE : "", before, text,
			after);
}

/* A message may quote anything that a user or a display gave us. */
static char *message_of(const char *format, va_list arguments)
{
	char text[2048];

	vsnprintf(text, sizeof(text), format, arguments);
	return harmless_text(text);
}

void say_of_set(const char *format, ...)
{
	bool color = takes_color(STDERR_FILENO);
	char *text __free(memory) = NULL;
	va_list arguments;

	va_start(arguments, format);
	text = message_of(format, arguments);
	va_end(arguments);
	print_line(LOG_ERR, color ? COLOR_RED : "", text, color ? COLOR_OFF : "");
}

static void say_list(int severity, const char *format, va_list arguments)
{
	char *text __free(memory) = message_of(format, arguments);
	char program[64];

	if (severity <= syslog_severity)
		syslog(severity, "%s", text);
	snprintf(program, sizeof(program), "%s: ", program_invocation_short_name);
	print_line(severity, program, text, "");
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

int say_fault(char *fault)
{
	int result = fault ? fail("%s", fault) : 0;

	free(fault);
	return result;
}

void usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (usage_reporter)
		usage_reporter(message_of(format, arguments));
	else
		say_list(LOG_ERR, format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try '%s --help'.\n", program_invocation_short_name);
	exit(EXIT_USAGE);
}

void report_usage_through(void (*reporter)(const char *text))
{
	usage_reporter = reporter;
}

void set_memory_status(int status)
{
	memory_status = status;
}

void *must(void *allocation)
{
	if (!allocation) {
		say_at(LOG_ERR, "out of memory");
		exit(memory_status);
	}
	return allocation;
}

char *copy_of(const char *text)
{
	return text ? must(strdup(text)) : NULL;
}

static char *text_of_list(const char *format, va_list arguments)
{
	char *text;

	return must(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *text_of(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	text = text_of_list(format, arguments);
	va_end(arguments);
	return text;
}

char *text_add(char **text, const char *format, ...)
{
	char *head __free(memory) = *text, *tail;
	va_list arguments;

	va_start(arguments, format);
	tail = text_of_list(format, arguments);
	va_end(arguments);
	*text = text_of("%s%s", head ?: "", tail);
	free(tail);
	return *text;
}

int finish_output(int status)
{
	if (!fflush(stdout) && !ferror(stdout))
		return status;
	say_at(LOG_ERR, "cannot write the output: %s", strerror(errno));
	return EXIT_FAILURE;
}
