/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Strays: replies that may still come although no request waits for them.
 *
 * A reply names only its set and the second letter of its command. Contrast is "kg" and backlight
 * is "mg", so "g 01 OK32x" could answer either. Some sets send a reply twice, and some send it
 * after its timeout. If backlight is read just after contrast, a copy of the first reply could thus
 * pass for the second.
 *
 * So each set has a list of its strays. strays.c keeps the list, and doubt.c judges by it,
 * comparing replies by their gist (see frame.h):
 *
 *	- A reply that differs from every stray is the answer.
 *	- One that equals a stray of the same command is true either way, unless the set has been
 *	  written to since.
 *	- An OK that repeats its sub-command cannot be a stray of another sub-command.
 *	- Any other reply is in doubt, and the request is sent again.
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
 * @LG_STRAY_DISPLACED: a reply was taken as the answer but may have been a copy, so the real answer
 *	may follow. That will have the same gist, unless the value has just changed.
 * @LG_STRAY_MERGED: stands for several strays that were merged to make room, so it may have any
 *	gist
 * @LG_STRAY_DOUBTED: a reply was in doubt, so the real answer may follow, with any gist. This is
 *	dropped if the request is repeated and gets the same reply again.
 * @LG_STRAY_OWED: a request has had no reply, and may get a late one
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
 * @list: the strays. One whose time is up stays until the set answers a later request, because only
 *	that answer proves that the stray is not waiting in the tty.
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
 * @disturbed: like @changed, but power-ons do not count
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
 * @rechecks: it is a repeat, sent because the reply to the previous attempt was in doubt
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
 * enum lg_origin - where a reply with the awaited letter has come from, best case first
 * @LG_ORIGIN_ANSWER: it is the answer
 * @LG_ORIGIN_MAYBE_COPY: what it says is true, but it may be a copy of an earlier reply
 * @LG_ORIGIN_MAYBE_LATE: what it says is true, but it may be the late reply to an earlier try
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

/* The last moment at which the reply can come. The driver allows a set to be one timeout late. */
static inline ktime_t lg_attempt_latest_reply(const struct lg_attempt *attempt)
{
	return attempt->heard + attempt->extra_time + 2 * attempt->timeout;
}

/* Can the stray still come? */
static inline bool lg_stray_is_live(const struct lg_stray *stray, const struct lg_clock *clock)
{
	return stray->until > clock->settled;
}

/* Is the stray a real answer that has yet to come? It may then say anything, and be late. */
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

/* Is the stray from an identical request? Its reply is then as good as that of the attempt. */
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
