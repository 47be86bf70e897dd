/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The power state machine of one display. Its only job is to say whether the display is warming up,
 * and so whether a write that fails is worth another try. The "power" file does not show this
 * state, but what the set last said.
 */
#ifndef LG_POWER_H
#define LG_POWER_H

#include "protocol/pure.h"

/**
 * enum lg_power_state - what is believed of a display's power
 * @LG_POWER_UNKNOWN: it has not been asked yet
 * @LG_POWER_OFF: it was off or silent, so finding it on means that it has just come on
 * @LG_POWER_WAKING: it is warming up, and has yet to say that it is on
 * @LG_POWER_STARTING: it is warming up, and is on as far as is known
 * @LG_POWER_ON: it is on, and takes commands
 * @LG_POWER_STATES: how many states there are
 */
enum lg_power_state {
	LG_POWER_UNKNOWN,
	LG_POWER_OFF,
	LG_POWER_WAKING,
	LG_POWER_STARTING,
	LG_POWER_ON,
	LG_POWER_STATES,
};

/**
 * enum lg_power_event - what can change that belief
 * @LG_POWER_SAYS_ON: it reads as on
 * @LG_POWER_SAYS_OFF: it reads as off
 * @LG_POWER_STILL_ON: it says "on", but has only just obeyed a power-off. This changes no state.
 * @LG_POWER_SILENCE: a power read got no reply
 * @LG_POWER_ON_SENT: a restart is going out, or a power-on to a set that is not known to be on
 * @LG_POWER_ON_REFUSED: it has refused that. See lg_power_take_back().
 * @LG_POWER_ON_DONE: it has acknowledged a power-on
 * @LG_POWER_OFF_DONE: it has obeyed a power-off
 * @LG_POWER_WORKS: it said OK to something other than power, asked since the warm-up began
 * @LG_POWER_TIME_UP: the warm-up has lasted for warmup_ms
 * @LG_POWER_EVENTS: how many events there are
 */
enum lg_power_event {
	LG_POWER_SAYS_ON,
	LG_POWER_SAYS_OFF,
	LG_POWER_STILL_ON,
	LG_POWER_SILENCE,
	LG_POWER_ON_SENT,
	LG_POWER_ON_REFUSED,
	LG_POWER_ON_DONE,
	LG_POWER_OFF_DONE,
	LG_POWER_WORKS,
	LG_POWER_TIME_UP,
	LG_POWER_EVENTS,
};

/**
 * struct lg_power - the machine
 * @state: its state, as of the last event
 * @warmup_ms: a copy of the display's habit, so that a saved machine keeps the length that it had
 * @warmup_start: when the latest warm-up began
 * @warmup_tick: the wire's tick at that moment
 */
struct lg_power {
	enum lg_power_state state;
	unsigned int warmup_ms;
	ktime_t warmup_start;
	u64 warmup_tick;
};

extern const char *const lg_power_state_names[LG_POWER_STATES];
extern const char *const lg_power_event_names[LG_POWER_EVENTS];

void lg_power_handle(struct lg_power *power, enum lg_power_event event, ktime_t now, u64 tick);
void lg_power_take_back(struct lg_power *power, const struct lg_power *earlier, ktime_t now);
void lg_power_set_warmup_ms(struct lg_power *power, unsigned int warmup_ms, ktime_t now);
bool lg_power_is_warming_up(const struct lg_power *power, ktime_t now);

static inline ktime_t lg_power_warmup_end(const struct lg_power *power)
{
	return ktime_add_ms(power->warmup_start, power->warmup_ms);
}

#endif
