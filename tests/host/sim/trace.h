/* SPDX-License-Identifier: GPL-2.0-only */
/* A trace of all that happens in a simulation, for whoever has to understand a failure. */
#ifndef SIM_TRACE_H
#define SIM_TRACE_H

#include "lgsim/bytes.h"
#include "protocol/pure.h"

extern bool tracing;

/* The arguments cost nothing unless tracing is on. */
#define trace(when, ...)                               \
	do {                                           \
		if (tracing)                           \
			trace_line(when, __VA_ARGS__); \
	} while (0)

void trace_line(ktime_t when, const char *format, ...) PRINTF_LIKE(2);
void trace_bytes(ktime_t when, const char *label, const char *data, size_t length);
/* Prints the latest lines as TAP comments. */
void trace_print(unsigned int lines);

#endif
