// SPDX-License-Identifier: GPL-2.0-only
/* Who gets the wire when, and how long a call can take. */

#include "sim/suite.h"

/* How many milliseconds the statement takes. */
#define TIME_OF(statement)                \
	({                                \
		double start_ = now_ms(); \
		statement;                \
		now_ms() - start_;        \
	})

RIG_FIXTURE(pair, .sim_sets = "1,2", .sets = "0-3", .baud = 9600);

TEST_F(pair, a_fade_lets_a_read_with_its_letter_through)
{
	repeat("set01/contrast", "76 77 78 79 80 81 82 83", 0);
	for (int i = 0; i < 50; i++) {
		sleep_ms(37);
		EXPECT_GT(1000, TIME_OF(EXPECT_GET("80", "set01/backlight")));
	}
}

TEST_F(pair, a_held_key_lets_a_read_with_its_letter_through)
{
	/* The code of volume_up is also that of 16:9. */
	repeat("set01/key", "volume_up", 0);
	for (int i = 0; i < 50; i++) {
		sleep_ms(37);
		EXPECT_GT(1000, TIME_OF(EXPECT_GET("16:9", "set01/aspect_ratio")));
	}
}

TEST_F(pair, keys_are_80_ms_apart)
{
	struct log_line entry;
	unsigned int keys = 0;
	double last = 0;

	repeat("set01/key", "up down", 0);
	sleep_ms(2000);
	while (log_next(RIG, &entry)) {
		if (entry.mark != '>')
			continue;
		EXPECT_LE(80, entry.ms - last);
		last = entry.ms;
		keys++;
	}
	EXPECT_LE(19, keys);
}

TEST_F(pair, overdue_reads_and_polls_take_turns_with_writes)
{
	tune(RIG, "poll_ms", 1000);
	must_put("set03/watch", "none");
	repeat("set01/volume", "1 2 3 4 5 6", 0);
	repeat("set02/volume", "1 2 3 4 5 6", 0);
	for (int second = 0; second < 12; second++) {
		EXPECT_GT(350, TIME_OF(EXPECT_GET("50", "set01/treble")));
		sleep_ms(700);
	}
	EXPECT_LE(10, occurrences(wire(RIG), "ka 02 FF\r"));
}

TEST_F(pair, a_read_waits_no_longer_than_it_must_for_a_slow_neighbour)
{
	/* Set 2's replies are over 45 ms apart, so they alone do not settle the driver's clock. */
	sim(RIG, "quirk 2 delay_ms 60");
	repeat("set02/contrast", "+1 -1", 0);
	EXPECT_PUT("ok", "set01/contrast", "80");
	EXPECT_GET("80", "set01/backlight");
	EXPECT_PUT("ok", "set01/contrast", "80");
	EXPECT_GT(600, TIME_OF(EXPECT_GET("80", "set01/backlight")));
}

TEST_F(pair, checks_of_dead_sets_starve_no_read)
{
	sim(RIG, "quirk 2 dead on");
	tune(RIG, "timeout_ms", 300);
	tune(RIG, "gap_ms", 100);
	tune(RIG, "poll_ms", 100);
	repeat("set02/volume", "1", 0);
	repeat("set03/volume", "1", 0);
	for (int i = 0; i < 20; i++)
		EXPECT_GT(3000, TIME_OF(EXPECT_GET("50", "set01/treble")));
}

TEST_F(pair, a_write_waits_for_one_warmup_however_often_that_starts)
{
	repeat("set00/power", "on", 2000);
	EXPECT_GT(30000, TIME_OF(EXPECT_PUT("!ETIMEDOUT", "set03/volume", "1")));
	EXPECT_GT(30000, TIME_OF(EXPECT_PUT("!ETIMEDOUT", "set03/key", "mute")));
}

TEST_F(pair, the_deadline_is_fixed_when_the_call_begins)
{
	/* The manual's formula, with the default timeout_ms, slot_ms and warmup_ms, and 4 sets. */
	const double deadline = 10000 + 10 * 1200 + 2 * 4 * 200 + 20000;
	double start = now_ms();
	struct call *last;

	for (int i = 0; i < 60; i++)
		last = call_start("set03/volume", "1");
	tune(RIG, "timeout_ms", 60000);
	must_put("set03/warmup_ms", "600000");
	EXPECT_STREQ("!ETIMEDOUT", call_result(last));
	EXPECT_EQ(deadline, last->ended_ms - start);
}

TEST_F(pair, a_step_at_the_end_of_its_range_holds_nothing_up)
{
	EXPECT_PUT("ok", "set01/backlight", "100");
	sleep_ms(1000);
	EXPECT_PUT("ok", "set01/backlight", "+5");
	EXPECT_GT(300, TIME_OF(EXPECT_GET("70", "set01/contrast")));
}

TEST_F(pair, requests_with_one_letter_follow_each_other_at_once)
{
	EXPECT_GET("70", "set01/contrast");
	EXPECT_GET("80", "set01/backlight");
	EXPECT_GET("70", "set01/contrast");
	EXPECT_PUT("ok", "set01/backlight", "5");
	EXPECT_GET("5", "set01/backlight");
	EXPECT_PUT("ok", "set01/backlight", "+1");
	EXPECT_PUT("ok", "set01/backlight", "+1");
	EXPECT_GT(9 * 20, now_ms() - 1000 * 1000);
}

RIG_FIXTURE(standby, .baud = 9600, .keep_defaults = true);

TEST_F(standby, a_silent_tv_costs_few_timer_runs)
{
	sim(RIG, "quirk 1 standby_silent on");
	sleep_ms(60000);
	EXPECT_GE(90, machine.timer_runs);
}

TEST_F(standby, an_idle_port_sets_no_timer)
{
	tune(RIG, "poll_ms", 0);
	EXPECT_PUT("ok", "set01/volume", "1");
	sleep_ms(200);
	EXPECT_EQ(KTIME_MAX, lg_chain_wake_at(&machine.chain));
}

RIG_FIXTURE(wall, .sim_sets = "1-20", .baud = 9600);

TEST_F(wall, polling_takes_half_the_wire_at_most)
{
	double start = now_ms();
	unsigned long polls;

	/* Each poll holds the wire for 19 bytes, which is 19.8 ms. */
	tune(RIG, "poll_ms", 10);
	ASSERT_TRUE(wire_shows(RIG, "ka 14 FF\r"));
	ASSERT_TRUE(wire_shows(RIG, "ka 14 FF\r"));
	polls = statistic(RIG, "replies");
	EXPECT_LE((polls - 1) * 19.8, (now_ms() - start) / 2);
}

TEST_F(wall, a_flood_of_reads_starves_neither_writes_nor_polls)
{
	static const char *const files[] = { "volume", "mute", "treble", "bass" };
	double start;

	for (int i = 0; i < 16; i++)
		repeat(text("set%02d/%s", 1 + i % 4, files[i / 4]), NULL, 0);
	sleep_ms(1000);

	start = now_ms();
	EXPECT_PUT("ok", "set01/volume", "+5");
	EXPECT_PUT("ok", "set01/input", "rgb");
	EXPECT_GT(200, now_ms() - start);
	tune(RIG, "poll_ms", 100);
	EXPECT_TRUE(wire_shows(RIG, "ka 14 FF\r"));
	EXPECT_GT(2000, now_ms() - start);
}

TEST_F(wall, reads_go_ahead_of_polls)
{
	tune(RIG, "poll_ms", 100);
	ASSERT_TRUE(wire_shows(RIG, "ka 01 FF\r"));
	EXPECT_GET("10", "set01/volume");
	EXPECT_EQ(NULL, strstr(wire(RIG), "ka 14 FF\r"));
}

RIG_FIXTURE(long_chain, .sim_sets = "1-99", .baud = 9600, .keep_defaults = true);

/* A write and its reply are 19 bytes. */
#define EXCHANGE_MS (19 * 10 / 9.6)

TEST_F(long_chain, polling_costs_a_script_a_tenth_at_most)
{
	static const char *const writes[][2] = { { "input", "hdmi2" },
						 { "volume", "20" },
						 { "contrast", "30" } };

	sim(RIG, "put all ka 01");
	for (int round = 0; round < 5; round++) {
		double start;

		sleep_ms(6100);
		start = now_ms();
		for_each_item(write, writes) {
			for (int id = 1; id <= 99; id++) {
				must_put(text("set%02d/%s", id, (*write)[0]), (*write)[1]);
				machine_run_for(MILLISECOND / 10);
			}
		}
		EXPECT_GT(1.1 * 297 * EXCHANGE_MS, now_ms() - start);
	}
}

/* The longest that any set has gone without that read, in the next three minutes. */
static double longest_gap_ms(struct rig *rig, const char *opcode)
{
	double last[100] = {}, longest = 0;
	struct log_line entry;

	for (int second = 0; second < 180; second++) {
		while (log_next(rig, &entry)) {
			unsigned long id = strtoul(entry.text + 2, NULL, 16);

			if (entry.mark != '>' || strncmp(entry.text, opcode, 2) != 0)
				continue;
			longest = max(longest, last[id] ? entry.ms - last[id] : 0);
			last[id] = entry.ms;
		}
		sleep_ms(1000);
	}
	for (int id = 1; id <= 99; id++)
		longest = max(longest, now_ms() - 1000 - last[id]);
	return longest;
}

TEST_F(long_chain, a_script_that_never_stops_lets_each_set_be_polled_every_30_s)
{
	sim(RIG, "put all ka 01");
	sleep_ms(9990);
	repeat("set07/volume", "1 2 3 4 5 6", 0);
	EXPECT_GT(30000, longest_gap_ms(RIG, "ka"));
}

TEST_F(long_chain, so_do_several_scripts_with_more_watched_files_and_dead_sets)
{
	sim(RIG, "put all ka 01");
	sim(RIG, "quirk 40-49 dead on");
	for (int id = 1; id <= 99; id++)
		must_put(text("set%02d/watch", id), "power mute");
	sleep_ms(62000);
	wire(RIG);
	for (int id = 1; id <= 8; id++)
		repeat(text("set%02d/volume", id), "1 2 3 4 5 6", 0);
	EXPECT_GT(30000, longest_gap_ms(RIG, "ka"));
}

TEST_HARNESS_MAIN
