/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An inquiry is the questions that a TV is asked for one request of the driver, and the reply that
 * their answers add up to. TVs differ in the queries that they have. A power read, for example, may
 * try POWER_STATUS, then CURRENT_APP, then MUTE_STATE. This does no I/O.
 */
#ifndef LGBRIDGE_INQUIRY_H
#define LGBRIDGE_INQUIRY_H

#include "lgbridge/translate.h"

#define MAX_QUESTIONS 6

enum question {
	/* The request's own words, and those for a TV that has refused them. */
	ASK_TRANSLATION,
	ASK_OTHER_WORDS,
	ASK_POWER_ON,
	ASK_STATUS,
	ASK_APP,
	/*
	 * Both send a query that every TV answers: the first before the others, the second after
	 * them.
	 */
	ASK_AWAKE,
	ASK_PRESENT,
};

/* What is known of a TV. Starts out as all zeroes but for the dialect. */
struct tv {
	bool encrypted;
	/* A bit for each question: those it has ever answered, and those it lacks. */
	unsigned int has, lacks;
	/* It is answering queries, so if it ignores one, it probably lacks that one. */
	bool awake;
	/* It has obeyed a power-off, and may not admit it yet. */
	bool going_off;
	/* It has been off or out of reach since it last said that it is on. */
	bool was_down;
};

struct inquiry {
	struct request request; /* has no opcode when the bridge itself asks */
	struct translation translation;

	enum question plan[MAX_QUESTIONS];
	/* How many are planned, have been sent, and are done with. */
	size_t count, sent, settled;
	/*
	 * A bit for each question. fair: it was sent while the TV was awake. failed: it was fair,
	 * and the TV refused or ignored it.
	 */
	unsigned int fair, failed;

	bool got_value; /* some answer was more than OK or NG */
	bool concluded;
	char reply[REPLY_SIZE]; /* empty if the driver is to hear nothing */
	bool says_on, obeyed_off;
};

void inquiry_begin(struct inquiry *inquiry, const struct tv *tv, const struct request *request);

/* The words of the next question, with their CR. It then counts as sent. */
const char *inquiry_ask(struct inquiry *inquiry, const struct tv *tv);

/* False if @answer fits no question that is open. */
bool inquiry_take(struct inquiry *inquiry, struct tv *tv, const struct answer *answer);

/* The TV has left the open questions unanswered; @for_long: for longer than it takes to answer. */
void inquiry_take_silence(struct inquiry *inquiry, struct tv *tv, bool for_long);

/* Is it waiting for the answer to the request's own words? */
bool inquiry_awaits_translation(const struct inquiry *inquiry);

/* Is the last question that was sent one that this TV has answered before? */
bool inquiry_expects_answer(const struct inquiry *inquiry, const struct tv *tv);

static inline bool inquiry_is_waiting(const struct inquiry *inquiry)
{
	return inquiry->settled < inquiry->sent;
}

static inline bool inquiry_has_more(const struct inquiry *inquiry)
{
	return !inquiry->concluded && inquiry->sent < inquiry->count;
}

#endif
