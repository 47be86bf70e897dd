/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The cable, which decides when bytes arrive in each direction. Each event counts as happening at
 * the time that it was due, even if the process wakes late, so that delays do not add up.
 */
#ifndef LGSIM_WIRE_H
#define LGSIM_WIRE_H

#include "bytes.h"
#include "loop.h"

struct wire_ends {
	/* Takes one request: the bytes up to and including a CR. */
	void (*to_sets)(const struct bytes *line, nanoseconds now);
	void (*to_host)(const struct bytes *bytes);
};

/* Pieces that go out in order, with nothing else between them. */
struct burst;

void wire_init(unsigned int baud, struct wire_ends ends);
void wire_receive(const char *data, size_t length, nanoseconds now);
/* Forgets all that is under way, as when a connection ends. */
void wire_reset(void);
/*
 * Queues an empty burst to be sent from @ready on. Fill it with burst_add() before the next
 * wire_run(). If it @collides, its bytes get mixed with those of any burst that overlaps it.
 */
struct burst *wire_send(nanoseconds ready, bool collides);
void burst_add(struct burst *burst, nanoseconds pause, const char *data, size_t length);
nanoseconds wire_duration(size_t length);
/* Does all that is due, and returns when to run again. */
nanoseconds wire_run(nanoseconds now);

#endif
