/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Chains, displays and readings: all that is known of the sets on one port. A chain has displays, a
 * display has readings, and each points back at its owner. So they are declared together, with
 * their accessors and nothing else.
 */
#ifndef LG_DISPLAY_TYPES_H
#define LG_DISPLAY_TYPES_H

#include "display/power.h"
#include "protocol/value.h"
#include "wire/types.h"

/* The values of the port's sysfs files of the same names. */
struct lg_settings {
	struct lg_timing timing;
	unsigned int cache_ms;
	unsigned int poll_ms;
};

/**
 * struct lg_chain - the displays on one wire
 * @wire: the wire
 * @settings: the user's settings
 * @displays: those that are declared, in order of Set ID
 * @display_count: how many there are
 * @calls: those that have not ended, oldest first
 * @scans: the scans among them. Only the first runs.
 * @next_poll: when the watched files are next read, or KTIME_MAX
 * @scanned: by Set ID, whether it answered the last scan that ran to its end
 */
struct lg_chain {
	struct lg_wire wire;
	struct lg_settings settings;
	struct list_head displays;
	unsigned int display_count;
	struct list_head calls;
	struct list_head scans;
	ktime_t next_poll;
	bool scanned[LG_ID_MAX + 1];
};

/* The values of the "link" file: whether the set answers, is silent, or sends garbage. */
enum lg_link {
	LG_LINK_UNKNOWN,
	LG_LINK_OK,
	LG_LINK_SILENT,
	LG_LINK_GARBAGE,
};

/**
 * enum lg_health - what a health reading adds to the fault summary
 * @LG_HEALTH_UNASKED: nothing; it has not been read since the set was added or was last unreachable
 * @LG_HEALTH_EXCUSED: nothing; the set did not give it, but was off, booting or busy
 * @LG_HEALTH_WITHHELD: the set was on, but refused or ignored it, and so probably lacks the part
 * @LG_HEALTH_UNCLEAR: the set's answer made no sense
 * @LG_HEALTH_GIVEN: its value
 */
enum lg_health {
	LG_HEALTH_UNASKED,
	LG_HEALTH_EXCUSED,
	LG_HEALTH_WITHHELD,
	LG_HEALTH_UNCLEAR,
	LG_HEALTH_GIVEN,
};

/**
 * struct lg_lack - the evidence that a set lacks one reading
 * @rests_until: the end of its latest rest (see lack.h), or 0 if the set is not taken to lack it
 * @warmup_tick: the display's power.warmup_tick when the rest began. A new warm-up ends the rest.
 * @misses: how often in a row the set was on and did not give it
 * @rests: how many rests it has had in a row
 * @is_ignored: those misses were timeouts, and not refusals
 * @awaits_power: it has timed out. That is a miss if the next power read finds the set on.
 */
struct lg_lack {
	ktime_t rests_until;
	u64 warmup_tick;
	u8 misses;
	u8 rests;
	bool is_ignored;
	bool awaits_power;
};

/**
 * struct lg_reading - one readable command of one display, and its last outcome
 * @display: the display
 * @command: the command
 * @query: the request that all its readers share
 * @asked: the tick at which the request behind the outcome was sent; 0 for never
 * @answered: the tick when the outcome came; 0 for never
 * @time: the time when it came, or 0 if it is not to be reused
 * @error: the outcome's error, or 0
 * @code: the last value. It is kept through errors, so that a change can be noticed.
 * @text: the last value of a text command; NULL for any other command
 * @lack: how often in a row the set has not given it
 * @has_value: there has been a value
 * @failed: a reader has had an error since that value, so the next value counts as a change
 * @failure_told: poll() has been woken for that error
 * @unsupported: the last reply said that the set has no such reading
 * @met_busy_set: it was last asked when the set may have been busy with a write
 * @watched: it is in the user's watch list
 * @tells_faults: it is a health reading, and so a part of the fault summary
 * @unexplained: a health reading that timed out. It is not yet known whether the whole set is
 *	silent.
 * @health: an enum lg_health
 *
 * An outcome is a value or an error.
 */
struct lg_reading {
	struct lg_display *display;
	const struct lg_command *command;
	struct lg_request query;
	u64 asked;
	u64 answered;
	ktime_t time;
	int error;
	u64 code;
	char *text;
	struct lg_lack lack;
	bool has_value;
	bool failed;
	bool failure_told;
	bool unsupported;
	bool met_busy_set;
	bool watched;
	bool tells_faults;
	bool unexplained;
	u8 health;
};

/**
 * struct lg_silence - what may explain a display's silence, besides a warm-up
 * @since: when a request first went unanswered after the set's last reply, or 0
 * @give_up_at: a broadcast has waited for the set, and takes it for dead from then on; or 0
 * @busy_until: until then the set may be busy with a write
 * @write_was_slow: that write was a slow command, after which many sets are deaf
 * @heard_since_write: it has replied to something after that write
 * @was_excused: the set was expected to be deaf when the power read under way was sent
 */
struct lg_silence {
	ktime_t since;
	ktime_t give_up_at;
	ktime_t busy_until;
	bool write_was_slow;
	bool heard_since_write;
	bool was_excused;
};

/**
 * struct lg_display_ops - how a display tells of its changes
 * @changed: a file has a new value
 * @announce: power, link or fault has a new value, or its first
 * @power_moved: for tracing; @event has changed the power state, or was a report not believed
 */
struct lg_display_ops {
	void (*changed)(struct lg_display *display, const char *file);
	void (*announce)(struct lg_display *display, const char *file, const char *value);
	void (*power_moved)(struct lg_display *display, enum lg_power_state from,
			    enum lg_power_event event);
};

/**
 * struct lg_display - one declared Set ID
 * @ops: its owner's callbacks
 * @chain: its chain
 * @lane: its traffic
 * @profile: its family
 * @habits: a copy of the profile's, with the user's changes
 * @limits: by enum lg_limit, the values of volume_max and temperature_max
 * @readings: one for each readable command. The first is power.
 * @reading_count: how many there are
 * @node: on the chain's list, while it is @present
 * @writes: the calls that write to it, oldest first. Only the first runs.
 * @present: it has been added to the chain, and not removed
 * @published: its device has been announced, so it is polled and its changes are passed on
 * @fault_watched: "fault" is in the user's watch list
 * @link: what the last power read, or any later reply, says of the line
 * @power: the power state machine
 * @silence: what else may explain its silence
 * @power_is_held: the last power read timed out while the set was expected to be deaf, so the file
 *	keeps its earlier value
 * @power_in_doubt: the set has been told to switch since it last told its power
 * @going_off_until: it has acknowledged a power-off and has yet to say "off", so until then its
 *	"on" is not believed
 * @announced_power: what was last announced for power
 * @announced_faults: what was last announced for fault, as bits of enum lg_fault
 * @faults_shown: the summary has been read or announced, so someone may be waiting for a change
 * @raw_is_answered: @raw_reply is that of the last raw write
 * @raw_request: the last raw write that got a reply
 * @raw_reply: that reply
 */
struct lg_display {
	const struct lg_display_ops *ops;
	struct lg_chain *chain;
	struct lg_lane *lane;
	const struct lg_profile *profile;
	struct lg_habits habits;
	u8 limits[LG_LIMITS];
	struct lg_reading *readings;
	size_t reading_count;

	struct list_head node;
	struct list_head writes;
	bool present;
	bool published;
	bool fault_watched;
	enum lg_link link;
	struct lg_power power;
	struct lg_silence silence;
	bool power_is_held;
	bool power_in_doubt;
	ktime_t going_off_until;
	char announced_power[sizeof("unknown")];
	unsigned int announced_faults;
	bool faults_shown;
	bool raw_is_answered;
	struct lg_message raw_request;
	char raw_reply[sizeof("OK") + LG_REPLY_DATA_MAX];
};

static inline ktime_t lg_chain_now(const struct lg_chain *chain)
{
	return chain->wire.clock.now;
}

static inline bool lg_display_is_broadcast(const struct lg_display *display)
{
	return lg_lane_is_broadcast(display->lane);
}

static inline bool lg_display_is_unreachable(const struct lg_display *display)
{
	return display->link == LG_LINK_SILENT || display->link == LG_LINK_GARBAGE;
}

static inline bool lg_display_is_in_silent_standby(const struct lg_display *display)
{
	return display->habits.silent_standby && display->link == LG_LINK_SILENT;
}

static inline bool lg_display_is_warming_up(const struct lg_display *display)
{
	return lg_power_is_warming_up(&display->power, lg_chain_now(display->chain));
}

#endif
