// SPDX-License-Identifier: GPL-2.0-only
/* The logic that keeps one set in its wanted state, step by step. */
#include <kselftest_harness.h>

#include "base/message.h"
#include "lgdisplayd/schedule/keeper.h"

#define OPEN "power=on\ninput=HDMI1\nbacklight=80%"

static struct keeper keeper;
static long long now_ms;
static char *told;

static void want_with(const char *lines, const char *tile_lines, bool is_new)
{
	struct scene scene __free(scene) = {}, tiles __free(scene) = {};

	free(scene_parse(&scene, "scene", lines, strlen(lines)));
	free(scene_parse(&tiles, "tiles", tile_lines, strlen(tile_lines)));
	keeper.set = make_set("sign", "ttyS0", "signage", 1);
	keeper.cache_ms = 999;
	keeper.warmup_ms = 20000;
	keeper_want(&keeper, &scene, &tiles, is_new);
}

static void want(const char *lines)
{
	want_with(lines, "", true);
}

/*
 * Lets this much time pass with a set that obeys, but for the @odd file. That fails for this
 * @reason, or else reads as 7. Returns the steps, with a number for each second that has come.
 */
static const char *run_with(unsigned int seconds, const char *odd, enum reason reason)
{
	static char *steps;
	long long start_ms = now_ms, end_ms = now_ms + seconds * 1000LL;
	struct step step;

	free(steps);
	steps = copy_of("");
	while ((step = keeper_next(&keeper, now_ms)).kind != STEP_NONE && step.due_ms <= end_ms) {
		struct result result __free(result) = {};
		char *trouble __free(memory) = NULL;
		bool is_odd;

		if (step.kind == STEP_WAIT) {
			now_ms = step.due_ms;
			text_add(&steps, "%lld ", (now_ms - start_ms) / 1000);
			continue;
		}
		is_odd = !strcmp(step.duty->file, odd);
		text_add(&steps, "%s%s%s ", step.duty->file, step.kind == STEP_READ ? "?" : "=",
			 step.kind == STEP_READ ? "" : step.duty->value);
		result = is_odd && reason ?
				 failure_with(reason, copy_of("no")) :
				 (struct result){ copy_of(is_odd ? "7" : step.duty->value) };
		keeper_begin(&keeper, &step);
		if (result.value && step.kind == STEP_WRITE && !strcmp(step.duty->file, "power"))
			keeper_learn(&keeper, "power", result.value, BY_KEEPER, now_ms);
		if ((trouble = keeper_finish(&keeper, &result, now_ms)))
			text_add(&told, "%s|", trouble);
	}
	now_ms = end_ms;
	return steps;
}

static const char *run(void)
{
	return run_with(600, "", REASON_NONE);
}

static void open_shop(void)
{
	want(OPEN);
	run();
}

static void see(const char *file, const char *value)
{
	keeper_learn(&keeper, file, value, BY_ANYONE, now_ms);
}

TEST(it_writes_all_and_then_reads_back_past_the_cache)
{
	want(OPEN);
	EXPECT_TRUE(keeper_next(&keeper, 0).switches_on);
	EXPECT_STREQ("power=on input=HDMI1 backlight=80 1 power? input? backlight? ", run());
	see("input", "hdmi1");
	EXPECT_STREQ("", run());
	want(OPEN);
	EXPECT_FALSE(keeper_next(&keeper, now_ms).switches_on);
}

TEST(pauses_grow_to_a_minute_and_trouble_is_told_once)
{
	want("power=on\ninput=hdmi1");
	EXPECT_STREQ(
		"power=on 1 power=on 3 power=on 7 power=on 15 power=on 31 power=on 63 power=on "
		"123 power=on 183 power=on ",
		run_with(200, "power", REASON_NO_REPLY));
	want("power=on");
	run_with(200, "power", REASON_NO_REPLY);
	EXPECT_STREQ("no. It will be tried again|", told);
}

TEST(a_file_that_is_refused_or_lacking_blocks_no_other)
{
	want(OPEN);
	EXPECT_STREQ("power=on input=HDMI1 backlight=80 1 input=HDMI1 power? backlight? ",
		     run_with(2, "input", REASON_REFUSED));
	want(OPEN);
	EXPECT_STREQ("power=on input=HDMI1 backlight=80 1 power? backlight? ",
		     run_with(600, "input", REASON_UNSUPPORTED));
	EXPECT_STREQ("no. It is left out|", told);
}

TEST(a_value_that_does_not_stay_is_written_three_times)
{
	want("backlight=80");
	see("power", "on");
	EXPECT_STREQ("backlight=80 1 backlight? ", run_with(1, "backlight", REASON_NONE));
	see("backlight", "7");
	EXPECT_STREQ("2 backlight=80 3 backlight? 7 backlight=80 8 backlight? ",
		     run_with(600, "backlight", REASON_NONE));
	EXPECT_STREQ("backlight: reads 7, though the set agreed to 80|", told);
}

TEST(a_persons_change_outlasts_a_power_cut_but_not_the_wanted_state)
{
	open_shop();
	see("input", "hdmi2");
	EXPECT_STREQ("", run());
	see("power", "unknown");
	EXPECT_STREQ("", run());
	see("power", "off");
	EXPECT_STREQ("power=on backlight=80 1 power? backlight? ", run());
	want_with(OPEN, "", false);
	EXPECT_STREQ("", run());
	want("power=on\ninput=hdmi1");
	EXPECT_STREQ("power=on input=hdmi1 1 power? input? ", run());
}

TEST(a_set_that_a_person_switched_off_stays_off_until_resumed)
{
	struct strings files __free(strings) = {};

	open_shop();
	see("power", "off");
	keeper_meet(&keeper);
	see("power", "off");
	EXPECT_STREQ("", run());
	files = keeper_overridden(&keeper);
	ASSERT_EQ(1, files.count);
	EXPECT_STREQ("power", files.items[0]);
	keeper_resume(&keeper);
	EXPECT_STREQ("power=on input=HDMI1 backlight=80 1 power? input? backlight? ", run());
}

TEST(an_override_ends_when_the_wanted_value_is_back)
{
	open_shop();
	see("power", "off");
	see("power", "on");
	see("power", "unknown");
	see("power", "off");
	EXPECT_NE(NULL, strstr(run(), "power=on "));
}

TEST(a_value_from_before_the_change_is_no_override)
{
	want(OPEN);
	see("power", "off");
	see("input", "hdmi2");
	EXPECT_NE(NULL, strstr(run(), "power=on input=HDMI1 "));
	want(OPEN);
	keeper_learn(&keeper, "input", "hdmi2", BY_PERSON, now_ms);
	EXPECT_EQ(NULL, strstr(run(), "input"));
}

TEST(strict_puts_a_change_back_and_wakes_a_silent_set)
{
	keeper.is_strict = true;
	open_shop();
	see("input", "hdmi2");
	EXPECT_STREQ("input=HDMI1 1 input? ", run());
	see("power", "unknown");
	EXPECT_STREQ("power=on 1 power=on 3 power=on 7 power=on 15 power=on 25 power=on ",
		     run_with(30, "power", REASON_NO_REPLY));
}

TEST(a_set_that_is_wanted_off_gets_nothing_else_and_may_be_silent)
{
	want_with("power=off", "tile_mode=2x1\ntile_id=2", true);
	see("power", "unknown");
	EXPECT_STREQ("power=off ", run_with(600, "power", REASON_NO_REPLY));
	EXPECT_EQ(NULL, told);
	see("power", "on");
	EXPECT_STREQ("power=off 1 power? ", run());
}

TEST(a_silence_as_short_as_a_warm_up_is_a_person_switching_it_on)
{
	want("power=off");
	run();
	see("power", "unknown");
	now_ms += 19000;
	see("power", "on");
	EXPECT_STREQ("", run());
	see("power", "off");
	see("power", "unknown");
	now_ms += 20000;
	see("power", "on");
	EXPECT_STREQ("power=off 1 power? ", run());
}

TEST(a_new_panel_ends_the_old_ones_overrides_but_not_its_own)
{
	open_shop();
	see("input", "hdmi2");
	see("power", "unknown");
	see("power", "on");
	run();
	see("input", "hdmi2");
	see("backlight", "5");
	keeper_replace(&keeper);
	EXPECT_STREQ("power=on input=HDMI1 1 power? input? ", run());
}

TEST(what_a_later_write_of_the_scene_resets_is_no_override)
{
	struct step step;

	want("backlight=80");
	see("power", "on");
	run_with(0, "", REASON_NONE);
	want_with("backlight=80\ninput=hdmi1", "", false);
	step = keeper_next(&keeper, now_ms);
	keeper_begin(&keeper, &step);
	see("backlight", "7");
	EXPECT_EQ(NULL, keeper_finish(&keeper, &(struct result){ "hdmi1" }, now_ms));
	EXPECT_NE(NULL, strstr(run_with(4, "backlight", REASON_NONE), "backlight=80"));
}

TEST(a_wall_is_tiled_once_its_set_is_on)
{
	want_with("", "tile_mode=2x1\ntile_id=2", true);
	see("power", "off");
	EXPECT_STREQ("", run());
	see("power", "on");
	EXPECT_STREQ("tile_mode=2x1 tile_id=2 1 tile_id? ", run());
	want_with("backlight=40", "tile_mode=2x1\ntile_id=2", true);
	EXPECT_STREQ("backlight=40 1 backlight? ", run());
}

TEST(the_result_of_an_outdated_step_is_dropped)
{
	struct step step;

	want("power=on");
	step = keeper_next(&keeper, 0);
	keeper_begin(&keeper, &step);
	want("power=off");
	EXPECT_STREQ("", run());
	keeper_learn(&keeper, "power", "on", BY_KEEPER, now_ms);
	EXPECT_EQ(NULL, keeper_finish(&keeper, &(struct result){ "on" }, now_ms));
	EXPECT_STREQ("power=off 1 power? ", run());
}

TEST_HARNESS_MAIN
