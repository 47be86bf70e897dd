// SPDX-License-Identifier: GPL-2.0-only
/* Making up an episode, and running it. */

#include "episode.h"

#define EPISODE_OPERATIONS 2000
#define BAUD 9600

struct episode episode;

const struct file_names files[FILES] = {
	[POWER] = { "power", "ka", "" },
	[VOLUME] = { "volume", "kf", "" },
	[CONTRAST] = { "contrast", "kg", "" },
	[BACKLIGHT] = { "backlight", "mg", "" },
	[TREBLE] = { "treble", "kr", "" },
	[GREEN_GAIN] = { "green_gain", "jn", "" },
	[NATURAL_SIZE] = { "natural_size", "sna5", " A5" },
	[AUTO_MIN] = { "backlight_auto_min", "snab00", " AB 00" },
	[AUTO_MAX] = { "backlight_auto_max", "snab01", " AB 01" },
	[ASPECT_RATIO] = { "aspect_ratio", "kc", "" },
	[INPUT] = { "input", "xb", "" },
	[KEY] = { "key", "mc", "" },
};

static ktime_t timer_delay(void)
{
	return (ktime_t)below(episode.timer_delay);
}

static ktime_t input_delay(void)
{
	return (ktime_t)below(episode.input_delay);
}

static void choose_settings(void)
{
	struct lg_settings settings = { 0 };

	settings.timing.timeout_ms = ONE_OF(300, 1000, 1000, 2000);
	settings.timing.slot_ms = ONE_OF(30, 200, 200);
	settings.timing.gap_ms = ONE_OF(0, 0, 0, 10, 100);
	settings.cache_ms = ONE_OF(0, 0, 1000);
	settings.poll_ms = ONE_OF(0, 100, 1000, 5000);
	machine_lock();
	lg_chain_configure(&machine.chain, &settings);
	machine_unlock();
	trace(machine.now, "timeout %u, slot %u, gap %u, cache %u, poll %u",
	      settings.timing.timeout_ms, settings.timing.slot_ms, settings.timing.gap_ms,
	      settings.cache_ms, settings.poll_ms);
}

static void choose_quirks(struct quirks *quirks)
{
	quirks->standby_silent = chance(30);
	quirks->silent_off = chance(30);
	quirks->warmup_ms = ONE_OF(0, 0, 500, 3000, 12000);
	quirks->warmup_ng = chance(40);
	quirks->ack_after_boot = chance(20);
	quirks->ng_when_on = chance(20);
	quirks->power_reads_off = chance(5);
	quirks->uh5f = chance(10);
	quirks->terse = chance(20);
	quirks->upper = chance(20);
	quirks->answer_as_zero = chance(10);
	quirks->cooldown_ms = ONE_OF(0, 0, 0, 1000, 9000);
	quirks->cooldown_ng = chance(30);
	quirks->early_health = chance(30);
	quirks->switch_ms = ONE_OF(0, 0, 200, 3000);
	quirks->deaf_ms = ONE_OF(0, 0, 500, 2000, 5000);
	quirks->needs_gap_ms = ONE_OF(0, 0, 0, 0, 200);
}

static void choose_faults(struct character *character)
{
	character->loses_requests = ONE_OF(0, 2, 10);
	character->loses_replies = ONE_OF(0, 2, 10);
	character->doubles = ONE_OF(0, 0, 3, 30, 100);
	character->is_late = ONE_OF(0, 2, 20);
	character->splits = ONE_OF(0, 10, 100);
	character->is_noisy = ONE_OF(0, 10, 100);
	character->echoes = ONE_OF(0, 0, 100);
}

static void add_set(unsigned int id)
{
	struct character *character = &episode.characters[id];
	const char *family = chance(30) ? "signage2018" : chance(20) ? "plasma" : "tv";
	struct lg_display *display;

	set_create(id, family_named(family));
	truth_set_by_hand(id, POWER, chance(80));
	character->latency = ms_to_ktime(ONE_OF(0, 0, 5, 20, 60, 150));
	character->is_sound = chance(35);
	if (!character->is_sound) {
		choose_quirks(&sets[id]->quirks);
		choose_faults(character);
	}

	display = machine_add_set(id, family);
	machine_lock();
	/* With silent_standby the user asks for guesses, which cannot be held against the truth. */
	lg_display_set_silent_standby(display, false);
	lg_display_set_warmup_ms(display, ONE_OF(0, 2000, 20000));
	lg_display_watch(display, "contrast", chance(30));
	if (lg_display_reading(display, "backlight_auto_min"))
		lg_display_watch(display, "backlight_auto_min", chance(30));
	machine_unlock();
}

static void choose_episode(u64 seed)
{
	dice_seed(seed);
	episode = (struct episode){ .seed = seed };
	episode.set_count = 1 + below(SETS_MAX);
	episode.caller_count = 1 + below(CALLERS_MAX);
	episode.highest_level = ONE_OF(1, 3, 100);
	episode.has_broadcasts = chance(30);
	episode.has_stops = chance(50);
	episode.has_stalls = chance(25);
	episode.has_collisions = chance(25);
	/* A quiet machine or a busy one; a UART or a USB adapter. */
	episode.timer_delay = ONE_OF(100, 2000, 10000) * 1000LL;
	episode.input_delay = ONE_OF(100, 2000, 16000) * 1000LL;
}

void episode_run(u64 seed)
{
	choose_episode(seed);
	machine_start(BAUD, (struct machine_habits){ timer_delay, input_delay, replies_run });
	replies_start();
	truth_start();
	choose_settings();
	machine_add_set(LG_BROADCAST_ID, "tv");
	for (unsigned int id = 1; id <= episode.set_count; id++)
		add_set(id);
	checks_start();
	callers_start();
	mishaps_start();

	while (episode.operations < EPISODE_OPERATIONS) {
		ktime_t mishap_due = mishaps_run();
		ktime_t caller_due = callers_run();

		machine_step(min(mishap_due, caller_due));
		check_progress();
	}
	machine_end();
}
