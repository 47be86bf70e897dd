/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Asking a display for its values. Each reading has one request, its "query", which all its readers
 * and polling share. A reader holds a "question", which says how new the outcome must be. So ten
 * readers of volume at the same time cause one frame.
 */
#ifndef LG_QUERY_H
#define LG_QUERY_H

#include "display/types.h"

/**
 * struct lg_question - the outcome that one caller is waiting for
 * @reading: what it wants to know
 * @priority: how urgent that is
 * @asked: the set must have been asked at this tick or later
 * @since: the outcome must have come after this tick
 */
struct lg_question {
	struct lg_reading *reading;
	enum lg_priority priority;
	u64 asked;
	u64 since;
};

struct lg_question lg_question_shared(struct lg_reading *reading);
struct lg_question lg_question_anew(struct lg_reading *reading, enum lg_priority priority);
int lg_question_pursue(const struct lg_question *question);

void lg_query_init(struct lg_reading *reading);
void lg_display_cancel_queries(struct lg_display *display);
void lg_reading_poll(struct lg_reading *reading);
void lg_display_poll(struct lg_display *display);

void lg_display_note_reply(struct lg_display *display, const struct lg_request *request,
			   const struct lg_command *command, const struct lg_reply *reply);
void lg_display_check_link(struct lg_display *display, enum lg_priority priority);
bool lg_display_is_checking_link(const struct lg_display *display, u64 since);

#endif
