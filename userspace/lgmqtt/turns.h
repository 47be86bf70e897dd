/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sets of one port take turns at reads that can wait. Each read that waits in the driver slows
 * the port's commands down, so only a few go there at once.
 */
#ifndef LGMQTT_TURNS_H
#define LGMQTT_TURNS_H

#include <stdbool.h>
#include <sys/queue.h>

struct port_turns;

/* Starts out as all zeroes but for @take. */
struct turn {
	/* Returns whether it has begun a read, whose end it must then tell turn_end(). */
	bool (*take)(struct turn *turn, struct port_turns *port);
	struct port_turns *waits_at; /* or NULL */
	TAILQ_ENTRY(turn) place;
};

/* It may be taken before this returns. Asking twice is the same as asking once. */
void turn_ask(struct turn *turn, const char *port);
void turn_cancel(struct turn *turn);
void turn_end(struct port_turns *port);

#endif
