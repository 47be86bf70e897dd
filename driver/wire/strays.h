/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Telling an answer from a copy of an earlier reply, or from a late one.
 *
 * A reply names its set and the second letter of its command, and nothing else. A stray is a
 * reply that may still come although no request waits for it. Each set has a list of them,
 * which decides whether a request may go now, and whether a reply can be believed.
 *
 * Replies are compared by their gist (see frame.h). One that differs from every stray is the
 * answer. One that equals a stray of the same command is true as well, unless the set has
 * been changed since. Only the rest are in doubt.
 *
 * An OK that repeats a sub-command says more: it is no stray of any other sub-command.
 */
#ifndef LG_STRAYS_H
#define LG_STRAYS_H

#include "protocol/commands.h"
#include "protocol/frame.h"
#include "wire/clock.h"

/* A copy comes within 50 ms; it then has to cross the wire and a USB adapter. */
#define LG_COPY_MS	80
/* More than there are letters, so that a full list has two strays that can be merged. */
#define LG_STRAYS_MAX	32

/**
 * enum lg_stray_kind - why a reply may still come
 * @LG_STRAY_COPY: a reply has come, and may come again
 * @LG_STRAY_DISPLACED: what answered a request may have been a copy, so the real reply may
 *	follow. It will have the same gist, unless the value has just changed.
 * @LG_STRAY_MERGED: several of those, merged for lack of room, so any gist is possible
 * @LG_STRAY_DOUBTED: a request had a reply that may have been a stray. Its real reply may be
 *	any, until the request is repeated and gets that reply again.
 * @LG_STRAY_OWED: a request has had no reply
 */
enum lg_stray_kind {
	LG_STRAY_COPY,
	LG_STRAY_DISPLACED,
	LG_STRAY_MERGED,
	LG_STRAY_DOUBTED,
	LG_STRAY_OWED,
};

/**
 * struct lg_stray - a reply that may still come
 * @command: what it is about, or NULL if it must answer no other request
 * @until: the last moment at which it can reach the machine
 * @tick: when its request was sent
 * @data: the gist of that request
 * @gist: its own gist, or LG_GIST_UNKNOWN
 * @kind: why it may come
 * @letter: its letter
 * @is_part: it acknowledges only a part of a write's data, and so is not the file's value
 * @subcommand: that of its request
 */
struct lg_stray {
	const struct lg_command *command;
	ktime_t until;
	u64 tick;
	u64 data;
	u64 gist;
	enum lg_stray_kind kind:8;
	char letter;
	bool is_part;
	struct lg_subcommand subcommand;
};

/**
 * struct lg_strays - what one set may still send
 * @list: the strays. Those whose time is up stay until the set answers a later request, since
 *	only that proves that they are not waiting in the tty.
 * @count: how many there are
 * @latency: how long the set took over its last certain answer
 * @doubles: the set has been seen to double a reply
 */
struct lg_strays {
	struct lg_stray list[LG_STRAYS_MAX];
	unsigned int count;
	ktime_t latency;
	bool doubles;
};

/**
 * struct lg_attempt - one sending of a request
 * @command: the request's command, or NULL if it must not be repeated
 * @data: the gist of the request
 * @expected: the likeliest gist of its answer
 * @changed: the last tick before this attempt at which the set may have changed
 * @disturbed: the same, but not counting power-ons
 * @tick: the attempt's own tick
 * @started: a moment before the frame was written
 * @heard: when the frame had left the line, at the latest
 * @deadline: when it times out
 * @timeout: timeout_ms, as it was when the frame was written
 * @extra_time: how much more than that the set was given, for a slow command
 * @subcommand: that of the request
 * @letter: the letter of its reply
 * @is_write: it may change the set
 * @is_long: it has several bytes of data
 * @rechecks: the reply to the attempt before was in doubt
 */
struct lg_attempt {
	const struct lg_command *command;
	u64 data;
	u64 expected;
	u64 changed;
	u64 disturbed;
	u64 tick;
	ktime_t started;
	ktime_t heard;
	ktime_t deadline;
	ktime_t timeout;
	ktime_t extra_time;
	struct lg_subcommand subcommand;
	char letter;
	bool is_write;
	bool is_long;
	bool rechecks;
};

/**
 * enum lg_origin - where a reply with the awaited letter has come from
 * @LG_ORIGIN_ANSWER: it is the answer
 * @LG_ORIGIN_MAYBE_COPY: it is true, but may be a copy
 * @LG_ORIGIN_MAYBE_LATE: it is true, but may be the late reply to an earlier try
 * @LG_ORIGIN_DOUBTFUL: it may be the answer, or a stray that is no answer
 * @LG_ORIGIN_STRAY: it repeats an earlier reply, and does not fit the request
 */
enum lg_origin {
	LG_ORIGIN_ANSWER,
	LG_ORIGIN_MAYBE_COPY,
	LG_ORIGIN_MAYBE_LATE,
	LG_ORIGIN_DOUBTFUL,
	LG_ORIGIN_STRAY,
};

static inline bool lg_attempt_is_power_on(const struct lg_attempt *attempt)
{
	return attempt->command == LG_POWER_COMMAND && attempt->data == LG_ON;
}

/* A reply may be one timeout late. */
static inline ktime_t lg_attempt_latest_reply(const struct lg_attempt *attempt)
{
	return attempt->heard + attempt->extra_time + 2 * attempt->timeout;
}

static inline bool lg_stray_is_live(const struct lg_stray *stray, const struct lg_clock *clock)
{
	return stray->until > clock->settled;
}

/* A reply of any gist may come, and as late as the bounds allow. */
static inline bool lg_stray_is_owed(const struct lg_stray *stray)
{
	return stray->kind == LG_STRAY_OWED || stray->kind == LG_STRAY_DOUBTED;
}

/* Is the stray about the attempt's command, with no change to the set since? */
static inline bool lg_stray_is_current(const struct lg_stray *stray,
				       const struct lg_attempt *attempt)
{
	return stray->command && stray->command == attempt->command &&
	       stray->tick >= attempt->changed && (attempt->is_write || !stray->is_part);
}

/* If so, either reply will do for either request. */
static inline bool lg_stray_is_of_same_request(const struct lg_stray *stray,
					       const struct lg_attempt *attempt)
{
	return lg_stray_is_current(stray, attempt) && stray->data == attempt->data;
}

static inline const struct lg_stray *lg_strays_end(const struct lg_strays *strays)
{
	return strays->list + strays->count;
}

void lg_strays_answered(struct lg_strays *strays, struct lg_clock *clock,
			const struct lg_attempt *attempt, u64 gist, enum lg_origin origin);
void lg_strays_unanswered(struct lg_strays *strays, struct lg_clock *clock,
			  const struct lg_attempt *attempt);
void lg_strays_doubted(struct lg_strays *strays, struct lg_clock *clock,
		       const struct lg_attempt *attempt, u64 gist);
void lg_strays_overheard(struct lg_strays *strays, struct lg_clock *clock, char letter, u64 gist,
			 ktime_t timeout);
void lg_strays_doubled(struct lg_strays *strays, struct lg_clock *clock, ktime_t timeout);

#endif
