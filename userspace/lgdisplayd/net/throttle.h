/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Slowing the guessing of passwords. After a few failures, a key such as an address has to wait
 * before its next try: one second, then two, four and so on, up to a minute. Failures are
 * forgotten a quarter of an hour after the last.
 */
#ifndef NET_THROTTLE_H
#define NET_THROTTLE_H

#include "base/array.h"

/* Set the first member, and all else to zero. */
struct throttle {
	unsigned int free_failures; /* that cause no wait */
	ARRAY_OF(struct suspect {
		char *key;
		unsigned int failures;
		long long last_ms;
	})
	suspects;
};

/* 0 if it may try now. */
long long throttle_wait_ms(const struct throttle *throttle, const char *key, long long now_ms);
void throttle_note_failure(struct throttle *throttle, const char *key, long long now_ms);
/* Forgets up to this many of its failures. */
void throttle_forgive(struct throttle *throttle, const char *key, unsigned int failures);
void throttle_free(struct throttle *throttle);

#endif
