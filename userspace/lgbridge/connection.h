/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A TCP connection that reconnects by itself. It never delivers a command after the driver has
 * reported that command as failed.
 */
#ifndef LGBRIDGE_CONNECTION_H
#define LGBRIDGE_CONNECTION_H

#include "conf/address.h"
#include "lgbridge/complaints.h"

#define MAX_IN_FLIGHT 64

struct connection {
	const struct line *line;
	struct address address;
	int fd; /* -1 while there is none */
	unsigned int generation; /* changes whenever one ends */

	int dial_pipe[2];
	bool dialing, tried;
	milliseconds failed_at; /* when the last attempt to connect failed; 0 if it did not */
	milliseconds dialed_at, pause, dial_due;

	/* used: something was sent on it. reused: the last thing sent came after an answer. */
	bool used, reused;
	milliseconds active_at, answered_at; /* 0 if no answer has come on it */
	enum habit {
		HABIT_UNKNOWN,
		HABIT_STAYS,
		HABIT_HANGS_UP
	} habit; /* what the peer does after an answer */
	unsigned int rebuffs; /* how often in a row the peer has hung up with no answer */

	struct complaints complaints;
	enum complaint hangup_complaint;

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

/* What has come is an answer, and not a banner or noise. */
void connection_note_answer(struct connection *connection);

/* A request has come, so the display may be back. This shortens the pause before the next dial. */
void connection_hurry(struct connection *connection);

/* Has the frame that came at @since waited for a connection for as long as it may? */
bool connection_is_too_late(const struct connection *connection, milliseconds since,
			    milliseconds *due);

/*
 * Can the frame that came at @since go now? Not without a connection, nor on one that the peer
 * may be about to close. In that case this brings *@due forward to when to ask again.
 */
bool connection_is_ready(struct connection *connection, milliseconds since, bool only_once,
			 milliseconds *due);

/*
 * Sends at once, for the frame that came at @since. If this returns false, the peer has nothing
 * that it could obey.
 */
bool connection_send(struct connection *connection, const void *data, size_t length,
		     milliseconds since);
void connection_drop(struct connection *connection);

/* Does what is due, and returns when to call it again. */
milliseconds connection_run(struct connection *connection);

#endif
