// SPDX-License-Identifier: GPL-2.0-only
/* Keeping a set's list of strays up to date as replies come or fail to. strays.h explains them. */

#include "wire/strays.h"

static void lg_strays_remove(struct lg_strays *strays, unsigned int index)
{
	strays->list[index] = strays->list[--strays->count];
}

static char lg_strays_commonest_letter(const struct lg_strays *strays)
{
	u8 counts[LG_LETTERS] = { };
	unsigned int i, commonest = 0;

	for (i = 0; i < strays->count; i++) {
		unsigned int index = strays->list[i].letter - 'a';

		if (++counts[index] > counts[commonest])
			commonest = index;
	}
	return 'a' + commonest;
}

/* Replaces all the strays with @letter by one that stands for any of them. */
static void lg_strays_merge(struct lg_strays *strays, char letter)
{
	struct lg_stray merged = { };
	unsigned int i = strays->count;

	while (i--) {
		const struct lg_stray *stray = &strays->list[i];

		if (stray->letter != letter)
			continue;
		if (!merged.letter)
			merged = *stray;
		if (stray->command != merged.command || lg_stray_is_owed(stray))
			merged.command = NULL;
		if (!lg_subcommands_are_equal(stray->subcommand, merged.subcommand))
			merged.subcommand.len = 0;
		merged.is_part |= stray->is_part;
		merged.until = max(merged.until, stray->until);
		merged.tick = min(merged.tick, stray->tick);
		lg_strays_remove(strays, i);
	}
	merged.kind = LG_STRAY_MERGED;
	merged.data = LG_GIST_UNKNOWN;
	merged.gist = LG_GIST_UNKNOWN;
	strays->list[strays->count++] = merged;
}

static void lg_strays_make_room(struct lg_strays *strays, const struct lg_clock *clock)
{
	unsigned int i, oldest = 0;

	for (i = 1; i < strays->count; i++) {
		if (strays->list[i].until < strays->list[oldest].until)
			oldest = i;
	}
	if (lg_stray_is_live(&strays->list[oldest], clock))
		lg_strays_merge(strays, lg_strays_commonest_letter(strays));
	else
		lg_strays_remove(strays, oldest);
}

/*
 * Can @old be dropped in favor of @new? Not if @old is owed from before the set was changed,
 * because it may then bring the old value.
 */
static bool lg_stray_replaces(const struct lg_stray *new, const struct lg_stray *old, u64 changed)
{
	if (new->letter != old->letter || new->kind != old->kind || new->command != old->command ||
	    new->gist != old->gist || !lg_subcommands_are_equal(new->subcommand, old->subcommand))
		return false;
	return !lg_stray_is_owed(new) || (new->data == old->data && old->tick >= changed);
}

static void lg_strays_add(struct lg_strays *strays, struct lg_clock *clock,
			  const struct lg_attempt *attempt, enum lg_stray_kind kind, u64 gist,
			  ktime_t until)
{
	struct lg_stray new = {
		.command = attempt->command,
		.until = ktime_add_ms(until, LG_COPY_MS),
		.tick = attempt->tick,
		.data = attempt->data,
		.gist = gist,
		.kind = kind,
		.letter = attempt->letter,
		.is_part = attempt->is_write && attempt->is_long && gist != attempt->data,
		.subcommand = attempt->subcommand,
	};
	unsigned int i = strays->count;

	while (i--) {
		if (lg_stray_replaces(&new, &strays->list[i], attempt->changed)) {
			new.until = max(new.until, strays->list[i].until);
			lg_strays_remove(strays, i);
		}
	}
	if (strays->count == LG_STRAYS_MAX)
		lg_strays_make_room(strays, clock);
	strays->list[strays->count++] = new;
	lg_clock_listen_until(clock, new.until);
}

/* The attempt got no reply that fits. */
void lg_strays_unanswered(struct lg_strays *strays, struct lg_clock *clock,
			  const struct lg_attempt *attempt)
{
	lg_strays_add(strays, clock, attempt, LG_STRAY_OWED, LG_GIST_UNKNOWN,
		      lg_attempt_latest_reply(attempt));
}

/* If the reply was a copy, the real answer follows within twice the time that the set takes. */
static void lg_strays_add_displaced(struct lg_strays *strays, struct lg_clock *clock,
				    const struct lg_attempt *attempt, u64 gist)
{
	ktime_t latency = max(strays->latency, clock->now - attempt->started);

	lg_strays_add(strays, clock, attempt, LG_STRAY_DISPLACED, gist,
		      clock->now + min(2 * latency, attempt->timeout + attempt->extra_time));
}

/*
 * The attempt has had its answer for certain. A set answers in order, so no displaced reply can
 * follow, nor any stray whose time was up before the attempt began.
 */
static void lg_strays_forget_earlier(struct lg_strays *strays, const struct lg_attempt *attempt)
{
	unsigned int i = strays->count;

	while (i--) {
		if (strays->list[i].until <= attempt->started ||
		    strays->list[i].kind == LG_STRAY_DISPLACED)
			lg_strays_remove(strays, i);
	}
}

/* The repeat of a request got the same reply, so the one in doubt was most likely the answer. */
static void lg_strays_forget_doubted(struct lg_strays *strays, const struct lg_attempt *attempt,
				     u64 gist)
{
	unsigned int i = strays->count;

	while (i--) {
		const struct lg_stray *stray = &strays->list[i];

		if (stray->kind == LG_STRAY_DOUBTED && stray->gist == gist &&
		    lg_stray_is_of_same_request(stray, attempt))
			lg_strays_remove(strays, i);
	}
}

/* A reply of that @origin has been taken as the attempt's answer. */
void lg_strays_answered(struct lg_strays *strays, struct lg_clock *clock,
			const struct lg_attempt *attempt, u64 gist, enum lg_origin origin)
{
	if (origin == LG_ORIGIN_ANSWER) {
		strays->latency = clock->now - attempt->started;
		lg_strays_forget_earlier(strays, attempt);
	} else if (origin == LG_ORIGIN_MAYBE_COPY && !strays->doubles) {
		lg_strays_forget_doubted(strays, attempt, gist);
		lg_strays_add_displaced(strays, clock, attempt, gist);
	} else {
		struct lg_attempt closed = *attempt;

		/*
		 * The real reply is still to come. With no command, its stray holds back a repeat
		 * of this request too. Otherwise the repeat would take that reply for its own, and
		 * so would each request after it, always one reply behind.
		 */
		closed.command = NULL;
		lg_strays_unanswered(strays, clock, &closed);
	}
	lg_strays_add(strays, clock, attempt, LG_STRAY_COPY, gist, clock->now);
}

static bool lg_strays_owe(const struct lg_strays *strays, const struct lg_clock *clock, char letter)
{
	const struct lg_stray *stray;

	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		if (stray->letter == letter && stray->kind == LG_STRAY_OWED &&
		    lg_stray_is_live(stray, clock))
			return true;
	}
	return false;
}

/*
 * A reply is in doubt, so expect two strays: a copy of it, in case it was the answer, and the real
 * answer, in case it was not.
 */
void lg_strays_doubted(struct lg_strays *strays, struct lg_clock *clock,
		       const struct lg_attempt *attempt, u64 gist)
{
	struct lg_attempt unknown = { .letter = attempt->letter };

	/* If a late reply is owed as well, getting the same again will not clear the doubt. */
	if (lg_strays_owe(strays, clock, attempt->letter))
		lg_strays_unanswered(strays, clock, attempt);
	else
		lg_strays_add(strays, clock, attempt, LG_STRAY_DOUBTED, gist,
			      lg_attempt_latest_reply(attempt));
	lg_strays_add(strays, clock, &unknown, LG_STRAY_COPY, gist, clock->now);
}

/*
 * The set has just been seen to double a reply. So the replies that may have been copies probably
 * were, and their real answers are now owed.
 */
void lg_strays_doubled(struct lg_strays *strays, struct lg_clock *clock, ktime_t timeout)
{
	struct lg_stray *stray;

	strays->doubles = true;
	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		if (stray->kind != LG_STRAY_DISPLACED)
			continue;
		stray->kind = LG_STRAY_OWED;
		stray->command = NULL;
		stray->gist = LG_GIST_UNKNOWN;
		stray->until = ktime_add_ms(clock->now + 2 * timeout, LG_COPY_MS);
		lg_clock_listen_until(clock, stray->until);
	}
}

/*
 * A reply has come that no request waits for. Unless a late one was owed, a reply that repeats a
 * stray shows that the set doubles its replies.
 */
void lg_strays_overheard(struct lg_strays *strays, struct lg_clock *clock, char letter, u64 gist,
			 ktime_t timeout)
{
	struct lg_attempt unknown = { .letter = letter };
	const struct lg_stray *stray;
	bool repeats = false;

	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		if (stray->letter != letter || !lg_stray_is_live(stray, clock))
			continue;
		repeats |= stray->gist == gist || stray->kind == LG_STRAY_DISPLACED ||
			   stray->kind == LG_STRAY_DOUBTED;
	}

	if (repeats && !lg_strays_owe(strays, clock, letter))
		lg_strays_doubled(strays, clock, timeout);
	else
		lg_strays_add(strays, clock, &unknown, LG_STRAY_COPY, gist, clock->now);
}
