// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplayd's file, and the wanted state that follows from it. */
#include <kselftest_harness.h>

#include "base/message.h"
#include "lgdisplayd/config/read.h"
#include "lgdisplayd/schedule/local_time.h"
#include "lgdisplayd/schedule/plan.h"

#define BERLIN "CET-1CEST,M3.5.0,M10.5.0/3"
#define ALL "[schedule]\nsets = all\n"
#define SCENES \
	"[scene open]\ninput = hdmi1\nPower = ON\nbacklight = 80\n\n[scene evening]\nbacklight = 40\n\n"
#define SHOP                                                                               \
	SCENES "[schedule shop]\nsets = @wall,menu*\nholidays = Jan 01, easter +1 day\n"   \
	       "; a comment\nopen = Mo-Sa 08:00-21:00; Su 10:00-16:00; PH off # another\n" \
	       "evening = 18:00-24:00\nstagger = 2\n"

static char said[4096];

/* What --plan prints for the range, or --check for NULL. */
static const char *printed(const char *file, const char *range)
{
	struct server_config config __free(server_config) = {};
	int first = 0, last = 0;
	char *fault __free(memory) = server_config_parse(&config, "f", file, strlen(file)) ?:
					     range ? parse_day_range(range, &first, &last) :
						     NULL;
	FILE *out = fmemopen(said, sizeof(said), "w");

	*said = '\0';
	setenv("TZ", BERLIN, 1);
	tzset();
	if (fault) {
		fputs(fault, out);
	} else if (range) {
		struct plan plan __free(plan) = make_plan(&config, first, last);

		print_plan(&plan, out);
	} else {
		server_config_print(&config, out);
	}
	fclose(out);
	return said;
}

/* Of Monday 4 January 2027. */
static time_t at_hour(int hour)
{
	setenv("TZ", BERLIN, 1);
	return mktime(&(struct tm){ .tm_year = 127, .tm_mday = 4, .tm_hour = hour });
}

static const char *settings_at(const char *file, int hour)
{
	struct server_config config __free(server_config) = {};
	char *fault __free(memory) = server_config_parse(&config, "f", file, strlen(file));
	struct wanted wanted __free(wanted) = {};

	if (!fault)
		wanted = wanted_at(config.schedules.items, at_hour(hour));
	snprintf(said, sizeof(said), "%s", fault ?: wanted.settings);
	return said;
}

TEST(the_plan_has_the_start_and_each_change)
{
	EXPECT_STREQ("2027-01-03 00:00 shop off\n2027-01-03 10:00 shop open\n"
		     "2027-01-03 16:00 shop off\n2027-01-03 18:00 shop off evening\n"
		     "2027-01-04 00:00 shop off\n2027-01-04 08:00 shop open\n"
		     "2027-01-04 18:00 shop open evening\n2027-01-04 21:00 shop off evening\n",
		     printed(SHOP, "2027-01-03..2027-01-04"));
	EXPECT_STREQ("2027-03-29 00:00 shop off\n2027-03-29 18:00 shop off evening\n",
		     printed(SHOP, "2027-03-29"));
	EXPECT_STREQ("2027-01-04 00:00 a none\n2027-01-04 00:00 b on\n2027-01-04 07:00 b off\n"
		     "2027-01-04 08:00 a on\n",
		     printed("[schedule a]\nsets=x\notherwise=none\non=8am-12am\non=9am-10am\n"
			     "[schedule b]\nsets=y\non=22:00-07:00 , 2027-01-04 22:00-24:00 off\n",
			     "2027-01-04"));
	EXPECT_STREQ("", printed("", "2027-01-04"));
}

TEST(a_range_of_days_is_checked)
{
	EXPECT_NE(NULL, strstr(printed("", "2027-02-29"), "is no range of days"));
	EXPECT_NE(NULL, strstr(printed("", "2027-01-04-2027-01-05"), "is no range of days"));
	EXPECT_NE(NULL, strstr(printed("", "2027-01-04..2027-01-03"), "ends before it begins"));
	EXPECT_NE(NULL, strstr(printed("", "2027-01-04..2127-01-03"), "over ten years"));
}

TEST(a_time_that_summer_time_skips_takes_effect_at_the_jump)
{
	EXPECT_STREQ("2027-03-28 00:00 schedule off\n2027-03-28 03:00 schedule on\n"
		     "2027-03-28 04:00 schedule off\n",
		     printed(ALL "on = 02:30-04:00", "2027-03-28"));
	EXPECT_STREQ("2027-03-28 00:00 schedule off\n",
		     printed(ALL "on = 02:15-02:45", "2027-03-28"));
}

TEST(a_time_that_comes_twice_takes_effect_once)
{
	const time_t clock_goes_back = 1824944400; /* 2027-10-31 01:00 UTC */

	EXPECT_STREQ("2027-10-31 00:00 schedule off\n2027-10-31 02:15 schedule on\n"
		     "2027-10-31 02:45 schedule off\n",
		     printed(ALL "on = 02:15-02:45", "2027-10-31"));
	EXPECT_EQ(local_minute(clock_goes_back - 1), local_minute(clock_goes_back + 3599));
	EXPECT_EQ(local_minute(clock_goes_back - 1) + 1, local_minute(clock_goes_back + 3600));
	EXPECT_EQ(clock_goes_back - 1800, start_of_minute(local_minute(clock_goes_back - 1800)));
}

TEST(later_lines_lie_on_top_and_power_comes_first)
{
	EXPECT_STREQ("power=on input=hdmi1 backlight=80", settings_at(SHOP, 12));
	EXPECT_STREQ("power=on input=hdmi1 backlight=40", settings_at(SHOP, 19));
	EXPECT_STREQ("power=off", settings_at(SHOP, 22));
	EXPECT_STREQ("backlight=40", settings_at(SHOP "otherwise = none", 22));
	EXPECT_STREQ("", settings_at(SHOP "otherwise = none", 3));
	EXPECT_STREQ("power=on input=hdmi1 backlight=40", settings_at(SHOP "otherwise = open", 22));
	EXPECT_STREQ("power=off", settings_at(SHOP "off = 12:00-13:00", 12));
}

TEST(a_scene_on_top_of_off_changes_no_setting)
{
	struct server_config config __free(server_config) = {};

	ASSERT_EQ(NULL, server_config_parse(&config, "f", SHOP, strlen(SHOP)));
	EXPECT_EQ(at_hour(24), next_scenes(config.schedules.items, at_hour(22), at_hour(48)));
	EXPECT_EQ(at_hour(32), next_settings(config.schedules.items, at_hour(22), at_hour(48)));
	EXPECT_EQ(0, next_settings(config.schedules.items, at_hour(22), at_hour(32) - 1));
}

TEST(a_set_follows_the_last_schedule_that_selects_it)
{
	static const char file[] = ALL "on = 24/7\n[schedule b]\nsets = menu* set00\non = Mo\n";
	struct set menu = make_set("menu1", "", "tv", 1), den = make_set("den", "", "tv", 2);
	struct set broadcast = make_set("set00", "", "tv", 0);
	struct server_config config __free(server_config) = {};

	ASSERT_EQ(NULL, server_config_parse(&config, "f", file, strlen(file)));
	EXPECT_STREQ("b", schedule_of(&config, &menu)->section.name);
	EXPECT_STREQ("schedule", schedule_of(&config, &den)->section.name);
	EXPECT_EQ(NULL, schedule_of(&config, &broadcast));
}

TEST(what_was_understood_has_the_defaults)
{
	EXPECT_STREQ("[history]\nkeep_days = 400\n", printed("", NULL));
	EXPECT_STREQ(
		"[scene film]\ninput = \"PC #2\"\nkey = play\n\n"
		"[schedule schedule]\nsets = all\notherwise = off\nstrict = on\nstagger = 0\n"
		"on = Mo; Tu\n\n[wall wall]\nsets = a, b\nlayout = 2x1\n\n[history]\nkeep_days = 7\n",
		printed("[History]\r\nkeep-days: 7\r\n[wall]\nsets=a b\nlayout=2X1\n" ALL
			"strict = yes\nON = Mo; Tu\n[scene Film]\ninput = PC #2\nkey = play\n",
			NULL));
}

TEST(a_fault_has_its_line)
{
	static const char *const cases[][2] = {
		{ ALL "on = Mo-Fri 8-19", "f:3: '8' is no time of day: write it as in" },
		{ ALL "Mo-Fr 08:00-19:00",
		  "f:3: 'Mo-Fr 08' is no scene: write a scene and its hours" },
		{ ALL "on = Mo; PH off", "f:3: 'PH' needs the schedule's holidays" },
		{ ALL "on = Mo\nholidays = Xmas", "f:4: 'Xmas' is no day, month or time" },
		{ ALL "on = Mo\nstrikt = on", "f:4: unknown key 'strikt'; did you mean 'strict'?" },
		{ ALL "on = Mo\nholydays = Dec 25", "f:4: unknown key 'holydays'; did you mean" },
		{ ALL "on = Mo\ninput = hdmi1", "f:4: input belongs in a scene" },
		{ ALL "on = Mo\notherwise = dim", "f:4: there is no scene 'dim'" },
		{ ALL "on = Mo\nstagger = 2s", "f:4: bad stagger '2s'" },
		{ ALL "opne = Mo\n" SCENES,
		  "f:3: there is no scene 'opne': the scenes are on off open evening; did you mean 'open'?" },
		{ ALL, "f:1: 'schedule' has no hours" },
		{ "[schedule]\non = Mo", "f:1: 'schedule' selects no sets" },
		{ "[schedule]\nsets = all ; of them", "f:2: bad sets 'all ; of them'" },
		{ ALL "on = Mo\n" ALL, "f:4: the name 'schedule' was already given on line 1" },
		{ "[schedules]", "f:1: unknown section [schedules]" },
		{ "[scene]", "f:1: bad name ''" },
		{ "[scene on]", "f:1: the scene 'on' is built in" },
		{ "[scene strict]", "f:1: 'strict' has a meaning in a schedule" },
		{ "[scene a]\n[scene b]\npower = on", "f:1: the scene 'a' is empty" },
		{ "[scene a]\nvolme = 5",
		  "f:2: no display has a setting 'volme': 'lgctl get SET' lists them; did you mean 'volume'?" },
		{ "[scene a]\nvolume = 500",
		  "f:2: volume: '500' is not a value; it takes 0 to 100" },
		{ "[scene a]\ntemperature = 5", "f:2: temperature: can only be read" },
		{ "[scene a]\nraw = kf 01", "f:2: a scene cannot hold 'raw'" },
		{ "[scene a]\ninput = hdmi1 ; the player",
		  "f:2: a ; starts a comment only at the start" },
		{ "[scene a]\nvolume = +5\n" ALL "a = Mo",
		  "f:2: 'volume = +5' cannot be in a schedule" },
		{ "[scene a]\npower = toggle\n" ALL "a = Mo",
		  "f:2: 'power = toggle' cannot be in a" },
		{ "[scene a]\nkey = ok\n" ALL "otherwise = a",
		  "f:2: 'key = ok' cannot be in a schedule" },
		{ "[wall]\nsets = all", "f:1: 'wall' has no layout" },
		{ "[wall]\nsets = all\nlayout = 20x1", "f:3: tile_mode: '20x1' is not a value" },
		{ "[history]\nkeep_days = 0", "f:2: bad keep_days '0'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *start __free(memory) =
			text_of("%.*s", (int)strlen(cases[i][1]), printed(cases[i][0], NULL));

		EXPECT_STREQ(cases[i][1], start);
	}
}

TEST_HARNESS_MAIN
