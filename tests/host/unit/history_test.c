// SPDX-License-Identifier: GPL-2.0-only
/* The file history.db: what uptime makes of it, pruning, and surviving kill -9. */
#include <kselftest_harness.h>
#include <signal.h>

#include "base/message.h"
#include "base/times.h"
#include "lgdisplayd/history/print.h"

#define DAY 86400
#define LIT "presence=attached wanted=on power=on"

static char directory[] = "/tmp/history-XXXXXX", said[1024];
static struct store store;
static struct stretch stretch;

FIXTURE(file){};

FIXTURE_SETUP(file)
{
	store.path = text_of("%s/history.db", (char *)must(mkdtemp(directory)));
}

FIXTURE_TEARDOWN(file)
{
	char *journal __free(memory) = text_of("%s-journal", store.path);

	store_close(&store);
	unlink(store.path);
	unlink(journal);
	rmdir(directory);
}

static void at(time_t time, const char *changes)
{
	struct strings items __free(strings) = strings_split(changes, " ");

	for_each_string(item, &items) {
		char *value = item, *file = strsep(&value, "=");

		append(&stretch.changes, { time, copy_of("a"), copy_of(file), copy_of(value) });
	}
}

static void end_run(time_t start, time_t end)
{
	stretch.period = (struct period){ start, end };
	stretch.begins_run = true;
	if (say_fault(store_write(&store, &stretch, 1)))
		abort();
	stretch_free(&stretch);
}

/* "WANTED LIT UNOBSERVED", and then each outage. */
static const char *uptime_in(time_t start, time_t end)
{
	struct strings names __free(strings) = strings_split("a", " ");
	struct uptimes all __free(uptimes) =
		read_uptimes(&store, &names, (struct period){ start, end }, 0);
	int length = sprintf(said, "%lld %lld %lld", all.items->wanted_seconds,
			     all.items->lit_seconds, all.items->unobserved_seconds);

	for_each_in(outage, &all.items->outages)
		length += sprintf(said + length, " %ld-%ld:%s", outage->period.start,
				  outage->period.end, outage->cause);
	return said;
}

static const char *uptime(void)
{
	return uptime_in(0, INT32_MAX);
}

static long long count_changes(void)
{
	return sql_run(&store.database, "SELECT count(*) FROM changes", "");
}

TEST_F(file, each_dark_time_is_one_outage_with_its_longest_cause)
{
	at(100, LIT);
	at(200, "power=unknown");
	at(290, "power=off");
	at(300, "power=on");
	at(400, "presence=missing");
	at(450, "presence=attached");
	at(500, "screen_mute=on");
	at(510, "screen_mute=off");
	at(600, "link=garbage power=unknown");
	at(620, "wanted=off");
	end_run(100, 1000);
	EXPECT_STREQ("520 340 0 200-300:no_reply 400-450:missing 500-510:blanked 600-620:garbage",
		     uptime());
	EXPECT_STREQ("60 50 0 290-300:off", uptime_in(290, 350));
}

TEST_F(file, switching_on_is_no_outage_unless_it_takes_long)
{
	at(100, "presence=attached power=off wanted=on");
	at(110, "power=on");
	at(200, "wanted=off power=off");
	at(300, "wanted=on");
	at(400, "power=on");
	end_run(100, 500);
	EXPECT_STREQ("300 190 0 300-400:off", uptime());
}

TEST_F(file, the_time_between_runs_is_never_lit)
{
	at(100, LIT);
	end_run(100, 200);
	append(&stretch.gaps, { copy_of("a"), { 50, 260 } });
	at(300, LIT);
	end_run(300, 400);
	EXPECT_STREQ("260 200 60", uptime());
	EXPECT_EQ(3, count_changes());
}

TEST_F(file, time_that_comes_twice_counts_once)
{
	at(100, LIT);
	end_run(100, 500);
	at(350, "power=off");
	end_run(300, 400);
	EXPECT_STREQ("400 350 0 350-400:off", uptime());
}

TEST_F(file, pruning_keeps_how_things_stood)
{
	at(100, LIT " serial_number=7");
	at(200, "power=off");
	at(300, "power=on");
	end_run(100, 9 * DAY);
	end_run(10, 20); /* a boot with no clock */
	end_run(9 * DAY, 10 * DAY);
	EXPECT_EQ(NULL, store_prune(&store, 10 * DAY, 2));
	EXPECT_EQ(4, count_changes());
	EXPECT_STREQ("172800 172800 0", uptime());
}

TEST_F(file, a_clock_that_is_years_ahead_prunes_nothing_recent)
{
	at(100, LIT);
	at(200, "power=off");
	at(300, "power=on");
	end_run(100, DAY);
	end_run(4000 * DAY, 4000 * DAY + 10);
	EXPECT_EQ(NULL, store_prune(&store, 4000 * DAY + 10, 2));
	EXPECT_STREQ("86300 86200 0 200-300:off", uptime_in(0, DAY));
}

TEST_F(file, text_stays_text)
{
	const char *value = "=x'); DROP TABLE changes; --\033\xff\"";
	struct strings names __free(strings) = strings_split("a", " ");
	FILE *out = fmemopen(said, sizeof(said), "w");

	setenv("TZ", "UTC0", 1);
	append(&stretch.changes, { 1, copy_of("a"), copy_of("model_name"), copy_of(value) });
	end_run(1, 2);
	for (enum report_format format = AS_JSON; format <= AS_TEXT; format++)
		print_changes(&store, &names, NULL, (struct period){ 0, 9 }, format, out);
	fclose(out);
	EXPECT_STREQ(
		"[\n  { \"time\": \"1970-01-01T00:00:01+0000\", \"name\": \"a\", \"file\": \"model_name\", "
		"\"value\": \"=x'); DROP TABLE changes; --\\u001b\ufffd\\\"\", \"origin\": null }\n]\n"
		"time,name,file,value,origin\n"
		"1970-01-01T00:00:01+0000,a,model_name,\"'=x'); DROP TABLE changes; --\\x1b\\xff\"\"\",\n"
		"1970-01-01 00:00:01  a  model_name        =x'); DROP TABLE changes; --\\x1b\\xff\"\n",
		said);
}

static unsigned int calls_left;

static ssize_t write_or_die(int fd, const void *bytes, size_t count, off64_t offset)
{
	if (!--calls_left)
		raise(SIGKILL);
	return pwrite64(fd, bytes, count, offset);
}

static int unlink_or_die(const char *path)
{
	if (!--calls_left)
		raise(SIGKILL);
	return unlink(path);
}

/* Returns whether the writer lived to its end. */
static bool write_until_killed(unsigned int calls)
{
	sqlite3_vfs *system = sqlite3_vfs_find(NULL);
	int status;

	if (!fork()) {
		calls_left = calls;
		system->xSetSystemCall(system, "pwrite64", (sqlite3_syscall_ptr)write_or_die);
		system->xSetSystemCall(system, "pwrite", (sqlite3_syscall_ptr)write_or_die);
		system->xSetSystemCall(system, "unlink", (sqlite3_syscall_ptr)unlink_or_die);
		at(100, LIT);
		end_run(100, 200);
		at(300, "power=off input=hdmi1 fault=none");
		end_run(300, 400);
		_exit(0);
	}
	wait(&status);
	return !status;
}

TEST_F(file, kill_9_at_each_write_leaves_all_or_nothing)
{
	unsigned int calls = 0, seen = 0;
	bool has_lived = false;

	while (!has_lived) {
		has_lived = write_until_killed(++calls);
		store_open(&store);
		seen |= 1 << count_changes();
		ASSERT_EQ(NULL, store_outcome(&store));
		ASSERT_EQ(NULL, store.set_aside_as);
		store_close(&store);
		store.is_checked = false;
		unlink(store.path);
	}
	EXPECT_GT(calls, 20);
	EXPECT_EQ(1 << 0 | 1 << 3 | 1 << 6, seen);
}

TEST(times_as_people_type_them)
{
	static const char *const cases[][2] = {
		{ "2027-07-04", "2027-07-04T00:00:00+0200" },
		{ "2027-01-04 8:05", "2027-01-04T08:05:00+0100" },
		{ "2027-01-04T08:05:06Z", "2027-01-04T09:05:06+0100" },
		{ "2027-01-04T08:05:06-03:00", "2027-01-04T12:05:06+0100" },
		{ "08:00", "2027-03-28T08:00:00+0200" },
		{ "yesterday", "2027-03-27T00:00:00+0100" },
		{ "90m", "2027-03-28T10:30:00+0200" },
		{ "2 days ago", "2027-03-26T11:00:00+0100" },
		{ "@1800000000", "2027-01-15T09:00:00+0100" },
		{ "2027-02-30", "" },
		{ "2 months", "" },
		{ "4/1/2027", "" },
		{ "", "" },
	};
	const time_t noon = 1806228000;

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	tzset();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		time_t time;

		snprintf(said, sizeof(said), "%s",
			 parse_time(cases[i][0], noon, &time) ? time_as_text(time).text : "");
		EXPECT_STREQ(cases[i][1], said);
	}
}

TEST_HARNESS_MAIN
