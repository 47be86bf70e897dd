/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wire's clock: the time, and up to when all input is known to have been handed over.
 *
 * The two can differ. Say a reply reaches the tty at 0.9 s, and the machine is then stopped until 5
 * s. The timer for the 1 s timeout may now run before the tty hands the reply over. So a timeout
 * does not go by the time, but by the "settled" time.
 *
 * A "look" is a run of the timer or an arrival of input. Two looks in quick succession show that
 * the machine is running and has had time to hand its input over, so the second one settles the
 * time.
 */
#ifndef LG_CLOCK_H
#define LG_CLOCK_H

#include "protocol/pure.h"

/**
 * struct lg_clock - the time of one wire
 * @now: the time of the event that is being handled
 * @settled: all that reached the machine before this has been handed to the wire
 * @wake_at: when the timer must run next, or KTIME_MAX
 * @look_at: the same, counting only the runs that are to move @settled
 * @last_look: the time of the latest look
 * @steady_at: the machine may have been stopped, so no look before this moves @settled
 * @listen_until: the timer keeps running until @settled is here, so that strays and guards end
 * @failed_looks: how many runs of the timer in a row did not move @settled
 */
struct lg_clock {
	ktime_t now;
	ktime_t settled;
	ktime_t wake_at;
	ktime_t look_at;
	ktime_t last_look;
	ktime_t steady_at;
	ktime_t listen_until;
	unsigned int failed_looks;
};

void lg_clock_init(struct lg_clock *clock);
void lg_clock_set(struct lg_clock *clock, ktime_t now, bool is_look, unsigned int timeout_ms);
bool lg_clock_reached(struct lg_clock *clock, ktime_t when);
bool lg_clock_settled(struct lg_clock *clock, ktime_t when);
void lg_clock_keep_up(struct lg_clock *clock);

static inline ktime_t lg_clock_after(const struct lg_clock *clock, unsigned int ms)
{
	return ktime_add_ms(clock->now, ms);
}

static inline void lg_clock_wake_in(struct lg_clock *clock, unsigned int ms)
{
	clock->wake_at = min(clock->wake_at, lg_clock_after(clock, ms));
}

static inline void lg_clock_listen_until(struct lg_clock *clock, ktime_t until)
{
	clock->listen_until = max(clock->listen_until, until);
}

#endif
