/* SPDX-License-Identifier: GPL-2.0-only */
/* Carries the traffic between the pty and the network. */
#ifndef LGBRIDGE_RELAY_H
#define LGBRIDGE_RELAY_H

#include "lgbridge/dialogue.h"
#include "lgbridge/frames.h"
#include "lgbridge/waking.h"

struct relay {
	const struct line *line;
	struct connection connection;
	struct frame frame;
	struct waking waking;

	/* Only one of these two is in use. */
	struct frames frames;
	struct dialogue dialogue;
	unsigned int word_set_id; /* 0 if the frames are passed on as they are */
	const struct cipher *cipher; /* NULL for plain text */
};

/*
 * The caller fills in line, waking.target, word_set_id and cipher. Returns 0, or -1 having said
 * why.
 */
int relay_init(struct relay *relay, const struct address *address);

/* Runs until the first attempt to reach the display has ended either way, or a stop signal. */
void relay_start(struct relay *relay);

/* Runs until the declarer, if there still is one, has ended, or a stop signal. */
void relay_run(struct relay *relay);

#endif
