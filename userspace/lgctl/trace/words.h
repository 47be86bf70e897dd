/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's events in plain words. This does no I/O. */
#ifndef LGCTL_TRACE_WORDS_H
#define LGCTL_TRACE_WORDS_H

#include "lgctl/trace/events.h"
#include "protocol/frame.h"
#include "protocol/profile.h"

/* What a frame asks for. */
struct meaning {
	const struct lg_command *command; /* NULL if the profile has none like it */
	struct lg_message message;
	bool is_read;
};

struct meaning meaning_of_frame(const char *frame, const struct lg_profile *profile);

/*
 * A line without its time and its set, to be freed; or NULL if the event adds nothing to those
 * before it. @last is the set's latest frame, which this keeps up to date.
 */
char *event_in_words(const struct event *event, const struct lg_profile *profile,
		     struct meaning *last);

#endif
