/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sets of one port take turns at reads that can wait. Each read that waits in the driver slows
 * the port's commands down, so only a few go there at once.
 */
#ifndef LIVE_TURNS_H
#define LIVE_TURNS_H

#include <stdbool.h>
#include <sys/queue.h>

struct port_turns;

/* Starts out as all zeroes but for @take. */
struct turn {
	/* Returns whether it has begun a read. If so, call turn_end() when that has ended. */
	bool (*take)(struct turn *turn, struct port_turns *port);
	struct port_turns *waits_at; /* or NULL */
	TAILQ_ENTRY(turn) place;
};

/* Finds the port in the list, which starts out as NULL, or adds it. */
struct port_turns *turns_of_port(struct port_turns **ports, const char *name);

/* It may be taken before this returns. Asking twice is the same as asking once. */
void turn_ask(struct turn *turn, struct port_turns *port);
void turn_cancel(struct turn *turn);
void turn_end(struct port_turns *port);

#endif
