/* SPDX-License-Identifier: GPL-2.0-only */
/* Messages for the user, and the small things that every program needs. */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include <stdbool.h>
#include <stdlib.h>
#include <syslog.h>

#define EXIT_USAGE 2
#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#define UNUSED __attribute__((unused))
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* "PROGRAM: message" on standard error, or in the system log once in the background. */
#define say(...) say_at(LOG_NOTICE, __VA_ARGS__)
/* The same with another severity than LOG_NOTICE, which systemd's journal is told too. */
void say_at(int severity, const char *format, ...) PRINTF_LIKE(2);
/* From now on, messages of this severity or worse go to the system log as well. */
void say_to_syslog(int severity);

/* An error that starts with the name of a set, not of the program. It is red on a terminal. */
void say_of_set(const char *format, ...) PRINTF_LIKE(1);

#define COLOR_RED "\033[31m"
#define COLOR_OFF "\033[0m"
#define ERASE_LINE "\r\033[K"

/* Whether @fd is a terminal that understands those, and whether color is also wanted there. */
bool is_screen(int fd);
bool takes_color(int fd);

/* While a line of progress is on the terminal, each message must erase it first. */
void set_progress_shown(bool shown);

/* Says why, and yields -1. A function that returns -1 has already told the user. */
#define fail(...) (say_at(LOG_ERR, __VA_ARGS__), -1)

/*
 * The libraries print nothing. They return a "fault": NULL, or a sentence that says what is wrong,
 * to be freed. This says it and frees it. It returns -1, or 0 for NULL.
 */
int say_fault(char *fault);

/* Says what is wrong, points to --help and exits with EXIT_USAGE. */
_Noreturn void usage_error(const char *format, ...) PRINTF_LIKE(1);
/* For a program that must tell of wrong usage in a form of its own. The reporter exits. */
void report_usage_through(void (*reporter)(const char *text));

/*
 * As in the kernel, this frees a local variable when it goes out of scope: __free(strings) calls
 * strings_free(), and __free(memory) is for a pointer from malloc(). Give the variable its value
 * where it is declared.
 */
#define __free(kind) __attribute__((cleanup(kind##_free)))

static inline void memory_free(void *pointer)
{
	free(*(void **)pointer);
}

/* These exit when memory runs out, with EXIT_FAILURE unless another status has been set. */
void set_memory_status(int status);
void *must(void *allocation) __attribute__((returns_nonnull));
char *copy_of(const char *text); /* NULL stays NULL */
char *text_of(const char *format, ...) PRINTF_LIKE(1);
/* Makes *@text longer, and returns it. It may start out as NULL. */
char *text_add(char **text, const char *format, ...) PRINTF_LIKE(2);

/* The exit status @status, or EXIT_FAILURE if standard output could not be written. */
int finish_output(int status);

#endif
