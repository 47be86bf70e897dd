/* SPDX-License-Identifier: GPL-2.0-only */
/* Answering reads as a capture says. */
#ifndef LGSIM_REPLAY_H
#define LGSIM_REPLAY_H

#include "capture.h"

/*
 * Creates the capture's sets, which must not exist yet. The capture must last as long as
 * they do.
 */
void replay_install(struct capture *capture);

/*
 * Returns true if it has dealt with the request in @line, to which the set's family would give
 * @answer. A read that the capture lacks gets no reply, since none is known.
 */
bool replay_answers(struct set *set, const struct bytes *line, const struct answer *answer,
		    bool is_read, nanoseconds now);

#endif
