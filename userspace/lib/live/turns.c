// SPDX-License-Identifier: GPL-2.0-only
#include "live/turns.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"

/* More than one, or a set that does not answer would hold up all the others. */
#define READS_PER_PORT 2

struct port_turns {
	char *name;
	unsigned int reads;
	TAILQ_HEAD(, turn) waiting;
	struct port_turns *next;
};

struct port_turns *turns_of_port(struct port_turns **ports, const char *name)
{
	struct port_turns *port = *ports;

	while (port && strcmp(port->name, name) != 0)
		port = port->next;
	if (port)
		return port;
	port = must(malloc(sizeof(*port)));
	*port = (struct port_turns){ .name = must(strdup(name)), .next = *ports };
	TAILQ_INIT(&port->waiting);
	*ports = port;
	return port;
}

static void give_turns(struct port_turns *port)
{
	struct turn *turn;

	while (port->reads < READS_PER_PORT && (turn = TAILQ_FIRST(&port->waiting))) {
		turn_cancel(turn);
		if (turn->take(turn, port))
			port->reads++;
	}
}

void turn_ask(struct turn *turn, struct port_turns *port)
{
	if (turn->waits_at)
		return;
	turn->waits_at = port;
	TAILQ_INSERT_TAIL(&port->waiting, turn, place);
	give_turns(port);
}

void turn_cancel(struct turn *turn)
{
	if (turn->waits_at)
		TAILQ_REMOVE(&turn->waits_at->waiting, turn, place);
	turn->waits_at = NULL;
}

void turn_end(struct port_turns *port)
{
	port->reads--;
	give_turns(port);
}
