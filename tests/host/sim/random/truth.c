// SPDX-License-Identifier: GPL-2.0-only
/*
 * Records what each simulated set really held and refused, and when, for checks.c to compare with.
 */

#include "base/text.h"
#include "episode.h"
#include "lgsim/log.h"

/* Far more than one file can change during one call. */
#define HISTORY 4096

struct change {
	ktime_t time, running_time;
	int value;
	/* It was made with the remote control, so the driver may give the old value for a while. */
	bool by_hand;
};

static struct history {
	struct change changes[HISTORY];
	size_t count;
	ktime_t last_refusal;
} histories[SETS_MAX + 1][FILES + 1];

static bool is_by_hand;

/* FILES for any other opcode. */
static enum file file_of(const char *opcode)
{
	enum file file = 0;

	while (file < FILES && !starts_with(opcode, files[file].opcode))
		file++;
	return file;
}

void truth_start(void)
{
	for (unsigned int id = 1; id <= SETS_MAX; id++) {
		for (enum file file = 0; file < FILES; file++) {
			histories[id][file].count = 0;
			histories[id][file].last_refusal = 0;
		}
	}
}

/* Replaces lgsim's log. The mark '=' means that a set has stored a value, as in "1 kf 0a". */
void log_line(nanoseconds when, char mark, const char *data, size_t length)
{
	struct history *history;

	trace_bytes(when, (char[]){ mark, '\0' }, data, length);
	if (mark != '=')
		return;
	history = &histories[data[0] - '0'][file_of(data + 2)];
	history->changes[history->count++ % HISTORY] =
		(struct change){ when, machine_running_time(), hex_value(data + length - 2, 2),
				 is_by_hand };
}

void truth_note_answer(unsigned int id, const struct answer *answer)
{
	enum file file = file_of(answer->opcode);

	if (answer->verdict == REFUSED)
		histories[id][file].last_refusal = machine_running_time();
	if (file == POWER)
		check_note_power_request(id);
	if (file == KEY && answer->verdict == REFUSED && !strcmp(answer->data.data, "03"))
		check_note_key_must_wait(id);
}

void truth_set_by_hand(unsigned int id, enum file file, int value)
{
	char text[3];

	snprintf(text, sizeof(text), "%02x", (u8)value);
	is_by_hand = true;
	set_store(sets[id], files[file].opcode, &(struct bytes){ text, 2 }, machine.now);
	is_by_hand = false;
}

/* A reply can be two timeouts old when it comes, or more for input, and is then cached. */
static ktime_t oldest_usable(const struct caller *caller)
{
	ktime_t age = 2 * timeout() + (caller->operation.file == INPUT ? extra_time() : 0);

	return caller->began_running - age - 200 * MILLISECOND -
	       ms_to_ktime(machine.chain.settings.cache_ms);
}

static bool outdates_earlier_values(const struct change *change, const struct caller *caller)
{
	if (change->by_hand)
		return change->running_time < oldest_usable(caller);
	return change->time < caller->began;
}

/* Did the caller's file hold that value at some moment of its call? */
bool truth_held(const struct caller *caller, int value)
{
	const struct operation *operation = &caller->operation;
	const struct history *history = &histories[operation->id][operation->file];
	const char *initial;

	for (size_t i = history->count; i--;) {
		const struct change *change = &history->changes[i % HISTORY];

		if (change->value == value)
			return true;
		if (outdates_earlier_values(change, caller))
			return false;
	}
	initial =
		family_command(sets[operation->id]->family, files[operation->file].opcode)->initial;
	return initial && hex_value(initial, 2) == value;
}

/* The same, or within a timeout before the call. */
bool truth_held_lately(const struct caller *caller, int value)
{
	struct caller earlier = *caller;

	earlier.began -= timeout();
	return truth_held(&earlier, value);
}

/* For going_off_ms after it has acknowledged a power-off, a set's "on" is not believed. */
bool truth_was_switched_off_lately(const struct caller *caller)
{
	const struct history *history = &histories[caller->operation.id][POWER];
	ktime_t span = ms_to_ktime(machine.displays[caller->operation.id]->habits.going_off_ms);

	for (size_t i = history->count; i-- && history->count - i <= HISTORY;) {
		const struct change *change = &history->changes[i % HISTORY];

		if (change->running_time < oldest_usable(caller) - span)
			break;
		if (!change->value && !change->by_hand)
			return true;
	}
	return false;
}

/* For a set that is deaf, power reads as before, unless the driver has switched it off since. */
bool truth_was_on_since_told_off(const struct caller *caller)
{
	const struct history *history = &histories[caller->operation.id][POWER];

	for (size_t i = history->count; i--;) {
		const struct change *change = &history->changes[i % HISTORY];

		if (change->value || (!change->by_hand && change->time < caller->began))
			return change->value;
	}
	return false;
}

bool truth_has_refused(const struct caller *caller)
{
	const struct operation *operation = &caller->operation;

	return histories[operation->id][operation->file].last_refusal >= oldest_usable(caller);
}
