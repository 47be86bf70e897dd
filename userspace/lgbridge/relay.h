/* SPDX-License-Identifier: GPL-2.0-only */
/* Carries the traffic between the pty and the network. */
#ifndef LGBRIDGE_RELAY_H
#define LGBRIDGE_RELAY_H

#include "lgbridge/dial.h"
#include "lgbridge/dialogue.h"

struct relay {
	const struct line *line;
	struct connection connection;
	struct frame frame;
	const struct wake_target *wake_target; /* NULL with no MAC */

	bool in_words;
	unsigned int word_set_id;
	struct dialogue dialogue;

	bool mid_reply; /* of the frames passed on */
};

/* Runs until the first attempt to reach the display has ended either way, or a stop signal. */
void relay_start(struct relay *relay);

/* Runs until the declarer, if there still is one, has ended, or a stop signal. */
void relay_run(struct relay *relay);

#endif
