// SPDX-License-Identifier: GPL-2.0-only
/* Finding out which readings a display lacks, and when to try them again. */

#include "display/fault.h"
#include "display/lack.h"
#include "display/reading.h"

/* A set that is playing media, or a bad line, can cause a miss or two. */
#define LG_MISSES_FOR_LACK	3

/* Each rest is twice as long as the last, up to 2 minutes, or 8 if a try costs a timeout. */
#define LG_FIRST_REST_MS	30000U
#define LG_DOUBLINGS_REFUSED	2
#define LG_DOUBLINGS_IGNORED	4

static void lg_reading_rest(struct lg_reading *reading)
{
	const struct lg_display *display = reading->display;
	struct lg_lack *lack = &reading->lack;
	u8 most = lack->is_ignored ? LG_DOUBLINGS_IGNORED : LG_DOUBLINGS_REFUSED;

	lack->rests = min(lack->rests, most);
	lack->rests_until = ktime_add_ms(lg_chain_now(display->chain),
					 LG_FIRST_REST_MS << lack->rests++);
	lack->warmup_tick = display->power.warmup_tick;
}

static bool lg_reading_is_lacking(const struct lg_reading *reading)
{
	const struct lg_lack *lack = &reading->lack;

	/* Each miss costs a timeout, so one is enough for a reading that has never worked. */
	if (lack->is_ignored)
		return !reading->has_value || lack->misses == LG_MISSES_FOR_LACK;

	/*
	 * A set that plays media refuses nearly everything. To notice when that ends, keep asking
	 * for what it has given before, and for all health readings while it gives none.
	 */
	if (reading->has_value ||
	    (reading->tells_faults && !lg_display_gives_health(reading->display)))
		return false;
	return lack->misses == LG_MISSES_FOR_LACK;
}

static void lg_reading_note_miss(struct lg_reading *reading, bool is_ignored)
{
	struct lg_lack *lack = &reading->lack;

	if (lack->is_ignored != is_ignored)
		*lack = (struct lg_lack){ .is_ignored = is_ignored };
	if (lack->misses < LG_MISSES_FOR_LACK)
		lack->misses++;
	if (lg_reading_is_lacking(reading))
		lg_reading_rest(reading);
}

/* Power has been read. If the set is on, it was ignoring the readings that timed out before. */
static void lg_display_judge_silences(struct lg_display *display)
{
	const struct lg_reading *power = lg_display_power(display);
	bool is_on = !power->error && power->code == LG_ON && !lg_display_is_warming_up(display);
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->lack.awaits_power && is_on)
			lg_reading_note_miss(reading, true);
		reading->lack.awaits_power = false;
	}
}

/* The reading's query has ended. Counts a miss, or forgets the misses if there was an answer. */
void lg_reading_note_lack(struct lg_reading *reading)
{
	const struct lg_request *query = &reading->query;
	struct lg_display *display = reading->display;
	bool is_refused = query->result == -EREMOTEIO || query->result == -EOPNOTSUPP;

	if (lg_reading_is_power(reading))
		lg_display_judge_silences(display);
	else if (query->result == -ETIMEDOUT)
		reading->lack.awaits_power = !reading->met_busy_set && !query->garbled &&
					     !query->stuck;
	else if (!is_refused)
		reading->lack = (struct lg_lack){ };
	else if (!lg_display_says_off(display) && !lg_display_is_warming_up(display))
		lg_reading_note_miss(reading, false);
}

/* A warm-up ends the rest, since the set may now have another source, or have been replaced. */
bool lg_reading_is_resting(const struct lg_reading *reading)
{
	const struct lg_display *display = reading->display;

	return lg_chain_now(display->chain) < reading->lack.rests_until &&
	       reading->lack.warmup_tick == display->power.warmup_tick;
}

/* Will asking for it most likely cost a timeout? */
bool lg_reading_is_ignored(const struct lg_reading *reading)
{
	return reading->lack.rests_until && reading->lack.is_ignored;
}
