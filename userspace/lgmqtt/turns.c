// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/turns.h"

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

static struct port_turns *find_or_add_port(const char *name)
{
	static struct port_turns *ports;
	struct port_turns *port = ports;

	while (port && strcmp(port->name, name) != 0)
		port = port->next;
	if (port)
		return port;
	port = must(malloc(sizeof(*port)));
	*port = (struct port_turns){ .name = must(strdup(name)), .next = ports };
	TAILQ_INIT(&port->waiting);
	ports = port;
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

void turn_ask(struct turn *turn, const char *port)
{
	if (turn->waits_at)
		return;
	turn->waits_at = find_or_add_port(port);
	TAILQ_INSERT_TAIL(&turn->waits_at->waiting, turn, place);
	give_turns(turn->waits_at);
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
