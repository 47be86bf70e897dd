/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The cable: when bytes arrive, in both directions. Everything happens at its own scheduled
 * time, however late the process wakes, so that pacing never drifts.
 */
#ifndef LGSIM_WIRE_H
#define LGSIM_WIRE_H

#include "bytes.h"
#include "loop.h"

struct wire_ends {
	/* Takes what came up to and including a CR. */
	void (*to_sets)(const struct bytes *line, nanoseconds now);
	void (*to_host)(const struct bytes *bytes);
};

/* Pieces that go out in order, with nothing else between them. */
struct burst;

void wire_init(unsigned int baud, struct wire_ends ends);
void wire_receive(const char *data, size_t length, nanoseconds now);
/* Forgets all that is under way, as when a connection ends. */
void wire_reset(void);
/* The burst is queued: fill it before the wire next runs. */
struct burst *wire_send(nanoseconds ready, bool collides);
void burst_add(struct burst *burst, nanoseconds pause, const char *data, size_t length);
nanoseconds wire_duration(size_t length);
/* Does all that is due, and returns when to run again. */
nanoseconds wire_run(nanoseconds now);

#endif
