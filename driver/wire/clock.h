/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The queue's time. It leaves out spells when this machine was held up or behind with
 * its input: what a set sent then is unread, so no timeout or guard may end by it.
 */
#ifndef LG_CLOCK_H
#define LG_CLOCK_H

#include <linux/ktime.h>

struct lg_clock {
	ktime_t last;
	/* How far it is behind ktime_get(). */
	ktime_t lost;
	/* A reply may come until then. */
	ktime_t listen_until;
	/* The timer is set for soon, so a long gap is a hold-up and not idleness. */
	bool watched;
};

ktime_t lg_clock_now(struct lg_clock *clock, bool input_waits);
ktime_t lg_clock_watch(struct lg_clock *clock, bool reply_awaited);

static inline void lg_clock_listen_until(struct lg_clock *clock, ktime_t until)
{
	clock->listen_until = max(clock->listen_until, until);
}

#endif
