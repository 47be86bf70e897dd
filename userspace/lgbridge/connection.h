/* SPDX-License-Identifier: GPL-2.0-only */
/* A TCP connection that keeps coming back, and never delivers anything late. */
#ifndef LGBRIDGE_CONNECTION_H
#define LGBRIDGE_CONNECTION_H

#include "common/address.h"
#include "lgbridge/line.h"

#define MAX_IN_FLIGHT 64

struct connection {
	const struct line *line;
	struct address address;
	const char *name;
	int fd; /* -1 while there is none */
	unsigned int generation; /* changes whenever one ends */

	int dial_pipe[2];
	bool dialing, tried, reported_down;
	bool used; /* something was sent on it */
	milliseconds dialed_at, pause, dial_due;

	/* Messages that the peer may not have received yet, oldest first. */
	struct {
		size_t length;
		milliseconds since;
	} in_flight[MAX_IN_FLIGHT];
	size_t in_flight_count;
};

/* Returns 0, or -1 having said why. */
int connection_init(struct connection *connection, const struct line *line,
		    const struct address *address);

/* Call this on FROM_NETWORK. It returns how many bytes came. */
size_t connection_read(struct connection *connection, void *data, size_t size);

/* Sends at once or never. False if there is no connection. */
bool connection_send(struct connection *connection, const void *data, size_t length);
void connection_drop(struct connection *connection);

/* Does what is due, and returns when to call it again. */
milliseconds connection_run(struct connection *connection);

#endif
