// SPDX-License-Identifier: GPL-2.0-only
/* For ip://: plans the questions for one request, and makes a reply of their answers. */

#include "lgbridge/inquiry.h"

#define POWER_QUERIES (BIT(ASK_STATUS) | BIT(ASK_APP))

/* Any question may be answered with NG too. */
static const struct {
	const char *words;
	enum answer_kind answer;
} questions[] = {
	[ASK_POWER_ON] = { "POWER on\r", ANSWER_OK },
	[ASK_STATUS] = { "POWER_STATUS\r", ANSWER_STATUS },
	[ASK_APP] = { "CURRENT_APP\r", ANSWER_APP },
	[ASK_AWAKE] = { "MUTE_STATE\r", ANSWER_MUTE },
	[ASK_PRESENT] = { "MUTE_STATE\r", ANSWER_MUTE },
};

static bool is_translation(enum question question)
{
	return question == ASK_TRANSLATION || question == ASK_OTHER_WORDS;
}

static void plan(struct inquiry *inquiry, enum question question)
{
	inquiry->plan[inquiry->count++] = question;
}

/*
 * Plans the queries in @wanted, any one of which would do. A TV ignores a query that it lacks, but
 * a TV in standby may ignore them all. To tell the two apart, a TV that is not known to be awake is
 * first asked something that every TV answers.
 */
static void plan_queries(struct inquiry *inquiry, const struct tv *tv, unsigned int wanted)
{
	unsigned int open = tv->encrypted ? wanted & ~tv->lacks : 0;
	enum question first = open & BIT(ASK_STATUS) ? ASK_STATUS : ASK_APP;
	bool needs_silence = inquiry->translation.purpose == TO_SWITCH_OFF;

	if (open && (needs_silence || (!tv->awake && !(tv->has & BIT(first)))))
		plan(inquiry, ASK_AWAKE);
	for (enum question query = ASK_STATUS; query <= ASK_APP; query++) {
		if (open & BIT(query))
			plan(inquiry, query);
	}
	plan(inquiry, ASK_PRESENT);
}

void inquiry_begin(struct inquiry *inquiry, const struct tv *tv, const struct request *request)
{
	*inquiry = (struct inquiry){ .request = *request };
	translate(request, tv->encrypted, &inquiry->translation);

	switch (inquiry->translation.purpose) {
	case TO_SWITCH_ON:
		if (tv->encrypted)
			plan(inquiry, ASK_POWER_ON);
		/* fall through */
	case TO_READ_POWER:
		plan_queries(inquiry, tv, POWER_QUERIES);
		break;
	case TO_READ_INPUT:
	case TO_READ_APP:
		plan_queries(inquiry, tv, BIT(ASK_APP));
		break;
	case TO_REFUSE:
	case TO_DISOWN:
		plan(inquiry, ASK_PRESENT);
		break;
	default:
		plan(inquiry, ASK_TRANSLATION);
	}
}

const char *inquiry_ask(struct inquiry *inquiry, const struct tv *tv)
{
	enum question question = inquiry->plan[inquiry->sent++];

	if (tv->awake)
		inquiry->fair |= BIT(question);
	if (question == ASK_TRANSLATION)
		return inquiry->translation.words;
	if (question == ASK_OTHER_WORDS)
		return inquiry->translation.other_words;
	/* The plain dialect has no queries, but answers an empty line. */
	return tv->encrypted ? questions[question].words : "\r";
}

static bool fits(const struct inquiry *inquiry, const struct tv *tv, enum question question,
		 const struct answer *answer)
{
	char ignored[REPLY_SIZE];

	if (is_translation(question))
		return translate_back(&inquiry->request, inquiry->translation.purpose, answer,
				      ignored);
	return !tv->encrypted || answer->kind == ANSWER_NG ||
	       answer->kind == questions[question].answer;
}

static void conclude_refused(struct inquiry *inquiry)
{
	inquiry->concluded = true;
	/* A power-on gets no reply. The driver then repeats it, and ends with ETIMEDOUT. */
	if (inquiry->translation.purpose != TO_SWITCH_ON)
		reply_refused(&inquiry->request, inquiry->translation.purpose == TO_DISOWN,
			      inquiry->reply);
}

static void conclude_power(struct inquiry *inquiry, struct tv *tv, bool claims_on)
{
	const struct request *request = &inquiry->request;
	bool on = claims_on && !tv->going_off;

	tv->going_off &= claims_on;
	tv->was_down |= !on;
	inquiry->concluded = true;
	inquiry->says_on = on;
	if (inquiry->translation.purpose == TO_READ_POWER)
		reply_value(request, on, inquiry->reply);
	else if (request->data[0] == on)
		reply_done(request, inquiry->reply);
	else
		conclude_refused(inquiry);
}

static bool is_about_power(const struct inquiry *inquiry)
{
	enum purpose purpose = inquiry->translation.purpose;

	return purpose == TO_READ_POWER || purpose == TO_SWITCH_ON || purpose == TO_SWITCH_OFF;
}

static void take_translation_answer(struct inquiry *inquiry, struct tv *tv, enum question question,
				    const struct answer *answer)
{
	bool is_off = inquiry->translation.purpose == TO_SWITCH_OFF;

	/* A TV in standby refuses to switch off. */
	if (is_off && answer->kind == ANSWER_NG) {
		plan_queries(inquiry, tv, POWER_QUERIES);
		return;
	}
	if (question == ASK_TRANSLATION && answer->kind == ANSWER_NG && !answer->is_blank &&
	    *inquiry->translation.other_words) {
		plan(inquiry, ASK_OTHER_WORDS);
		return;
	}
	translate_back(&inquiry->request, inquiry->translation.purpose, answer, inquiry->reply);
	inquiry->concluded = true;
	inquiry->obeyed_off = is_off;
	if (is_off) {
		tv->going_off = tv->was_down = true;
		tv->awake = false;
	}
}

static void take_app(struct inquiry *inquiry, struct tv *tv, const struct answer *answer)
{
	bool wants_id = inquiry->translation.purpose == TO_READ_APP;

	inquiry->concluded = true;
	if (is_about_power(inquiry))
		conclude_power(inquiry, tv, answer->value != APP_NONE);
	else if (wants_id && *answer->app)
		reply_app(&inquiry->request, answer->app, inquiry->reply);
	else if (wants_id || answer->value == APP_NONE || answer->value == APP_OTHER)
		conclude_refused(inquiry);
	else
		reply_value(&inquiry->request, answer->value, inquiry->reply);
}

/*
 * Does the mere fact of an answer show that the TV is on? Only if the TV has no query that tells
 * its power, and is not refusing everything.
 */
static bool presence_means_on(const struct tv *tv, const struct answer *answer)
{
	return !tv->encrypted || (!(tv->has & POWER_QUERIES) && answer->kind == ANSWER_MUTE);
}

static void take_answer(struct inquiry *inquiry, struct tv *tv, enum question question,
			const struct answer *answer)
{
	if (is_translation(question))
		take_translation_answer(inquiry, tv, question, answer);
	else if (question == ASK_PRESENT && is_about_power(inquiry) && answer->is_blank)
		conclude_power(inquiry, tv, false);
	else if (question == ASK_PRESENT && is_about_power(inquiry) &&
		 presence_means_on(tv, answer))
		conclude_power(inquiry, tv, true);
	else if (question == ASK_PRESENT)
		conclude_refused(inquiry);
	else if (answer->kind == ANSWER_STATUS && answer->value != STATUS_UNCLEAR)
		conclude_power(inquiry, tv, answer->value == STATUS_ACTIVE);
	else if (answer->kind == ANSWER_APP)
		take_app(inquiry, tv, answer);
}

/*
 * A TV that is booting or in standby fails queries that it has. So one counts as lacking only if
 * it has never worked, and the TV gave a value both before it and after it.
 */
static void learn(struct inquiry *inquiry, struct tv *tv, enum question question,
		  const struct answer *answer)
{
	if (answer->kind == ANSWER_NG) {
		inquiry->failed |= BIT(question) & inquiry->fair;
	} else if (answer->kind != ANSWER_OK) {
		tv->awake = inquiry->got_value = true;
		tv->has |= BIT(question);
		tv->lacks = (tv->lacks | inquiry->failed) & POWER_QUERIES & ~tv->has;
	}
}

/* The first open question that the answer fits, or inquiry->sent. */
static size_t first_fit(const struct inquiry *inquiry, const struct tv *tv,
			const struct answer *answer)
{
	size_t index = inquiry->settled;

	while (index < inquiry->sent && !fits(inquiry, tv, inquiry->plan[index], answer))
		index++;
	return index;
}

/*
 * Some TVs in standby answer everything with an empty line, which then counts as a refusal. A TV
 * that is on may have obeyed a command all the same, so its empty line must not.
 */
static bool blank_refuses(const struct inquiry *inquiry, const struct tv *tv)
{
	return inquiry->translation.purpose != TO_COMMAND || tv->was_down;
}

/* A TV answers in order, so it has ignored the questions before the one that the answer fits. */
bool inquiry_take(struct inquiry *inquiry, struct tv *tv, const struct answer *answer)
{
	static const struct answer blank_refusal = { .kind = ANSWER_NG, .is_blank = true };
	size_t index = first_fit(inquiry, tv, answer);

	if (index == inquiry->sent && answer->is_blank && blank_refuses(inquiry, tv)) {
		answer = &blank_refusal;
		index = first_fit(inquiry, tv, answer);
	}
	if (index == inquiry->sent)
		return false;

	for (; inquiry->settled < index; inquiry->settled++)
		inquiry->failed |= BIT(inquiry->plan[inquiry->settled]) & inquiry->fair;
	inquiry->settled++;
	learn(inquiry, tv, inquiry->plan[index], answer);
	if (!inquiry->concluded)
		take_answer(inquiry, tv, inquiry->plan[index], answer);
	return true;
}

/*
 * Some TVs in standby refuse a power-off and then ignore all queries. A TV that is on would answer
 * one, so that silence means that it is off.
 */
void inquiry_take_silence(struct inquiry *inquiry, struct tv *tv, bool for_long)
{
	if (inquiry->concluded || inquiry->got_value)
		return;
	if (inquiry->translation.purpose == TO_SWITCH_OFF && inquiry->settled == 1 &&
	    inquiry->sent > 1 && for_long)
		conclude_power(inquiry, tv, false);
	tv->awake = false;
	tv->was_down |= is_about_power(inquiry);
}

bool inquiry_awaits_translation(const struct inquiry *inquiry)
{
	return inquiry_is_waiting(inquiry) && is_translation(inquiry->plan[inquiry->settled]);
}

bool inquiry_expects_answer(const struct inquiry *inquiry, const struct tv *tv)
{
	return tv->has & POWER_QUERIES & BIT(inquiry->plan[inquiry->sent - 1]);
}
