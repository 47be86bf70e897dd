// SPDX-License-Identifier: GPL-2.0-only
/* The transitions of the power state machine. docs/internals/power.md draws them. */

#include "display/power.h"

/* No transition leads to LG_POWER_UNKNOWN, so an entry that is left out changes nothing. */
static const struct lg_power_transition {
	enum lg_power_state next;
	bool starts_warmup;
} lg_power_transitions[LG_POWER_STATES][LG_POWER_EVENTS] = {
	[LG_POWER_UNKNOWN] = {
		[LG_POWER_SAYS_ON]	= { LG_POWER_ON },
		[LG_POWER_SAYS_OFF]	= { LG_POWER_OFF },
		[LG_POWER_SILENCE]	= { LG_POWER_OFF },
		[LG_POWER_ON_SENT]	= { LG_POWER_STARTING, .starts_warmup = true },
		[LG_POWER_OFF_DONE]	= { LG_POWER_OFF },
	},
	[LG_POWER_OFF] = {
		[LG_POWER_SAYS_ON]	= { LG_POWER_STARTING, .starts_warmup = true },
		[LG_POWER_ON_SENT]	= { LG_POWER_WAKING, .starts_warmup = true },
		[LG_POWER_ON_DONE]	= { LG_POWER_ON },
	},
	[LG_POWER_WAKING] = {
		[LG_POWER_SAYS_ON]	= { LG_POWER_STARTING },
		[LG_POWER_ON_SENT]	= { LG_POWER_WAKING, .starts_warmup = true },
		[LG_POWER_ON_DONE]	= { LG_POWER_STARTING },
		[LG_POWER_OFF_DONE]	= { LG_POWER_OFF },
		[LG_POWER_WORKS]	= { LG_POWER_ON },
		[LG_POWER_TIME_UP]	= { LG_POWER_OFF },
	},
	[LG_POWER_STARTING] = {
		[LG_POWER_SAYS_OFF]	= { LG_POWER_WAKING },
		[LG_POWER_SILENCE]	= { LG_POWER_WAKING },
		[LG_POWER_ON_SENT]	= { LG_POWER_STARTING, .starts_warmup = true },
		[LG_POWER_OFF_DONE]	= { LG_POWER_OFF },
		[LG_POWER_WORKS]	= { LG_POWER_ON },
		[LG_POWER_TIME_UP]	= { LG_POWER_ON },
	},
	[LG_POWER_ON] = {
		[LG_POWER_SAYS_OFF]	= { LG_POWER_OFF },
		[LG_POWER_SILENCE]	= { LG_POWER_OFF },
		[LG_POWER_ON_SENT]	= { LG_POWER_STARTING, .starts_warmup = true },
		[LG_POWER_OFF_DONE]	= { LG_POWER_OFF },
	},
};

/* For the tracepoints. */
const char *const lg_power_state_names[LG_POWER_STATES] = {
	[LG_POWER_UNKNOWN] = "unknown",
	[LG_POWER_OFF] = "off",
	[LG_POWER_WAKING] = "waking",
	[LG_POWER_STARTING] = "starting",
	[LG_POWER_ON] = "on",
};

const char *const lg_power_event_names[LG_POWER_EVENTS] = {
	[LG_POWER_SAYS_ON] = "says_on",
	[LG_POWER_SAYS_OFF] = "says_off",
	[LG_POWER_STILL_ON] = "still_on",
	[LG_POWER_SILENCE] = "silence",
	[LG_POWER_ON_SENT] = "on_sent",
	[LG_POWER_ON_REFUSED] = "on_refused",
	[LG_POWER_ON_DONE] = "on_done",
	[LG_POWER_OFF_DONE] = "off_done",
	[LG_POWER_WORKS] = "works",
	[LG_POWER_TIME_UP] = "time_up",
};

bool lg_power_is_warming_up(const struct lg_power *power, ktime_t now)
{
	return (power->state == LG_POWER_WAKING || power->state == LG_POWER_STARTING) &&
	       now < lg_power_warmup_end(power);
}

/* The end of a warm-up needs no timer: it is noticed before the next event. */
static void lg_power_catch_up(struct lg_power *power, ktime_t now)
{
	if (!lg_power_is_warming_up(power, now))
		power->state = lg_power_transitions[power->state][LG_POWER_TIME_UP].next ?:
			       power->state;
}

void lg_power_handle(struct lg_power *power, enum lg_power_event event, ktime_t now, u64 tick)
{
	const struct lg_power_transition *transition;

	lg_power_catch_up(power, now);
	transition = &lg_power_transitions[power->state][event];
	power->state = transition->next ?: power->state;
	if (transition->starts_warmup) {
		power->warmup_start = now;
		power->warmup_tick = tick;
	}
}

/* A power-on was refused, so it started no warm-up. @earlier is the machine from before it. */
void lg_power_take_back(struct lg_power *power, const struct lg_power *earlier, ktime_t now)
{
	if (lg_power_is_warming_up(earlier, now))
		power->warmup_start = earlier->warmup_start;
	else
		lg_power_handle(power, LG_POWER_TIME_UP, now, power->warmup_tick);
}

/* A warm-up in progress takes the new length. One that is over stays over. */
void lg_power_set_warmup_ms(struct lg_power *power, unsigned int warmup_ms, ktime_t now)
{
	lg_power_catch_up(power, now);
	power->warmup_ms = warmup_ms;
}
