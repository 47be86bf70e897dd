// SPDX-License-Identifier: GPL-2.0-only
/* What lib/sets says of the ways in which real sets fail, against the driver's logic. */
#include <kselftest_harness.h>

#include "base/message.h"
#include "live/live.h"
#include "live/world.h"

#define SIM(...) sim(&world.rig, __VA_ARGS__)

static struct live *live;
static struct strings results;

static void note_results(const struct set *set UNUSED, const struct strings *files,
			 const struct result *each, void *context UNUSED)
{
	const struct result *failed = first_failure(each, files->count);

	strings_add(&results, failed ? failed->cause : "ok");
}

/* @lines are FILE=VALUE. Returns the cause of the first failure, or "ok", and then a |. */
static const char *outcome_of(const char *lines)
{
	struct scene scene __free(scene) = {};

	if (scene_parse(&scene, "scene", lines, strlen(lines)))
		die("%s is no scene", lines);
	live_apply(live_find(live, "den"), &scene, NULL, note_results, NULL);
	pass(60000);
	return drain(&results);
}

static const char *outcome_of_reading(const char *file)
{
	live_read(live_find(live, "den"), file, note_results, NULL);
	pass(60000);
	return drain(&results);
}

static void start_with(const char *profile)
{
	plug_in("den", 1, profile, "");
	live = live_new();
	if (live_start(live))
		die("live_start");
	pass(60000);
}

FIXTURE(cause){};

FIXTURE_SETUP(cause)
{
	world_begin();
}

FIXTURE_TEARDOWN(cause)
{
	rig_stop(&world.rig);
}

TEST_F(cause, a_set_that_chooses_another_value_has_it_named)
{
	start_with("signage");
	SIM("quirk 1 chooses xb:60");
	SIM("quirk 1 chooses kf:1e");
	EXPECT_STREQ("input: the set chose 'rgb' instead|", outcome_of("input=0x50"));
	EXPECT_STREQ("ok|", outcome_of("input=rgb"));
	EXPECT_STREQ("volume: the set chose '30' instead|", outcome_of("volume=80"));
}

TEST_F(cause, a_senseless_reply_to_a_write_that_was_obeyed_is_no_choice)
{
	start_with("signage");
	SIM("script 1 xb 1 0 b 01 OK77x");
	EXPECT_STREQ("input: the reply made no sense; the profile may be wrong|",
		     outcome_of("input=RGB"));
}

TEST_F(cause, a_power_on_delay_names_warmup_ms_and_that_cures_it)
{
	static const char *const cause =
		"input: refused; the set is off. If it is slow to come on, raise warmup_ms|";

	start_with("signage");
	SIM("put 1 ka 00");
	SIM("quirk 1 on_delay_ms 250000");
	EXPECT_STREQ(cause, outcome_of("power=on\ninput=rgb"));
	EXPECT_STREQ(cause, outcome_of("input=rgb"));

	SIM("put 1 ka 00");
	SIM("quirk 1 on_delay_ms 50000");
	must_put("set01/warmup_ms", "55000");
	EXPECT_STREQ("ok|", outcome_of("power=on\ninput=rgb"));
}

TEST_F(cause, a_tv_that_boots_for_too_long_names_warmup_ms)
{
	start_with("tv");
	SIM("put 1 ka 00");
	SIM("quirk 1 warmup_ms 50000");
	pass(10000);
	EXPECT_NE(NULL, strstr(outcome_of("power=on\nvolume=3"), "raise warmup_ms"));
}

TEST_F(cause, a_tv_in_standby_and_a_dead_one_do_not)
{
	start_with("tv");
	SIM("put 1 ka 00");
	SIM("quirk 1 playback on");
	pass(10000);
	EXPECT_STREQ("volume: refused; the set is off|", outcome_of("volume=3"));
	SIM("quirk 1 dead on");
	EXPECT_STREQ("power: no reply|", outcome_of("power=on"));
}

TEST_F(cause, a_refused_color_names_the_label)
{
	start_with("tv");
	SIM("quirk 1 pc_label on");
	SIM("quirk 1 refuse kf");
	EXPECT_NE(NULL, strstr(outcome_of("color=3"), "labelled PC|"));
	EXPECT_NE(NULL, strstr(outcome_of("tint=3"), "labelled PC|"));
	EXPECT_NE(NULL, strstr(outcome_of_reading("color_temperature"), "labelled PC|"));
	EXPECT_NE(NULL, strstr(outcome_of("volume=3"), "present mode|"));
}

TEST_F(cause, a_volume_over_the_limit_stops_the_whole_scene)
{
	start_with("tv");
	must_put("set01/volume_max", "30");
	writes();
	EXPECT_STREQ("volume: not sent; 31 is above volume_max, which is 30|",
		     outcome_of("mute=off\nvolume=31"));
	EXPECT_STREQ("", writes());
	EXPECT_STREQ("ok|", outcome_of("volume=+90"));
}

TEST_HARNESS_MAIN
