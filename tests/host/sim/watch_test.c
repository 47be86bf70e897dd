// SPDX-License-Identifier: GPL-2.0-only
/* When a watched file wakes poll(). */

#include "sim/suite.h"

RIG_FIXTURE(watch, .baud = 9600, .keep_defaults = true);

static void watch_input(struct rig *rig)
{
	sim(rig, "put 1 ka 01");
	must_put("set01/watch", "power input");
	sleep_ms(6000);
	wakeups_of_set01();
}

static const char *wakeups_in(unsigned int ms)
{
	sleep_ms(ms);
	return wakeups_of_set01();
}

TEST_F(watch, a_file_wakes_once_when_it_begins_to_fail_and_once_when_it_stops)
{
	static const char *const ways[] = { "quirk 1 refuse xb", "quirk 1 ignore xb",
					    "script 1 xb 0 0 b 01 OK1234x" };

	watch_input(RIG);
	for_each_item(way, ways) {
		sim(RIG, "%s", *way);
		EXPECT_STREQ("input", wakeups_in(20000));
		EXPECT_EQ('!', *get("set01/input"));
		EXPECT_STREQ("", wakeups_in(20000));
		sim(RIG, "behave 1");
		EXPECT_STREQ("input", wakeups_in(120000));
	}
}

TEST_F(watch, a_set_that_dies_fails_its_watched_files)
{
	watch_input(RIG);
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "quirk 1 dead on");
	EXPECT_STREQ("link input power fault", wakeups_in(20000));
}

TEST_F(watch, a_refused_power_read_wakes_too)
{
	watch_input(RIG);
	sim(RIG, "quirk 1 refuse ka");
	EXPECT_STREQ("power", wakeups_in(20000));
}

TEST_F(watch, a_busy_spell_is_no_failure)
{
	watch_input(RIG);
	tune(RIG, "poll_ms", 200);
	sim(RIG, "quirk 1 deaf_ms 4000");
	must_put("set01/input", "hdmi1");
	EXPECT_STREQ("", wakeups_in(4000));
}

TEST_F(watch, power_wakes_again_for_a_refusal_after_silence)
{
	watch_input(RIG);
	sim(RIG, "quirk 1 refuse ka");
	sleep_ms(20000);
	sim(RIG, "quirk 1 dead on");
	wakeups_in(20000);
	sim(RIG, "quirk 1 dead off");
	EXPECT_TRUE(in_list(wakeups_in(20000), "power"));
}

TEST_HARNESS_MAIN
