/* SPDX-License-Identifier: GPL-2.0-only */
/* Passing serial frames to a peer that takes them as they are, and its replies back. */
#ifndef LGBRIDGE_FRAMES_H
#define LGBRIDGE_FRAMES_H

#include "lgbridge/connection.h"
#include "lgbridge/request.h"

#define MAX_HELD_FRAMES 8

/* Starts out as all zeroes but for the connection. */
struct frames {
	struct connection *connection;

	/* Those that wait for a connection, oldest first. */
	struct held_frame {
		struct frame frame;
		milliseconds since;
		bool only_once;
	} held[MAX_HELD_FRAMES];
	size_t held_count;

	unsigned int generation; /* of the connection that the next four members describe */
	char last_bytes[3];
	bool mid_reply;
	uint8_t unanswered_reads[LG_ID_MAX + 1]; /* power reads since the peer last spoke */
	milliseconds silent_since; /* when the first of those came, or 0 */

	unsigned int replacements; /* of a silent connection, since the peer last sent anything */
	milliseconds written_at; /* the last write, other than a power-on */
	bool write_is_slow;
};

/* The frame goes out in frames_run(). @request is NULL if it was not understood. */
void frames_pass(struct frames *frames, const struct frame *frame, const struct request *request);
void frames_hear(struct frames *frames, const uint8_t *data, size_t length);
/* Drops the frames that have not gone. */
void frames_forget(struct frames *frames);

/* Does what is due, and returns when to call it again. */
milliseconds frames_run(struct frames *frames);

#endif
