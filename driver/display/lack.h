/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Readings that a display lacks. No model has all of its profile's, and a set either refuses the
 * others or ignores them. Such a reading rests: polling and the fault summary leave it out. It is
 * tried again after each rest, since some come and go with the picture's source.
 */
#ifndef LG_LACK_H
#define LG_LACK_H

#include "protocol/pure.h"

struct lg_display;
struct lg_reading;

/**
 * struct lg_lack - the evidence that a set lacks one reading
 * @rests_until: the end of its latest rest, or 0 if the set is not taken to lack it
 * @warmup_tick: that of the display's power machine, when the rest began
 * @misses: how often in a row the set was on, and failed in the same way to give it
 * @rests: how many rests it has had in a row
 * @is_ignored: that way is silence, which is slow, and not a refusal
 * @awaits_power: it has met silence, and the next power read will tell whether that is a miss
 */
struct lg_lack {
	ktime_t rests_until;
	u64 warmup_tick;
	u8 misses;
	u8 rests;
	bool is_ignored;
	bool awaits_power;
};

void lg_reading_note_lack(struct lg_reading *reading);
bool lg_reading_is_resting(const struct lg_reading *reading);
bool lg_reading_is_ignored(const struct lg_reading *reading);

#endif
