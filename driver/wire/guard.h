/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A reply names its set and the second letter of its command, and nothing else.
 * A guard keeps requests with that letter away from that set for as long as a
 * copy of the last reply, or a late one, could be taken for their answer.
 */
#ifndef LG_GUARD_H
#define LG_GUARD_H

#include <linux/ktime.h>

#include "protocol/frame.h"

/* A copy comes within 50 ms; it then has to cross the wire and a USB adapter. */
#define LG_COPY_MS	80

enum lg_guard_kind {
	/* Everything waits. */
	LG_GUARD_CLOSED,
	/* An OK may come again. The same command may go: the copy is true, or does not fit. */
	LG_GUARD_COPY,
	/* A reply is owed. The very same request may go: either answer will do. */
	LG_GUARD_OWED,
};

struct lg_guard {
	ktime_t until;
	/* Until then a copy may also come of a different reply, before the last. */
	ktime_t older_until;
	/* Until then the last reply, if it comes again and does not fit, is no error. */
	ktime_t repeat_until;
	/* Of the attempt that the guard is for. */
	u64 signature;
	u64 tick;
	u32 reply_hash;
	enum lg_guard_kind kind;
};

/* One sending of a request. */
struct lg_attempt {
	/* 0 for a request that must not be repeated. */
	u64 signature;
	u64 tick;
	ktime_t sent;
	ktime_t deadline;
	char letter;
};

u64 lg_guard_signature(const struct lg_message *message);
ktime_t lg_guard_admits_at(struct lg_guard *guard, u64 signature, bool is_read, u64 changed,
			   ktime_t now);
bool lg_guard_is_copy(const struct lg_guard *guard, const struct lg_reply *reply, ktime_t now);
bool lg_guard_excuses(const struct lg_guard *guard, const struct lg_reply *reply, ktime_t now);

void lg_guard_answered(struct lg_guard *guard, const struct lg_attempt *attempt,
		       const struct lg_reply *reply, ktime_t now);
void lg_guard_unanswered(struct lg_guard *guard, const struct lg_attempt *attempt);
void lg_guard_overtaken(struct lg_guard *guard, ktime_t now);
void lg_guard_close(struct lg_guard *guard, ktime_t until);

#endif
