// SPDX-License-Identifier: GPL-2.0-only
/* Keeping doubled and late replies from being credited to another request. */

#include <linux/jhash.h>

#include "wire/guard.h"

#define LG_SIGNATURE_DATA_MAX	6
#define LG_SIGNATURE_COMMAND	GENMASK_ULL(63, 56)

/* Tells apart the messages that share a reply letter. */
u64 lg_guard_signature(const struct lg_message *message)
{
	u64 signature = message->opcode[0] << 8 | message->len;
	int i;

	if (message->len > LG_SIGNATURE_DATA_MAX)
		return 0;
	for (i = 0; i < LG_SIGNATURE_DATA_MAX; i++)
		signature = signature << 8 | (i < message->len ? message->data[i] : 0);
	return signature;
}

static u32 lg_reply_hash(const struct lg_reply *reply)
{
	return jhash(reply->data, reply->len, reply->ok);
}

/*
 * When may this request go? @changed is the tick at which the set last may have
 * changed: what it said before that is no longer true. Once a request has to sit
 * the guard out, so do all, or they could prolong its wait for ever.
 */
ktime_t lg_guard_admits_at(struct lg_guard *guard, u64 signature, bool is_read, u64 changed,
			   ktime_t now)
{
	u64 difference = signature ^ guard->signature;

	if (now >= guard->until)
		return now;

	if (signature && changed <= guard->tick) {
		if (guard->kind == LG_GUARD_OWED && !difference)
			return now;
		if (guard->kind == LG_GUARD_COPY && !(difference & LG_SIGNATURE_COMMAND) &&
		    !(is_read && now < guard->older_until))
			return now;
	}

	guard->kind = LG_GUARD_CLOSED;
	return guard->until;
}

bool lg_guard_is_copy(const struct lg_guard *guard, const struct lg_reply *reply, ktime_t now)
{
	return now < guard->until && guard->kind == LG_GUARD_COPY &&
	       guard->reply_hash == lg_reply_hash(reply);
}

/*
 * May this reply, which does not fit, be a copy? Waiting on for the right one does
 * no harm, so this allows for a busy host that has held the copy back.
 */
bool lg_guard_excuses(const struct lg_guard *guard, const struct lg_reply *reply, ktime_t now)
{
	return now < guard->older_until ||
	       (now < guard->repeat_until && guard->reply_hash == lg_reply_hash(reply));
}

void lg_guard_close(struct lg_guard *guard, ktime_t until)
{
	guard->kind = LG_GUARD_CLOSED;
	guard->until = max(guard->until, until);
}

/* The set has answered a later request. It answers in order, so only copies can still come. */
void lg_guard_overtaken(struct lg_guard *guard, ktime_t now)
{
	if (guard->kind == LG_GUARD_COPY)
		guard->until = min(guard->until, ktime_add_ms(now, LG_COPY_MS));
}

void lg_guard_unanswered(struct lg_guard *guard, const struct lg_attempt *attempt)
{
	ktime_t one_more_timeout = attempt->deadline + (attempt->deadline - attempt->sent);
	bool same = attempt->sent >= guard->until || guard->signature == attempt->signature;

	guard->kind = same ? LG_GUARD_OWED : LG_GUARD_CLOSED;
	guard->signature = attempt->signature;
	guard->tick = attempt->tick;
	guard->until = max(guard->until, ktime_add_ms(one_more_timeout, LG_COPY_MS));
}

void lg_guard_answered(struct lg_guard *guard, const struct lg_attempt *attempt,
		       const struct lg_reply *reply, ktime_t now)
{
	/* This may be the reply that was owed, and the attempt's own still to come. */
	if (guard->kind == LG_GUARD_OWED && attempt->sent < guard->until) {
		lg_guard_unanswered(guard, attempt);
		guard->kind = LG_GUARD_CLOSED;
		return;
	}

	/* Likewise for what may be a copy, until lg_guard_overtaken(). */
	if (lg_guard_is_copy(guard, reply, now))
		now = max(now, attempt->deadline);
	else if (now < guard->until)
		guard->older_until = min(guard->until, ktime_add_ms(now, LG_COPY_MS));

	guard->kind = reply->ok && reply->len ? LG_GUARD_COPY : LG_GUARD_CLOSED;
	guard->signature = attempt->signature;
	guard->tick = attempt->tick;
	guard->reply_hash = lg_reply_hash(reply);
	guard->until = ktime_add_ms(now, LG_COPY_MS);
	guard->repeat_until = max(guard->until, attempt->deadline);
}
