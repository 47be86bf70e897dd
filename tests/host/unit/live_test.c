// SPDX-License-Identifier: GPL-2.0-only
/* lib/live, against the driver's logic and lgsim's sets. */
#include <kselftest_harness.h>

#include "base/message.h"
#include "live/live.h"
#include "live/world.h"

#define SIM(...) sim(&world.rig, __VA_ARGS__)
#define SETTLE_MS 60000
#define DEN live_find(live, "den")

static struct live *live;
static struct strings events, changes, results;
/* Optional: what the observer does besides taking notes. */
static void (*when_ready)(void), (*when_changed)(void);
/* What the observer wants of each set that comes. */
static const char *const *wanted = LIST("input", "volume", "mute", "serial_number");

static void on_came(struct observer *observer UNUSED, struct live_set *set)
{
	strings_take(&events, text_of("%s came", live_info(set)->name));
	for (const char *const *file = wanted; *file; file++)
		live_want(set, *file, 0);
}

static void on_ready(struct observer *observer UNUSED, struct live_set *set)
{
	strings_take(&events, text_of("%s ready", live_info(set)->name));
	if (when_ready)
		when_ready();
}

static void on_identified(struct observer *observer UNUSED, struct live_set *set)
{
	strings_take(&events, text_of("%s is %s", live_info(set)->name,
				      live_value(set, "serial_number", NULL) ?: "nameless"));
}

static void on_went(struct observer *observer UNUSED, struct live_set *set)
{
	strings_take(&events, text_of("%s went", live_info(set)->name));
}

static void on_changed(struct observer *observer UNUSED, struct live_set *set, const char *file,
		       const char *value, const char *origin)
{
	if (when_changed)
		when_changed();
	strings_take(&changes, text_of("%s/%s=%s%s%s", live_info(set)->name, file, value ?: "",
				       origin ? " by " : "", origin ?: ""));
}

static void note_results(const struct set *set UNUSED, const struct strings *files,
			 const struct result *each, void *context UNUSED)
{
	char *line = NULL;

	for (size_t i = 0; i < files->count; i++)
		text_add(&line, "%s%s", i ? ", " : "", each[i].cause ?: each[i].value ?: "-");
	strings_take(&results, line);
}

/* @lines are FILE=VALUE. */
static void apply(const char *name, const char *lines, const char *origin)
{
	struct scene scene = {};

	if (scene_parse(&scene, "scene", lines, strlen(lines)))
		die("%s is no scene", lines);
	live_apply(live_find(live, name), &scene, origin, note_results, NULL);
	scene_free(&scene);
}

static void settle(void)
{
	pass(SETTLE_MS);
	drain(&events);
	drain(&changes);
	drain(&results);
	reads();
	writes();
}

FIXTURE(live){};

FIXTURE_SETUP(live)
{
	static struct observer observer = { on_came, on_ready, on_identified, on_went, on_changed };

	world_begin();
	plug_in("den", 1, "tv", "");
	SIM("put 1 kf 14");
	live = live_new();
	live_observe(live, &observer);
	ASSERT_EQ(NULL, live_start(live));
	settle();
}

FIXTURE_TEARDOWN(live)
{
	rig_stop(&world.rig);
}

TEST_F(live, only_what_is_wanted_is_read_and_then_nothing_happens)
{
	add_display(2, "signage");
	SIM("put 2 fy A1");
	plug_in("sign", 2, "signage", "");
	pass(SETTLE_MS);
	EXPECT_STREQ(
		"sign/link|sign/power|sign/fault|sign/input|sign/volume|sign/mute|sign/serial_number|",
		reads());
	EXPECT_STREQ("sign came|sign ready|sign is A1|", drain(&events));
	EXPECT_TRUE(world_is_idle());

	must_put("set02/contrast", "3");
	live_want(DEN, "temperature", 0);
	live_want(DEN, "key", 0);
	pass(SETTLE_MS);
	EXPECT_STREQ("", reads());
	live_want(DEN, "contrast", 0);
	pass(SETTLE_MS);
	EXPECT_STREQ("den/contrast|", reads());
}

TEST_F(live, a_value_has_an_age_and_asking_for_it_sends_nothing)
{
	long long before, after;

	EXPECT_STREQ("20", live_value(DEN, "volume", &before));
	pass(7000);
	EXPECT_STREQ("20", live_value(DEN, "volume", &after));
	EXPECT_EQ(7000, after - before);
	EXPECT_EQ(NULL, live_value(DEN, "contrast", NULL));
	EXPECT_STREQ("", reads());
}

TEST_F(live, a_change_has_an_origin_only_if_it_is_ours)
{
	apply("den", "volume=5\nmute=on", "schedule");
	apply("den", "input=hdmi2", "staff");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume=5 by schedule|den/mute=on by schedule|den/input=hdmi2 by staff|",
		     drain(&changes));
	must_put("set01/volume", "6");
	must_put("set01/mute", "off");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume=6|den/mute=off|", drain(&changes));

	apply("den", "power=off", "schedule");
	pass(SETTLE_MS);
	SIM("press 1 power");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/power=off by schedule|den/input=|den/volume=|den/mute=|"
		     "den/power=on|den/input=hdmi2|den/volume=6|den/mute=off|",
		     drain(&changes));
}

TEST_F(live, a_refused_write_is_not_the_origin_of_a_later_change)
{
	SIM("quirk 1 refuse kf");
	apply("den", "volume=5", "schedule");
	pass(SETTLE_MS);
	SIM("behave 1");
	must_put("set01/volume", "6");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume=6|", drain(&changes));
}

TEST_F(live, a_change_during_a_read_is_read_again)
{
	tune(&world.rig, "cache_ms", 0);
	must_put("set01/volume", "5");
	pass(1);
	must_put("set01/volume", "9");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume|den/volume|", reads());
	EXPECT_STREQ("9", live_value(DEN, "volume", NULL));
}

TEST_F(live, going_off_empties_the_settings_with_no_traffic_even_one_that_is_being_read)
{
	tune(&world.rig, "cache_ms", 0);
	must_put("set01/volume", "9");
	pass(1);
	reads();
	must_put("set01/power", "off");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/power=off|den/input=|den/volume=|den/mute=|", drain(&changes));
	EXPECT_STREQ("tv", live_value(DEN, "profile", NULL));
	EXPECT_STREQ("", reads());
}

TEST_F(live, an_announced_power_beats_an_older_read)
{
	tune(&world.rig, "cache_ms", 0);
	end_overflow();
	pass(501);
	ASSERT_STREQ("den/link|den/power|", reads());
	must_put("set01/power", "off");
	pass(SETTLE_MS);
	EXPECT_STREQ("off", live_value(DEN, "power", NULL));
}

TEST_F(live, a_set_that_warms_up_is_asked_slowly_and_then_for_everything)
{
	SIM("quirk 1 warmup_ms 10000");
	SIM("quirk 1 warmup_ng on");
	must_put("set01/power", "off");
	settle();
	must_put("set01/power", "on");
	pass(9000);
	EXPECT_LE(occurrences(reads(), "|"), 10);
	EXPECT_EQ(NULL, live_value(DEN, "volume", NULL));
	pass(4000);
	EXPECT_STREQ("20", live_value(DEN, "volume", NULL));
	EXPECT_TRUE(world_is_idle());
}

TEST_F(live, a_silent_set_that_comes_on_is_surveyed)
{
	SIM("quirk 1 standby_silent on");
	SIM("press 1 power");
	pass(SETTLE_MS);
	EXPECT_STREQ("silent", live_value(DEN, "link", NULL));
	EXPECT_EQ(NULL, live_value(DEN, "volume", NULL));
	SIM("press 1 power");
	pass(SETTLE_MS);
	EXPECT_STREQ("20", live_value(DEN, "volume", NULL));
}

TEST_F(live, a_set_that_refuses_everything_is_left_alone_after_its_warmup)
{
	must_put("set01/power", "off");
	SIM("quirk 1 playback on");
	must_put("set01/power", "on");
	pass(15000);
	EXPECT_FALSE(world_is_idle());
	pass(10000);
	EXPECT_TRUE(world_is_idle());
}

TEST_F(live, a_set_that_is_silent_or_off_costs_one_timeout_at_most)
{
	add_display(2, "tv");
	SIM("press 2 power");
	SIM("quirk 2 ignore xb");
	plug_in("off", 2, "tv", "");
	pass(SETTLE_MS);
	EXPECT_STREQ("off/link|off/power|off/input|", reads());

	add_display(3, "signage");
	SIM("quirk 3 dead on");
	plug_in("dead", 3, "signage", "");
	pass(SETTLE_MS);
	EXPECT_STREQ("dead/link|dead/power|", reads());
}

/* The driver has not announced the "unknown", so it will not announce the "on" after it either. */
TEST_F(live, a_power_that_the_driver_holds_back_is_asked_for_again)
{
	SIM("quirk 1 dead on");
	tune(&world.rig, "cache_ms", 0);
	call_start("set01/power", "on");
	end_overflow();
	pass(8000);
	EXPECT_STREQ("ok", live_value(DEN, "link", NULL));
	EXPECT_STREQ("unknown", live_value(DEN, "power", NULL));
	SIM("behave 1");
	pass(SETTLE_MS);
	EXPECT_STREQ("on", live_value(DEN, "power", NULL));
}

TEST_F(live, surveys_share_a_port_and_hold_up_no_write)
{
	for (int id = 2; id < 22; id++)
		plug_in(text("wall%d", id), id, "tv", "");
	pass(700);
	world.most_calls_at_once = 0;
	pass(300);
	EXPECT_EQ(2, world.most_calls_at_once);
	apply("wall7", "volume=5", NULL);
	pass(100);
	EXPECT_STREQ("5|", drain(&results));
	pass(SETTLE_MS);
	EXPECT_EQ(20, occurrences(drain(&changes), "/mute=off|"));
}

TEST_F(live, a_written_file_is_read_once_before_the_next_write_and_from_the_cache)
{
	tune(&world.rig, "poll_ms", 0);
	settle();
	wire(&world.rig);
	apply("den", "volume=5", NULL);
	apply("den", "mute=on", NULL);
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume|den/mute|", reads());
	EXPECT_STREQ("kf 01 05\rke 01 00\r", wire(&world.rig));
}

TEST_F(live, the_next_write_waits_for_a_read_back_that_goes_to_the_set)
{
	tune(&world.rig, "cache_ms", 0);
	apply("den", "volume=5", NULL);
	apply("den", "mute=on", NULL);
	while (!results.count)
		pass(1);
	EXPECT_STREQ("den/volume=5|", writes());
	pass(SETTLE_MS);
	EXPECT_STREQ("den/mute=on|", writes());
}

TEST_F(live, a_warm_set_is_not_asked_again_for_what_it_refuses)
{
	must_put("set01/power", "off");
	SIM("quirk 1 refuse ke");
	settle();
	must_put("set01/power", "on");
	pass(SETTLE_MS);
	EXPECT_EQ(1, occurrences(reads(), "den/mute|"));
}

static void press_two_keys(void)
{
	apply("den", "key=1", NULL);
	apply("den", "key=2", NULL);
}

TEST_F(live, a_write_from_before_a_replugging_does_not_disturb_the_new_queue)
{
	apply("den", "key=up", NULL);
	unplug("den");
	plug_in("den", 1, "tv", "");
	when_ready = press_two_keys;
	pass(0);
	EXPECT_STREQ("den/key=up|den/key=1|", writes());
}

TEST_F(live, a_write_with_no_reply_is_looked_into)
{
	SIM("script 1 kf 2 0 -");
	apply("den", "volume=5", "staff");
	pass(SETTLE_MS);
	EXPECT_STREQ("volume: no reply; the set may lack this command, or be starting or busy|",
		     drain(&results));
	EXPECT_STREQ("den/volume=5 by staff|", drain(&changes));
}

TEST_F(live, a_scene_stops_at_a_failure_and_a_bad_one_sends_nothing)
{
	SIM("quirk 1 refuse ke");
	apply("den", "volume=5\nmute=on\ninput=hdmi2", NULL);
	apply("den", "volume=6\nmute=perhaps", NULL);
	pass(SETTLE_MS);
	EXPECT_STREQ(
		"-, mute: 'perhaps' is not a value; it takes on off|"
		"5, mute: refused; the set may lack this, or not allow it in its present mode, -|",
		drain(&results));
	EXPECT_STREQ("den/volume=5|den/mute=on|", writes());
}

TEST_F(live, a_read_asks_the_set_and_explains_a_failure)
{
	SIM("put 1 kg 21");
	live_read(DEN, "contrast", note_results, NULL);
	pass(SETTLE_MS);
	must_put("set01/power", "off");
	SIM("quirk 1 refuse kg");
	live_read(DEN, "contrast", note_results, NULL);
	live_read(DEN, "fan", note_results, NULL);
	pass(SETTLE_MS);
	EXPECT_STREQ("33|profile tv has no 'fan'|contrast: refused; the set is off|",
		     drain(&results));
}

TEST_F(live, a_polled_file_is_read_only_while_the_set_is_on)
{
	live_want(DEN, "volume", 10000);
	pass(1000);
	reads();
	SIM("press 1 volume_up");
	pass(30000);
	EXPECT_STREQ("den/volume=21|", drain(&changes));
	EXPECT_EQ(4,
		  occurrences(reads(), "den/volume|")); /* three polls, and the driver's notice */
	must_put("set01/power", "off");
	pass(SETTLE_MS);
	EXPECT_STREQ("", reads());
	EXPECT_TRUE(world_is_idle());
}

TEST_F(live, a_broadcast_has_the_other_sets_read_again)
{
	plug_in("set00", 0, "tv", "");
	settle();
	apply("set00", "volume=7", "staff");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume=7 by staff|", drain(&changes));
}

TEST_F(live, a_broadcast_is_the_origin_of_a_slow_power_on_and_of_nothing_later)
{
	plug_in("set00", 0, "tv", "");
	SIM("quirk 1 warmup_ms 8000");
	must_put("set01/power", "off");
	settle();
	apply("set00", "power=on", "schedule");
	pass(SETTLE_MS);
	EXPECT_EQ(1, occurrences(drain(&changes), "den/power=on by schedule|"));

	must_put("set01/power", "off");
	SIM("behave 1");
	SIM("quirk 1 misses_on 99");
	apply("set00", "power=on", "schedule");
	pass(SETTLE_MS);
	SIM("press 1 power");
	pass(SETTLE_MS);
	EXPECT_EQ(1, occurrences(drain(&changes), "den/power=on|"));
}

static void turn_down(void)
{
	when_changed = NULL;
	apply("den", "volume=30", "limit");
}

TEST_F(live, an_observer_may_write_the_file_that_it_hears_of)
{
	plug_in("set00", 0, "tv", "");
	settle();
	when_changed = turn_down;
	apply("set00", "volume=50", "schedule");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume=50 by schedule|den/volume=30 by limit|", drain(&changes));
}

TEST_F(live, a_write_waits_for_udev_but_not_for_ever)
{
	world.udev_is_late = true;
	plug_in("attic", 2, "tv", "");
	pass(0);
	apply("attic", "volume=5", NULL);
	pass(2000);
	EXPECT_STREQ("attic came|attic is nameless|", drain(&events));
	world.udev_is_late = false;
	pass(1000);
	EXPECT_STREQ("attic ready|", drain(&events));
	EXPECT_STREQ("5|", drain(&results));

	world.udev_is_late = true;
	plug_in("shed", 3, "tv", "");
	pass(0);
	apply("shed", "volume=5", NULL);
	pass(6000);
	EXPECT_STREQ(
		"volume: permission denied; join the group lgdisplay and log in again, or use sudo|",
		drain(&results));
}

TEST_F(live, an_unplugged_set_is_missing_until_it_is_unbound)
{
	unplug("den");
	pass(SETTLE_MS);
	EXPECT_STREQ("den went|", drain(&events));
	EXPECT_EQ(NULL, live_value(DEN, "power", NULL));
	EXPECT_FALSE(live_is_unbound(live, "den"));
	apply("den", "power=on", NULL);
	EXPECT_EQ(1, occurrences(drain(&results), "the set is missing"));

	unbind("den");
	pass(SETTLE_MS);
	EXPECT_EQ(NULL, live_next(live, NULL));
	EXPECT_TRUE(live_is_unbound(live, "den"));
}

TEST_F(live, what_happened_while_uevents_were_lost_is_found_out)
{
	plug_in("attic", 2, "tv", "");
	settle();
	world.loses_uevents = true;
	unplug("attic");
	plug_in("shed", 3, "tv", "");
	must_put("set01/power", "off");
	pass(SETTLE_MS);
	end_overflow();
	pass(SETTLE_MS);
	EXPECT_TRUE(live_info(live_find(live, "attic"))->is_missing);
	EXPECT_STREQ("on", live_value(live_find(live, "shed"), "power", NULL));
	EXPECT_STREQ("off", live_value(DEN, "power", NULL));
}

TEST_F(live, a_swapped_panel_is_identified_anew)
{
	plug_in("sign", 2, "signage", "");
	settle();
	SIM("quirk 2 dead on");
	pass(SETTLE_MS);
	EXPECT_NE(NULL, live_value(live_find(live, "sign"), "serial_number", NULL));
	SIM("put 2 fy B2");
	SIM("behave 2");
	pass(SETTLE_MS);
	EXPECT_STREQ("sign is B2|", drain(&events));
}

TEST_F(live, stopping_ends_each_request_once)
{
	apply("den", "key=up", NULL);
	apply("den", "key=down", NULL);
	live_read(DEN, "contrast", note_results, NULL);
	live_stop(live);
	pass(SETTLE_MS);
	EXPECT_STREQ("key: the program is stopping; it may have been done|"
		     "contrast: the program is stopping; it may have been done|"
		     "key: not sent; the program is stopping|",
		     drain(&results));
	EXPECT_STREQ("den/key=up|", writes());
}

static void ask_for_more(const struct set *set UNUSED, const struct strings *files UNUSED,
			 const struct result *each UNUSED, void *context UNUSED)
{
	apply("den", "power=off", NULL);
	live_read(DEN, "contrast", note_results, NULL);
}

TEST_F(live, what_a_callback_asks_for_while_stopping_is_refused)
{
	live_read(DEN, "tint", ask_for_more, NULL);
	live_stop(live);
	EXPECT_STREQ(
		"power: not sent; the program is stopping|contrast: not sent; the program is stopping|",
		drain(&results));
	pass(SETTLE_MS);
	EXPECT_STREQ("", writes());
}

static unsigned int ended[2000];

static void count_end(const struct set *set UNUSED, const struct strings *files UNUSED,
		      const struct result *each UNUSED, void *count)
{
	++*(unsigned int *)count;
}

/* On a line that loses, doubles and delays replies, while the set comes, goes and is switched. */
TEST_F(live, whatever_happens_each_request_ends_once_and_the_values_come_right)
{
	static const char *const writes[][2] = { { "volume", "3" },   { "volume", "40" },
						 { "volume", "+1" },  { "power", "on" },
						 { "power", "off" },  { "mute", "toggle" },
						 { "input", "hdmi1" } };
	unsigned int seed = setting("SEED", 1);
	bool is_plugged = true;

	SIM("chaos 2 300");
	SIM("quirk 1 warmup_ms 3000");
	for_each_item(count, ended) {
		const char *const *write = writes[rand_r(&seed) % ARRAY_SIZE(writes)];
		unsigned int dice = rand_r(&seed) % 100;
		struct scene scene = {};

		scene_add(&scene, write[0], write[1]);
		if (dice % 5)
			live_apply(DEN, &scene, "staff", count_end, count);
		else
			live_read(DEN, write[0], count_end, count);
		scene_free(&scene);
		if (!is_plugged)
			plug_in("den", 1, "tv", "");
		is_plugged = dice > 1;
		if (!is_plugged)
			unplug("den");
		if (dice == 2)
			end_overflow();
		if (dice == 3)
			SIM("press 1 power");
		pass(rand_r(&seed) % 1500);
	}
	SIM("behave all");
	if (!is_plugged)
		plug_in("den", 1, "tv", "");
	pass(10 * SETTLE_MS);
	for_each_item(count, ended)
		ASSERT_EQ(1, *count);
	EXPECT_TRUE(world_is_idle());
	EXPECT_STREQ(get("set01/power"), live_value(DEN, "power", NULL));

	apply("den", "power=on\nvolume=77", NULL);
	pass(SETTLE_MS);
	EXPECT_STREQ("77", live_value(DEN, "volume", NULL));
}

/* It is a daemon's job to run for months, so the simulation must be able to. */
TEST_F(live, a_week_of_opening_hours_is_heard_change_by_change)
{
	SIM("quirk 1 warmup_ms 8000");
	for (int day = 0; day < 7; day++) {
		apply("den", "power=off", "schedule");
		pass(12 * 3600 * 1000);
		apply("den", "power=on\ninput=hdmi2", "schedule");
		pass(12 * 3600 * 1000);
		EXPECT_STREQ("off|on, hdmi2|", drain(&results));
		EXPECT_STREQ(
			"den/power=off by schedule|den/input=|den/volume=|den/mute=|"
			"den/power=on by schedule|den/input=hdmi2 by schedule|den/volume=20|den/mute=off|",
			drain(&changes));
	}
}

TEST_HARNESS_MAIN
