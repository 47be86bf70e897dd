/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines that the driver's tracepoints print. This does no I/O. */
#ifndef LGCTL_TRACE_EVENTS_H
#define LGCTL_TRACE_EVENTS_H

#include <stdbool.h>

#include "protocol/abi.h"

enum event_kind {
	EVENT_FRAME,
	EVENT_REPLY,
	EVENT_GARBAGE,
	EVENT_END,
	EVENT_POWER,
	EVENT_CHANGE,
	EVENT_KINDS,
	/* The kernel's buffer has overflowed. This has no other member. */
	EVENT_LOST = EVENT_KINDS,
};

/* The tracepoint of each kind. */
extern const char *const event_names[EVENT_KINDS];

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a trace's line */
struct event {
	enum event_kind kind;
	double seconds; /* by the monotonic clock */
	char port[LG_PORT_NAME_SIZE];
	unsigned int id; /* 0 for garbage */
	/* The frame, the reply, the bytes in hex, the opcode, the new state, or the new value. */
	char text[160];
	/* The reply's verdict, the cause of the state, or the file that has changed. */
	char word[32];
	char from[32]; /* the state before */
	int result, attempts; /* of a request that has ended */
};

/* False for a line that is none of these. */
bool parse_event(const char *line, struct event *event);

#endif
