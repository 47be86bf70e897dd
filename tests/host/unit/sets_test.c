// SPDX-License-Identifier: GPL-2.0-only
/* The library for sets, as far as it needs no kernel. */
#include <kselftest_harness.h>
#include <pthread.h>

#include "base/at_once.h"
#include "base/message.h"
#include "protocol/profile.h"
#include "sets/select.h"
#include "sets/settings.h"

/* Takes over @text. */
static const char *kept(char *text)
{
	static char copy[4096];

	snprintf(copy, sizeof(copy), "%s", text ?: "(none)");
	free(text);
	return copy;
}

static const char *joined(struct strings strings)
{
	const char *text = kept(strings_join(&strings, " "));

	strings_free(&strings);
	return text;
}

static const char *selected(const char *selection)
{
	static const struct {
		const char *name, *groups;
		unsigned int id;
	} all[] = {
		{ "wall", "wall", 0 },	    { "wall1", "wall top", 1 }, { "wall10", "wall", 10 },
		{ "wall2", "wall top", 2 }, { "lobby", "", 1 },
	};
	struct sets known = {}, chosen;
	struct strings names = {};
	char *fault;

	for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
		struct set set = make_set(all[i].name, "ttyS1", "tv", all[i].id);

		set.groups = strings_split(all[i].groups, " ");
		sets_add(&known, set);
	}
	sort_sets(&known);
	fault = select_sets(&known, selection, &chosen);
	for_each_of(set, &chosen)
		strings_add(&names, set->name);
	sets_free(&known);
	sets_free(&chosen);
	return fault && !names.count ? kept(fault) : joined(names);
}

TEST(sets_come_in_the_order_given_and_then_in_natural_order)
{
	EXPECT_STREQ("wall2 lobby wall1", selected("wall2,lobby, wall1"));
	EXPECT_STREQ("wall1 wall2 wall10", selected("@wall"));
	EXPECT_STREQ("wall10 wall1 wall2 lobby", selected("wall10,@top,all,wall1"));
	EXPECT_STREQ("wall1 wall2", selected("wall[1-9]"));
}

TEST(only_its_own_name_selects_a_broadcast_set)
{
	EXPECT_STREQ("lobby wall1 wall2 wall10", selected("all"));
	EXPECT_STREQ("wall1 wall2 wall10", selected("wall*"));
	EXPECT_STREQ("wall", selected("wall"));
}

TEST(a_term_that_selects_nothing_spoils_the_selection)
{
	EXPECT_STREQ("no set is named 'Lobby'; did you mean 'lobby'?", selected("all,Lobby"));
	EXPECT_STREQ("no set is named 'top'; did you mean '@top'?", selected("top"));
	EXPECT_STREQ("no set is named 'wall3': 'lgctl list' shows them", selected("wall3"));
	EXPECT_STREQ("no set matches 'x*': 'lgctl list' shows them", selected("x*,lobby"));
	EXPECT_STREQ("no set is in the group 'lobby'; did you mean 'lobby'?", selected("@lobby"));
	EXPECT_STREQ("no set is in the group 'bar': 'lgctl list --wide' shows the groups",
		     selected("@bar"));
	EXPECT_STREQ("a set's name is empty: give names, patterns, @GROUP or all",
		     selected("lobby,"));
}

static const char *objection(const char *profile, const char *file, const char *value)
{
	struct set set = make_set("den", "ttyS1", profile, 1);

	return kept(check_write(&set, file, value).cause);
}

TEST(a_bad_write_is_told_what_would_do)
{
	static const char *const cases[][4] = {
		{ "tv", "volume", "+5", "(none)" },
		{ "tv", "input", "HDMI 1", "(none)" },
		{ "tv", "watch", "power fault", "(none)" },
		{ "tv", "temperature", "1", "profile tv has no 'temperature'" },
		{ "tv", "../power", "on", "profile tv has no '../power'" },
		{ "tv", "uevent", "add", "profile tv has no 'uevent'" },
		{ "tv", "fault", "none", "fault: can only be read" },
		{ "tv", "input_available", "a", "input_available: can only be read" },
		{ "tv", "power", "", "power: '' is not a value; it takes off on" },
		{ "tv", "volume", "101",
		  "volume: '101' is not a value; it takes 0 to 100, or a step such as +5" },
		{ "monitor", "input", "hdmi9",
		  "input: 'hdmi9' is not a value; it takes hdmi1 hdmi2 hdmi3 hdmi4 dp usb_c" },
		{ "commercial", "tile_mode", "6x1",
		  "tile_mode: '6x1' is not a value; it takes off, or COLUMNSxROWS up to 5x5" },
		{ "signage", "time", "noon",
		  "time: 'noon' is not a value; it takes HH:MM[:SS], or now" },
		{ "tv", "warmup_ms", "600001",
		  "warmup_ms: '600001' is not a value; it takes milliseconds, 0 to 600000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][3], objection(cases[i][0], cases[i][1], cases[i][2]));
}

TEST(every_file_that_can_be_written_says_what_it_takes)
{
	for (size_t i = 0; i < lg_profile_count; i++) {
		struct set set = make_set("den", "ttyS1", lg_profiles[i].name, 1);
		struct strings files = files_with_access(&set, CAN_WRITE);

		EXPECT_GT(files.count, 20);
		for_each_string(file, &files) {
			EXPECT_NE('\0', *kept(describe_values(&set, file)))
			TH_LOG("%s of %s", file, set.profile);
		}
		strings_free(&files);
	}
}

TEST(modes_come_before_the_other_settings)
{
	struct set set = make_set("wall1", "ttyS1", "signage2018", 1);
	struct strings files = setting_files(&set);

	for (const char *const *file = LIST("power", "screen_mute", "date", "time", "tile_id",
					    "key", "temperature", "watch");
	     *file; file++)
		EXPECT_FALSE(strings_have(&files, *file));
	EXPECT_TRUE(strings_have(&files, "boot_logo"));
	EXPECT_EQ(0,
		  strncmp("input picture_mode hdr_picture_mode energy_saving ", joined(files), 50));
}

/* "-" is a read that failed. */
static const char *restoring(const char *values)
{
	struct set set = make_set("wall1", "ttyS1", "signage", 1);
	struct strings files =
		strings_split("energy_saving failover backlight failover_inputs", " ");
	struct strings given = strings_split(values, " "), left_out = {};
	struct result results[4] = {};
	const char *lines;

	for (size_t i = 0; i < given.count; i++)
		results[i].value = *given.items[i] == '-' ? NULL : given.items[i];
	lines = joined(setting_lines(&set, &files, results, &left_out));
	strings_free(&files);
	strings_free(&given);
	strings_free(&left_out);
	return lines;
}

TEST(a_mode_that_locks_a_setting_is_opened_for_it)
{
	EXPECT_STREQ("energy_saving=minimum failover=manual backlight=7 failover_inputs=dp",
		     restoring("minimum manual 7 dp"));
	EXPECT_STREQ("energy_saving=off failover=manual backlight=7 energy_saving=auto "
		     "failover_inputs=dp failover=off",
		     restoring("auto off 7 dp"));
	EXPECT_STREQ("energy_saving=auto", restoring("auto 0x77 - -"));
}

#define JOBS 300

struct meeting {
	pthread_barrier_t barrier;
	int runs[JOBS];
};

static void meet(size_t index, void *context)
{
	struct meeting *meeting = context;

	pthread_barrier_wait(&meeting->barrier);
	meeting->runs[index]++;
}

/* No job can end until all have begun. */
TEST(jobs_run_side_by_side_and_once_each)
{
	static struct meeting meeting;

	pthread_barrier_init(&meeting.barrier, NULL, JOBS);
	do_at_once(JOBS, meet, &meeting);
	for (int i = 0; i < JOBS; i++)
		EXPECT_EQ(1, meeting.runs[i]);
}

TEST_HARNESS_MAIN
