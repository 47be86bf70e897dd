// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplayd on the simulated machine. tests/host/daemon/year.c has the troubles of a long time. */
#include <fnmatch.h>

#include "base/message.h"
#include "conf/lexer.h"
#include "daemon/site.h"
#include "daemon/truth.h"
#include "lgdisplayd/commands/reports.h"
#include "lgdisplayd/commands/scene.h"
#include "lgdisplayd/commands/schedule.h"
#include "live/parts.h"
#include "rig/suite.h"

#define SCENES \
	"[scene open]\npower = on\ninput = hdmi1\nvolume = 20\n[scene film]\ninput = hdmi2\npower = on\n"
#define SHOP SCENES "[schedule shop]\nsets = all\nopen = 08:00-19:00\n"
#define OPENING "sign/power=on|sign/input=hdmi1|sign/volume=20|"

/* JSON is compared without its white space and quotes. */
static const char *bare(const char *json)
{
	static char copy[16384];
	char *to = copy;

	for (; *json && to < copy + sizeof(copy) - 1; json++) {
		if (!strchr(" \n\"", *json))
			*to++ = *json;
	}
	*to = '\0';
	return copy;
}

#define EXPECT_LIKE(pattern, seen)                                                                \
	do {                                                                                      \
		const char *seen_ = (seen);                                                       \
		EXPECT_STREQ(pattern, fnmatch(pattern, seen_, FNM_NOESCAPE) ? seen_ : (pattern)); \
	} while (0)

FIXTURE(shop){};

FIXTURE_SETUP(shop)
{
	site_begin("2027-01-04 07:58");
	plug_in("sign", 1, "signage", "wall");
	sim(&world.rig, "put 1 ka 00");
	sim(&world.rig, "put 1 fy S1");
}

FIXTURE_TEARDOWN(shop)
{
	site_end();
}

static void open_shop(const char *config)
{
	site_start(config);
	pass_until("08:02");
	writes();
	reads();
}

static void write_text(const char *path, const char *content)
{
	FILE *out = fopen(path, "w");

	fputs(content, out);
	fclose(out);
}

static bool is_same_file(const char *path, const char *bytes, size_t size)
{
	size_t size_now;
	char *now __free(memory) = file_bytes(path, &size_now);

	return now && size_now == size && !memcmp(bytes, now, size);
}

TEST_F(shop, the_first_write_is_made_on_the_minute)
{
	site_start(SHOP);
	pass_until("07:59:59");
	EXPECT_STREQ("sign/power=off|", writes());
	pass(1000);
	EXPECT_STREQ("sign/power=on|", writes());
	pass_until("18:59:59");
	EXPECT_STREQ("sign/input=hdmi1|sign/volume=20|", writes());
	pass(1000);
	EXPECT_STREQ("sign/power=off|", writes());
	EXPECT_STREQ("", logged());
}

TEST_F(shop, a_stagger_keeps_the_order_of_its_sets)
{
	plug_in("b", 2, "signage", "");
	plug_in("a", 3, "signage", "");
	site_start("[schedule]\nsets = sign, all\nstagger = 2\non = 08:00-19:00\n");
	pass_until("07:59:59");
	writes();
	pass(2900);
	EXPECT_STREQ("sign/power=on|", writes());
	pass(2000);
	EXPECT_STREQ("a/power=on|", writes());
	pass(2000);
	EXPECT_STREQ("b/power=on|", writes());
}

TEST_F(shop, idle_it_reads_what_it_keeps_and_writes_the_disk_every_five_minutes)
{
	unsigned int changes = 0;
	char *before = NULL;
	size_t size = 0;

	open_shop(SHOP);
	for (int i = 0; i < 3 * 60; i++) {
		struct strings files __free(strings) = {};

		pass(20000);
		files = strings_split(reads(), "|");
		for_each_string(file, &files)
			ASSERT_TRUE(is_one_of(file, LIST("sign/input", "sign/temperature")));
		changes += before && !is_same_file(site_path("history.db"), before, size);
		free(before);
		before = file_bytes(site_path("history.db"), &size);
	}
	free(before);
	EXPECT_EQ(12, changes);
	EXPECT_STREQ("", writes());
	EXPECT_LIKE("*09:00:00  sign  temperature       40\n",
		    ask(history_command, "{'format': 'text'}"));
}

TEST_F(shop, a_scripts_change_stands_across_a_restart_until_it_is_resumed)
{
	open_shop(SHOP);
	must_put("set01/volume", "33");
	pass(1000);
	kill_program();
	site_start(SHOP);
	pass(60000);
	EXPECT_STREQ("sign/power=on|sign/input=hdmi1|", writes());
	EXPECT_STREQ(
		"[{name:sign,schedule:shop,scenes:[open],wanted:{power:on,input:hdmi1,volume:20},"
		"actual:{power:on,input:hdmi1,volume:33},missing:false,starting:false,overridden:true,"
		"overridden_files:[volume],next_change:2027-01-04T19:00:00+0100,next_scenes:[off]}]",
		bare(ask(schedule_command, "{}")));
	EXPECT_LIKE("*overridden:false*", bare(ask(resume_command, "{'sets': '@wall'}")));
	pass(5000);
	EXPECT_STREQ(OPENING, writes());
}

TEST_F(shop, an_override_ends_with_a_change_that_came_while_the_daemon_was_stopped)
{
	open_shop(SHOP);
	must_put("set01/power", "off");
	pass(1000);
	site_stop();
	set_clock(site_time("2027-01-05 12:00"));
	site_start(SHOP);
	pass(60000);
	EXPECT_STREQ(OPENING, writes());
	EXPECT_LIKE("*unobserved_seconds:53879,*", bare(ask(uptime_command, "{}")));
}

TEST_F(shop, a_scene_is_a_persons_change_with_its_origin)
{
	open_shop(SHOP);
	EXPECT_LIKE("*power:on,input:hdmi2,errors:{}*",
		    bare(ask(scene_command, "{'name': 'film', 'sets': 'all'}")));
	pass(600000);
	EXPECT_STREQ("sign/power=on|sign/input=hdmi2|", writes());
	EXPECT_LIKE("*,sign,power,on,schedule\n*,sign,input,hdmi2,ada\n*",
		    ask(history_command, "{'format': 'csv'}"));
	EXPECT_LIKE("!there is no scene 'flim'*did you mean 'film'?",
		    ask(scene_command, "{'name': 'flim', 'sets': 'all'}"));
	EXPECT_LIKE("!no set is named 'sing'; did you mean 'sign'?",
		    ask(scene_command, "{'name': 'film', 'sets': 'sing'}"));
	EXPECT_STREQ("", writes());
}

TEST_F(shop, a_scene_that_switches_a_set_on_is_not_undone_by_what_was_due)
{
	open_shop(SHOP);
	must_put("set01/power", "off");
	pass(10000);
	set_clock(site_time("12:00"));
	pass(10000);
	ask(scene_command, "{'name': 'film', 'sets': 'all'}");
	pass(60000);
	EXPECT_STREQ("91", true_value(1, "xb"));
	EXPECT_STREQ("14", true_value(1, "kf"));
}

TEST_F(shop, a_reload_sends_only_what_it_changes)
{
	open_shop(SHOP);
	must_put("set01/volume", "33");
	pass(1000);
	site_reload(SHOP "[history]\nkeep_days = 9\n");
	pass(5000);
	EXPECT_STREQ("", writes());
	site_reload(SHOP "strict = on\n");
	pass(5000);
	EXPECT_STREQ("sign/volume=20|", writes());
	site_reload("");
	pass(5000);
	reads();
	pass(600000);
	EXPECT_STREQ("", writes());
	EXPECT_STREQ("", reads());
}

TEST_F(shop, what_a_set_lacks_or_refuses_is_told_once)
{
	plug_in("tv", 2, "tv", "");
	sim(&world.rig, "quirk 1 refuse kf");
	site_start("[scene a]\npower=on\nnatural_mode=on\nvolume=7\ninput=hdmi2\n"
		   "[schedule]\nsets=all\na=08:00-08:10,08:20-08:30\n");
	pass_until("08:25");
	EXPECT_STREQ("91", true_value(1, "xb"));
	EXPECT_STREQ("91", true_value(2, "xb"));
	EXPECT_LIKE("*tv cannot take the scene 'a': profile tv has no 'natural_mode'\n"
		    "*tv: profile tv has no 'natural_mode'. It is left out\n"
		    "*sign: volume: refused*It will be tried again\n",
		    logged());
	pass(3600000);
	EXPECT_STREQ("", logged());
}

TEST_F(shop, a_wall_is_tiled_only_with_the_right_number_of_sets)
{
	sim(&world.rig, "put 1 ka 01");
	site_start("[wall]\nsets = @wall\nlayout = 2x1\n");
	pass(60000);
	EXPECT_STREQ("", writes());
	EXPECT_LIKE("*the wall 'wall' is not tiled: 2x1 takes 2 sets, not 1\n", logged());
	plug_in("left", 2, "signage", "wall");
	pass(60000);
	EXPECT_STREQ("01", true_value(2, "di"));
	EXPECT_STREQ("02", true_value(1, "di"));
}

TEST_F(shop, a_dead_panel_keeps_its_serial_number_and_an_unbound_one_is_no_longer_wanted)
{
	open_shop(SHOP);
	unplug("sign");
	pass_until("08:10");
	unbind("sign");
	pass(3600000);
	site_stop();
	site_start(SHOP);
	EXPECT_LIKE(
		"?{name:sign,wanted_seconds:600,lit_seconds:1??,unobserved_seconds:0,outages:?{start:2027-01-04T08:02:00+0100,"
		"end:2027-01-04T08:10:00+0100,cause:missing}?,serial_number:S1,model_name:*}?",
		bare(ask(uptime_command, "{'sets': 'sign', 'month': '2027-01'}")));
	EXPECT_LIKE("name,wanted_seconds,*\nsign,0,0,0,0,S1,*\n",
		    ask(uptime_command, "{'month': '2027-02', 'format': 'csv'}"));
	EXPECT_LIKE("!'2027-13' is no month*", ask(uptime_command, "{'month': '2027-13'}"));
	EXPECT_LIKE("!'soon' is no time*", ask(history_command, "{'since': 'soon'}"));
}

TEST_F(shop, a_new_time_zone_is_followed)
{
	open_shop(SHOP);
	setenv("TZ", "EST5", 1);
	pass(61000);
	EXPECT_STREQ("sign/power=off|", writes());
}

TEST_F(shop, the_week_has_each_days_changes)
{
	open_shop(SHOP);
	EXPECT_LIKE(
		"?{schedule:shop,sets:?sign?,days:?{date:2027-01-04,weekday:1,changes:?{minute:0,scenes:off,power:off},"
		"{minute:480,scenes:open,power:on},{minute:1140,*{date:2027-01-10,weekday:7,*",
		bare(ask(week_command, "{}")));
}

TEST_F(shop, a_damaged_history_is_set_aside)
{
	write_text(site_path("history.db"), "no database, though long enough to have a header");
	write_text(site_path("history.db.damaged-1"), "earlier");
	write_text(site_path("overrides.json"), "{\"version\": 1, \"se");
	open_shop(SHOP);
	EXPECT_LIKE(
		"*overrides.json is damaged*\n*was damaged, and is set aside as *damaged-2. A new history begins\n",
		logged());
	EXPECT_TRUE(is_same_file(site_path("history.db.damaged-1"), "earlier", 7));
	EXPECT_EQ(0, access(site_path("history.db.damaged-2"), F_OK));
	EXPECT_LIKE("*wanted_seconds:120,*", bare(ask(uptime_command, "{}")));
}

TEST_F(shop, damage_while_it_runs_begins_a_new_history_with_how_things_stand)
{
	open_shop(SHOP);
	write_text(site_path("history.db"), "no database, though long enough to have a header");
	pass_until("09:00");
	EXPECT_EQ(1, occurrences(logged(), "\n"));
	EXPECT_LIKE("*wanted_seconds:600,lit_seconds:600,*serial_number:S1*",
		    bare(ask(uptime_command, "{'since': '08:50'}")));
}

TEST_F(shop, a_newer_history_is_left_untouched)
{
	char *before __free(memory) = NULL;
	sqlite3 *database;
	size_t size;

	sqlite3_open(site_path("history.db"), &database);
	sqlite3_exec(database, "CREATE TABLE later (a); PRAGMA user_version = 2", NULL, NULL, NULL);
	sqlite3_close(database);
	before = file_bytes(site_path("history.db"), &size);
	open_shop(SHOP);
	pass(3600000);
	EXPECT_STREQ("01", true_value(1, "ka"));
	EXPECT_LIKE("!cannot read the history: *version 2*", ask(history_command, "{}"));
	site_stop();
	EXPECT_EQ(1, occurrences(logged(), "\n"));
	EXPECT_TRUE(is_same_file(site_path("history.db"), before, size));
}

static bool is_disk_full;

static ssize_t write_unless_full(int fd, const void *bytes, size_t count, off64_t offset)
{
	errno = ENOSPC;
	return is_disk_full ? -1 : pwrite64(fd, bytes, count, offset);
}

static void replace_system_call(const char *name, void *call)
{
	sqlite3_vfs_find(NULL)->xSetSystemCall(sqlite3_vfs_find(NULL), name, call);
}

TEST_F(shop, a_full_disk_gets_one_warning_and_loses_nothing_once_it_has_room)
{
	replace_system_call("pwrite64", write_unless_full);
	replace_system_call("pwrite", write_unless_full);
	site_start(SHOP);
	pass(10000);
	is_disk_full = true;
	pass_until("09:00");
	EXPECT_STREQ("01", true_value(1, "ka"));
	is_disk_full = false;
	pass_until("09:05");
	EXPECT_LIKE("*: the history is not being written: *disk is full. Schedules go on\n",
		    logged());
	EXPECT_LIKE("*wanted_seconds:3900,lit_seconds:3???,unobserved_seconds:0,*",
		    bare(ask(uptime_command, "{}")));
}

static bool is_disk_stuck;

static ssize_t write_when_unstuck(int fd, const void *bytes, size_t count, off64_t offset)
{
	if (is_disk_stuck)
		sleep_in_driver(&is_disk_stuck);
	return pwrite64(fd, bytes, count, offset);
}

TEST_F(shop, a_disk_that_hangs_gets_one_warning_and_holds_up_no_schedule)
{
	replace_system_call("pwrite64", write_when_unstuck);
	replace_system_call("pwrite", write_when_unstuck);
	is_disk_stuck = true;
	site_start(SHOP);
	pass_until("09:00");
	EXPECT_STREQ("sign/power=off|" OPENING, writes());
	is_disk_stuck = false;
	pass(5000);
	EXPECT_LIKE(
		"*: the history is not being written: the disk is slow to answer. Schedules go on\n",
		logged());
	EXPECT_LIKE("*wanted_seconds:3605,*", bare(ask(uptime_command, "{}")));
}

TEST_HARNESS_MAIN
