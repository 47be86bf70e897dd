// SPDX-License-Identifier: GPL-2.0-only
/* For ip://: decides when each question is sent to the TV, and when it is given up. */

#include "lgbridge/dialogue.h"

#include <string.h>

/*
 * Sent to the driver in place of a reply, so that the set's link reads "garbage" and not "silent".
 */
#define GARBAGE "\xf8\x80"
/*
 * The greeting gets this much extra time. No caller waits for it, and a slow TV's timeout_ms has
 * not been set yet.
 */
#define GREETING_GRACE_MS 1500
/* After it has come on, a TV may fail queries that it has for this long. */
#define BOOT_MS 30000
/* In percent of timeout_ms: how long a query has before the next is sent as well. */
#define UNTRIED_QUERY_SHARE 14
#define PROVEN_QUERY_SHARE 30

void dialogue_init(struct dialogue *dialogue, struct connection *connection,
		   const struct cipher *cipher)
{
	*dialogue = (struct dialogue){ .connection = connection,
				       .reader.cipher = cipher,
				       .tv.encrypted = cipher };
	connection->hangup_complaint = HANGS_UP_ON_WORDS;
}

static void tell_driver(const struct dialogue *dialogue, const char *text)
{
	if (dialogue->inquiry.request.id && *text)
		line_write(dialogue->connection->line, text, strlen(text));
}

/* Why the TV has not answered. Returns COMPLAINTS if there is nothing to complain of. */
static enum complaint diagnosis(const struct dialogue *dialogue)
{
	bool has_worked = dialogue->reader.trusts_key, encrypted = dialogue->tv.encrypted;

	if (dialogue->heard && dialogue->reader.saw_text)
		return NO_TV;
	if (dialogue->heard)
		return has_worked ? UNREADABLE : encrypted ? WRONG_KEYCODE : NEEDS_KEYCODE;
	if (!has_worked)
		return encrypted ? NEVER_ANSWERED_ENCRYPTED : NEVER_ANSWERED_PLAIN;
	if (dialogue->since < dialogue->busy_until)
		return COMPLAINTS;
	if (dialogue->inquiry.got_value)
		return ANSWERS_LATE;
	if (inquiry_awaits_translation(&dialogue->inquiry))
		return dialogue->tv.awake || !encrypted ? ANSWERS_LATE : COMPLAINTS;
	return STOPPED_ANSWERING;
}

static void report_failure(struct dialogue *dialogue, enum complaint complaint)
{
	if (complaint != COMPLAINTS)
		complain(&dialogue->connection->complaints, complaint, NULL);
	if (dialogue->heard)
		tell_driver(dialogue, GARBAGE);
}

/* Should the question that went at @asked_at have been answered by now? */
static bool answer_is_due(const struct dialogue *dialogue, milliseconds asked_at, milliseconds *due)
{
	milliseconds latest = asked_at + dialogue->latency * 3 / 2;

	if (now_ms() >= latest)
		return true;
	if (latest < *due)
		*due = latest;
	return false;
}

static void take_silence(struct dialogue *dialogue)
{
	struct inquiry *inquiry = &dialogue->inquiry;
	enum complaint complaint = diagnosis(dialogue);
	milliseconds ignored = NEVER;

	inquiry_take_silence(inquiry, &dialogue->tv,
			     !dialogue->heard &&
				     answer_is_due(dialogue, dialogue->asked_alone_at, &ignored));
	if (inquiry->concluded)
		tell_driver(dialogue, inquiry->reply);
	else
		report_failure(dialogue, complaint);
	if (!inquiry->settled)
		dialogue->latency = 0;
}

/*
 * Ends the inquiry. If answers are still due, drops the connection to keep them from the next one.
 */
static void give_up(struct dialogue *dialogue)
{
	struct inquiry *inquiry = &dialogue->inquiry;

	dialogue->active = false;
	if (!inquiry_is_waiting(inquiry))
		return;
	if (!inquiry->concluded)
		take_silence(dialogue);
	connection_drop(dialogue->connection);
}

static void note_hangup(struct dialogue *dialogue)
{
	struct inquiry *inquiry = &dialogue->inquiry;

	/* Some TVs hang up after each answer. A query can be asked again, unlike a command. */
	if (dialogue->understood && !dialogue->heard && !inquiry->concluded &&
	    !inquiry_awaits_translation(inquiry)) {
		inquiry->sent = inquiry->settled;
		return;
	}

	dialogue->active = false;
	if (dialogue->heard && !inquiry->concluded)
		report_failure(dialogue, diagnosis(dialogue));
	else if (!dialogue->reader.trusts_key)
		complain(&dialogue->connection->complaints, HANGS_UP_ON_WORDS, NULL);
}

/*
 * Starts afresh if the connection has ended since the last call. The TV may come back with other
 * firmware, so the queries that it lacked are tried again.
 */
static void keep_in_step(struct dialogue *dialogue)
{
	struct answer_reader *reader = &dialogue->reader;

	if (dialogue->generation == dialogue->connection->generation)
		return;
	if (dialogue->active && inquiry_is_waiting(&dialogue->inquiry))
		note_hangup(dialogue);
	dialogue->understood = false;
	dialogue->tv.lacks = 0;
	dialogue->generation = dialogue->connection->generation;
	*reader = (struct answer_reader){ .cipher = reader->cipher,
					  .trusts_key = reader->trusts_key };
}

static void ask_next_question(struct dialogue *dialogue)
{
	uint8_t message[SEALED_SIZE(WORDS_SIZE)];
	bool is_alone = !inquiry_is_waiting(&dialogue->inquiry);
	const char *words = inquiry_ask(&dialogue->inquiry, &dialogue->tv);
	size_t length = cipher_wrap(dialogue->reader.cipher, words, message);

	answers_expect(&dialogue->reader);
	dialogue->heard = false;
	dialogue->asked_at = now_ms();
	if (is_alone)
		dialogue->asked_alone_at = dialogue->asked_at;
	if (!length) {
		say_at(LOG_ERR, "cannot encrypt a command");
		give_up(dialogue);
	} else if (!connection_send(dialogue->connection, message, length, dialogue->since)) {
		/* None of it has gone, so it can go on the next connection. */
		dialogue->inquiry.sent--;
	}
}

void dialogue_ask(struct dialogue *dialogue, const struct request *request)
{
	/* The driver has given up on the last request. */
	keep_in_step(dialogue);
	if (dialogue->active && !dialogue->inquiry.concluded)
		give_up(dialogue);

	dialogue->has_next = true;
	dialogue->next = *request;
	dialogue->next_since = now_ms();
	connection_hurry(dialogue->connection);
}

void dialogue_greet(struct dialogue *dialogue)
{
	struct request power_read = { .data = { LG_READ }, .count = 1 };

	strscpy(power_read.opcode, LG_POWER_COMMAND->opcode, sizeof(power_read.opcode));
	dialogue_ask(dialogue, &power_read);
	dialogue->next_since += GREETING_GRACE_MS;
}

void dialogue_forget(struct dialogue *dialogue)
{
	dialogue->active = dialogue->has_next = false;
}

static void conclude(struct dialogue *dialogue)
{
	const struct inquiry *inquiry = &dialogue->inquiry;

	tell_driver(dialogue, inquiry->reply);
	note_answering(&dialogue->connection->complaints);
	dialogue->times_on += inquiry->says_on;
	/* The queries that it failed in standby may work now, or once it has booted. */
	if (inquiry->says_on && dialogue->tv.was_down) {
		dialogue->tv.was_down = false;
		dialogue->tv.lacks = 0;
		dialogue->booted_at = now_ms() + BOOT_MS;
	}
	if (inquiry->obeyed_off)
		dialogue->off_until = now_ms() + SET_HABITS->going_off_ms;
	if (inquiry->translation.purpose == TO_COMMAND)
		dialogue->busy_until = now_ms() + SET_HABITS->busy_ms;
}

static void take_answer(struct dialogue *dialogue, const struct answer *answer)
{
	struct inquiry *inquiry = &dialogue->inquiry;
	bool was_concluded = inquiry->concluded;
	size_t first_open = inquiry->settled;

	if (!dialogue->active || !inquiry_take(inquiry, &dialogue->tv, answer))
		return;
	if (dialogue->asked_alone_at && inquiry->settled == first_open + 1 &&
	    !request_is_slow(&inquiry->request))
		dialogue->latency = now_ms() - dialogue->asked_alone_at;
	dialogue->asked_alone_at = 0;
	if (inquiry->concluded && !was_concluded)
		conclude(dialogue);
	dialogue->active = !inquiry->concluded || inquiry_is_waiting(inquiry);
	dialogue->understood = dialogue->reader.trusts_key = true;
	dialogue->connection->hangup_complaint = HANGS_UP;
	connection_note_answer(dialogue->connection);
}

void dialogue_hear(struct dialogue *dialogue, const uint8_t *data, size_t length)
{
	size_t settled = dialogue->inquiry.settled;
	struct answer answer;

	keep_in_step(dialogue);
	for (size_t i = 0; i < length; i++) {
		if (answers_add(&dialogue->reader, data[i], &answer))
			take_answer(dialogue, &answer);
	}
	if (length)
		dialogue->heard = dialogue->inquiry.settled == settled;
}

/*
 * A TV may ignore a query that it lacks. The driver's timeout leaves no time to be sure of that, so
 * the next question is sent after a short wait, while the last is still open.
 */
static bool next_question_is_due(struct dialogue *dialogue, milliseconds *due)
{
	const struct inquiry *inquiry = &dialogue->inquiry;
	const struct line *line = dialogue->connection->line;

	if (!inquiry_has_more(inquiry))
		return false;
	if (!inquiry_is_waiting(inquiry))
		return connection_is_ready(dialogue->connection, dialogue->since, false, due);
	return !dialogue->heard && answer_is_due(dialogue, dialogue->asked_at, due) &&
	       line_share_has_passed(line, dialogue->asked_at,
				     inquiry_expects_answer(inquiry, &dialogue->tv) ?
					     PROVEN_QUERY_SHARE :
					     UNTRIED_QUERY_SHARE,
				     due);
}

static bool inquiry_is_overdue(const struct dialogue *dialogue, milliseconds *due)
{
	const struct line *line = dialogue->connection->line;

	/* The next request cannot wait long for answers that no longer matter. */
	if (dialogue->has_next &&
	    line_share_has_passed(line, dialogue->next_since, PROVEN_QUERY_SHARE, due))
		return true;
	return line_is_overdue(line, dialogue->since, request_is_slow(&dialogue->inquiry.request),
			       due);
}

static void begin_next(struct dialogue *dialogue, milliseconds *due)
{
	struct connection *connection = dialogue->connection;

	if (connection_is_too_late(connection, dialogue->next_since, due)) {
		dialogue->has_next = false;
		/* A TV that has left the network has finished going off. */
		if (connection->failed_at) {
			dialogue->tv.going_off = dialogue->tv.awake = false;
			dialogue->tv.was_down = true;
		}
		return;
	}
	if (!connection_is_ready(connection, dialogue->next_since,
				 request_is_only_once(&dialogue->next), due))
		return;

	dialogue->tv.going_off &= now_ms() < dialogue->off_until;
	if (dialogue->booted_at && now_ms() >= dialogue->booted_at) {
		dialogue->tv.lacks = 0;
		dialogue->booted_at = 0;
	}
	inquiry_begin(&dialogue->inquiry, &dialogue->tv, &dialogue->next);
	dialogue->since = dialogue->next_since;
	dialogue->has_next = false;
	dialogue->active = true;
}

milliseconds dialogue_run(struct dialogue *dialogue)
{
	milliseconds due = NEVER;

	keep_in_step(dialogue);
	if (dialogue->active && inquiry_is_overdue(dialogue, &due))
		give_up(dialogue);
	keep_in_step(dialogue);
	if (!dialogue->active && dialogue->has_next)
		begin_next(dialogue, &due);

	while (dialogue->active && next_question_is_due(dialogue, &due)) {
		ask_next_question(dialogue);
		keep_in_step(dialogue);
	}
	if (dialogue->active && inquiry_is_overdue(dialogue, &due))
		return now_ms();
	return dialogue->active || dialogue->has_next ? due : NEVER;
}
