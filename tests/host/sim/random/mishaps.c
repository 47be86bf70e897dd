// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random mishaps: the machine stops, the line stalls, a set changes its quirks or is declared
 * again.
 */

#include "episode.h"
#include "sim/line.h"

static ktime_t next_mishap, line_recovers_at;

static void stop_the_machine(void)
{
	if (!episode.has_stops)
		return;
	tally.stops++;
	check_note_stop();
	machine_stop_for((ktime_t)below(ms_to_ktime(ONE_OF(50, 300, 5000))));
}

/*
 * Stops the machine after the driver has read the clock, so that the driver's time is out of date.
 */
static void stop_before_some_writes(void)
{
	if (!below(200))
		stop_the_machine();
}

static void stall_the_line(void)
{
	if (!episode.has_stalls || line_recovers_at != NEVER)
		return;
	tally.stalls++;
	if (chance(60))
		line.stalled = true;
	else
		line.room = (int)below(12);
	line_recovers_at = machine.now + (ktime_t)below(ms_to_ktime(ONE_OF(100, 5000)));
	trace(machine.now, "the line %s", line.stalled ? "stalls" : "fills up");
}

/* NULL if the chosen set is to stay as it is. */
static struct set *some_unsound_set(void)
{
	unsigned int id = 1 + below(episode.set_count);

	return episode.characters[id].is_sound ? NULL : sets[id];
}

static void use_the_remote(void)
{
	unsigned int id = 1 + below(episode.set_count);
	enum file file = below(KEY);

	if (set_value(sets[id], files[file].opcode))
		truth_set_by_hand(id, file,
				  (int)below(file == POWER ? 2 : episode.highest_level + 1));
}

static void change_a_mood(void)
{
	struct set *set = some_unsound_set();

	if (!set)
		return;
	set->quirks.dead = chance(10);
	set->quirks.garbage = chance(5);
	set->quirks.playback = chance(10);
	set->quirks.busy = chance(10) ? below(8) : 0;
	set->quirks.misses_on = chance(20) ? below(4) : 0;
	quirks_set(&set->quirks, "ignore", "off");
	quirks_set(&set->quirks, "refuse", "off");
	if (chance(20))
		quirks_set(&set->quirks, chance(50) ? "ignore" : "refuse",
			   files[below(FILES)].opcode);
}

static void declare_a_set_again(void)
{
	const struct set *set = some_unsound_set();
	struct lg_display *display;
	const char *profile;

	if (!set || !chance(20))
		return;
	trace(machine.now, "set%02u is deleted and declared again", set->id);
	profile = machine.displays[set->id]->profile->name;
	machine_remove_set(set->id);
	display = machine_add_set(set->id, profile);
	machine_lock();
	lg_display_set_silent_standby(display, false);
	machine_unlock();
}

/* Flushes the line's output, as the ioctl TCFLSH does. */
static void flush_the_line(void)
{
	if (!episode.has_stalls)
		return;
	trace(machine.now, "the line is flushed");
	machine_lock();
	lg_wire_recall(&machine.chain.wire);
	machine_unlock();
}

void mishaps_start(void)
{
	next_mishap = machine.now;
	line_recovers_at = NEVER;
	line.can_flush = chance(50);
	line.before_write = stop_before_some_writes;
}

ktime_t mishaps_run(void)
{
	static void (*const mishaps[])(void) = {
		stop_the_machine, stop_the_machine, stall_the_line,	 use_the_remote,
		use_the_remote,	  change_a_mood,    declare_a_set_again, flush_the_line,
	};

	if (line_recovers_at <= machine.now) {
		line_recovers_at = NEVER;
		line_recover();
	}
	if (next_mishap <= machine.now) {
		mishaps[below(ARRAY_SIZE(mishaps))]();
		next_mishap = machine.now + (ktime_t)below(ms_to_ktime(ONE_OF(100, 2000)));
	}
	return min(next_mishap, line_recovers_at);
}
