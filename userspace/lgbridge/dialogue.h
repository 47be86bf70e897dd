/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Talking to a TV in words, which is the ip:// protocol. An OK or NG does not say what it answers,
 * so there is one request at a time. If a question gets no answer, the connection is dropped, so
 * that a late answer cannot be taken for that of the next.
 */
#ifndef LGBRIDGE_DIALOGUE_H
#define LGBRIDGE_DIALOGUE_H

#include "lgbridge/connection.h"
#include "lgbridge/inquiry.h"

struct dialogue {
	struct connection *connection;
	struct answer_reader reader;
	unsigned int generation; /* of the connection that the reader is in step with */
	bool understood; /* an answer has come on that connection */
	struct tv tv;
	milliseconds off_until; /* until then, a TV that is going off may still say "on" */
	milliseconds busy_until; /* it may be deaf after a command until then */
	milliseconds booted_at; /* when to retry the queries that it failed while booting */
	milliseconds latency; /* of its last answer to a quick question; 0 if not known */
	unsigned int times_on; /* grows whenever the TV says that it is on */

	bool active; /* the inquiry has yet to end */
	struct inquiry inquiry;
	milliseconds since, asked_at;
	/* When the oldest open question was sent, if no other was open then; otherwise 0. */
	milliseconds asked_alone_at;
	bool heard; /* bytes have come that are no answer, so far */

	bool has_next; /* a request waits for a connection, or for the inquiry's last answers */
	struct request next;
	milliseconds next_since;
};

/* @cipher is NULL for plain text. */
void dialogue_init(struct dialogue *dialogue, struct connection *connection,
		   const struct cipher *cipher);

/* The request goes out in dialogue_run(). */
void dialogue_ask(struct dialogue *dialogue, const struct request *request);
/* Asks on the bridge's own behalf, so that a wrong keycode is reported at the start. */
void dialogue_greet(struct dialogue *dialogue);
void dialogue_hear(struct dialogue *dialogue, const uint8_t *data, size_t length);
/* Drops all requests, and sends the driver no reply to them. */
void dialogue_forget(struct dialogue *dialogue);

/* Does what is due, and returns when to call it again. */
milliseconds dialogue_run(struct dialogue *dialogue);

#endif
