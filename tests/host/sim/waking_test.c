// SPDX-License-Identifier: GPL-2.0-only
/* Power-on for sets that miss it or go deaf after it, with the default settings. */

#include "sim/suite.h"

RIG_FIXTURE(tv, .sim_sets = "1", .sets = "0,1", .baud = 9600, .keep_defaults = true);
RIG_FIXTURE(plasma, .sim_sets = "1:plasma", .baud = 9600, .keep_defaults = true);
RIG_FIXTURE(tv2011, .sim_sets = "1:tv2011", .baud = 9600, .keep_defaults = true);

/* Lets polling find the set's state, and then forgets the traffic and the news so far. */
static void settle(struct rig *rig)
{
	sleep_ms(30000);
	wire(rig);
	news_of_set01();
}

struct pace {
	unsigned int count;
	double shortest_ms, longest_ms;
};

/* The first two may be a try and its retry, so the time between them does not count. */
static struct pace pace_of_power_ons(struct rig *rig)
{
	struct pace pace = { .shortest_ms = 1e9 };
	struct log_line line;
	double last = 0;

	while (log_next(rig, &line)) {
		if (line.mark != '>' || strcmp(line.text, "ka 01 01\r") != 0)
			continue;
		if (++pace.count > 2) {
			pace.shortest_ms = min(pace.shortest_ms, line.ms - last);
			pace.longest_ms = max(pace.longest_ms, line.ms - last);
		}
		last = line.ms;
	}
	return pace;
}

TEST_F(plasma, on_straight_after_off_works_however_long_the_set_cools)
{
	sim(RIG, "quirk 1 standby_silent on");
	sim(RIG, "put 1 ka 01");
	for (unsigned int ms = 500; ms <= 17000; ms += 750) {
		double start;

		settle(RIG);
		sim(RIG, "quirk 1 cooldown_ms %u", ms);
		EXPECT_PUT("ok", "set01/power", "off");
		start = now_ms();
		EXPECT_PUT("ok", "set01/power", "on");
		EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
		EXPECT_GT(ms + 2300, now_ms() - start);
		EXPECT_NEWS("power=off power=on");
	}
}

TEST_F(plasma, on_is_repeated_to_a_set_that_says_wait_while_it_cools)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 cooldown_ms 9000");
	sim(RIG, "quirk 1 cooldown_ng on");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(tv, on_is_repeated_to_a_set_that_refuses_everything_while_it_cools)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 cooldown_ms 9000");
	sim(RIG, "quirk 1 cooldown_ng on");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(tv, on_is_repeated_after_a_broadcast_off_or_the_power_key)
{
	static const char *const offs[][2] = { { "set00/power", "off" }, { "set01/key", "power" } };

	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 cooldown_ms 9000");
	sim(RIG, "quirk 1 cooldown_ng on");
	for_each_item(off, offs) {
		settle(RIG);
		EXPECT_PUT("ok", (*off)[0], (*off)[1]);
		EXPECT_PUT("ok", "set01/power", "on");
		EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
	}
}

TEST_F(tv, the_power_key_starts_a_warmup_in_a_set_that_is_off)
{
	sim(RIG, "quirk 1 warmup_ms 12000");
	settle(RIG);
	EXPECT_PUT("ok", "set01/key", "power");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	sleep_ms(10000);
	EXPECT_NEWS("power=on");
}

TEST_F(tv, on_goes_every_two_seconds_whether_or_not_reads_are_answered)
{
	for (int silent = 0; silent <= 1; silent++) {
		struct pace pace;

		sim(RIG, "put 1 ka 00");
		sim(RIG, "quirk 1 standby_silent %d", silent);
		sim(RIG, "quirk 1 misses_on 6");
		settle(RIG);
		EXPECT_PUT("ok", "set01/power", "on");
		pace = pace_of_power_ons(RIG);
		EXPECT_EQ(7, pace.count);
		EXPECT_LE(1000, pace.shortest_ms);
		EXPECT_GT(2400, pace.longest_ms);
		EXPECT_NEWS(silent ? "link=ok power=on fault=none" : "power=on");
	}
}

TEST_F(tv, the_warmup_runs_from_the_repeat_that_was_obeyed)
{
	sim(RIG, "quirk 1 standby_silent on");
	sim(RIG, "quirk 1 misses_on 8");
	sim(RIG, "quirk 1 warmup_ms 12000");
	settle(RIG);
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_NEWS("link=ok power=on fault=none");
}

TEST_F(tv, on_fails_after_warmup_ms_and_then_nothing_is_sent)
{
	double start;

	settle(RIG);
	sim(RIG, "quirk 1 dead on");
	start = now_ms();
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "on");
	EXPECT_LE(20000, now_ms() - start);
	EXPECT_GT(25000, now_ms() - start);
	EXPECT_NEWS("link=silent power=unknown fault=no_reply");
	EXPECT_LE(10, pace_of_power_ons(RIG).count);
	sleep_ms(30000);
	EXPECT_EQ(0, pace_of_power_ons(RIG).count);
}

TEST_F(tv, an_interrupted_on_is_not_repeated)
{
	struct call *call;

	sim(RIG, "quirk 1 misses_on 100");
	call = call_blocked("set01/power", "on");
	sleep_ms(4500);
	call_interrupt(call);
	EXPECT_STREQ("!EINTR", call_result(call));
	sleep_ms(20);
	wire(RIG);
	sleep_ms(30000);
	EXPECT_EQ(0, pace_of_power_ons(RIG).count);
}

TEST_F(tv, an_answer_that_says_off_is_no_success)
{
	must_put("set01/warmup_ms", "5000");
	sim(RIG, "script 1 ka 0 0 a 01 OK00x");
	EXPECT_STRNE("ok", put("set01/power", "on"));
	EXPECT_LE(2, pace_of_power_ons(RIG).count);
}

TEST_F(tv, an_earlier_on_does_not_confirm_a_repeat)
{
	sim(RIG, "put 1 ka 01");
	settle(RIG);
	EXPECT_GET("on", "set01/power");
	sim(RIG, "quirk 1 dead on");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "on");
}

TEST_F(tv, the_power_on_key_is_never_repeated)
{
	sim(RIG, "quirk 1 misses_on 1");
	settle(RIG);
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "power_on");
	EXPECT_EQ(1, occurrences(wire(RIG), "mc "));
}

TEST_F(tv, a_deaf_warmup_raises_no_alarm)
{
	for (unsigned int ms = 1000; ms <= 19000; ms += 3000) {
		sim(RIG, "put 1 ka 00");
		sim(RIG, "quirk 1 warmup_ms %u", ms);
		settle(RIG);
		EXPECT_PUT("ok", "set01/power", "on");
		for (double end = now_ms() + 25000; now_ms() < end; sleep_ms(700)) {
			EXPECT_GET("on", "set01/power");
			EXPECT_GET("none", "set01/fault");
			EXPECT_GET("ok", "set01/link");
		}
		EXPECT_NEWS("power=on");
	}
}

TEST_F(tv, garbage_in_a_warmup_raises_no_alarm)
{
	settle(RIG);
	EXPECT_PUT("ok", "set01/power", "on");
	sim(RIG, "quirk 1 garbage on");
	sleep_ms(15000);
	EXPECT_NEWS("power=on");
	sleep_ms(15000);
	EXPECT_NEWS("link=garbage power=unknown fault=garbage");
}

TEST_F(tv, the_alarm_comes_when_the_warmup_runs_out)
{
	settle(RIG);
	EXPECT_PUT("ok", "set01/power", "on");
	sim(RIG, "quirk 1 dead on");
	sleep_ms(19900);
	EXPECT_NEWS("power=on");
	sleep_ms(7500);
	EXPECT_NEWS("link=silent power=unknown fault=no_reply");
}

TEST_F(tv, endless_power_ons_do_not_hide_a_dead_set)
{
	sim(RIG, "put 1 ka 01");
	settle(RIG);
	sim(RIG, "quirk 1 dead on");
	repeat("set00/power", "on", 2000);
	sleep_ms(35000);
	EXPECT_NEWS("link=silent power=unknown fault=no_reply");
}

TEST_F(tv, a_broadcast_power_off_ends_the_excuse)
{
	sim(RIG, "quirk 1 standby_silent on");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set00/power", "off");
	EXPECT_GET("unknown", "set01/power");
}

TEST_F(tv, power_does_not_read_on_after_an_unanswered_off)
{
	sim(RIG, "quirk 1 standby_silent on");
	sim(RIG, "quirk 1 silent_off on");
	EXPECT_PUT("ok", "set01/power", "on");
	call_blocked("set01/power", "off");
	EXPECT_GET("unknown", "set01/power");
}

TEST_F(tv, input_follows_soon_after_the_set_has_booted)
{
	for (unsigned int ms = 7000; ms <= 18000; ms += 1100) {
		double start;

		sim(RIG, "put 1 ka 00");
		sim(RIG, "quirk 1 warmup_ms %u", ms);
		settle(RIG);
		start = now_ms();
		EXPECT_PUT("ok", "set01/power", "on");
		EXPECT_PUT("ok", "set01/input", "hdmi2");
		EXPECT_GT(ms + 1500, now_ms() - start);
	}
}

TEST_F(tv, a_key_is_not_held_for_a_lit_set_that_will_not_tell_its_input)
{
	double start = now_ms();

	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 refuse xb");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/key", "ok");
	EXPECT_GT(500, now_ms() - start);
}

TEST_F(tv, a_key_is_not_held_for_a_set_that_has_no_readings)
{
	double start = now_ms();

	sim(RIG, "quirk 1 refuse xb:02");
	sim(RIG, "quirk 1 refuse ke:02");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/key", "ok");
	EXPECT_GT(1000, now_ms() - start);
}

TEST_F(tv2011, a_health_reading_does_not_end_the_warmup)
{
	sim(RIG, "quirk 1 warmup_ms 9000");
	sim(RIG, "quirk 1 warmup_ng on");
	sim(RIG, "quirk 1 early_health on");
	must_put("set01/watch", "power fault");
	settle(RIG);
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("normal", "set01/abnormal_state");
	EXPECT_PUT("ok", "set01/raw", "kz ff");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_NEWS("power=on");
}

TEST_F(tv2011, a_day_in_silent_standby_raises_no_alarm)
{
	static const char *const watches[] = { "power", "power fault" };

	sim(RIG, "quirk 1 standby_silent on");
	sim(RIG, "quirk 1 warmup_ms 7000");
	must_put("set01/silent_standby", "on");
	settle(RIG);
	for_each_item(watch, watches) {
		must_put("set01/watch", *watch);
		EXPECT_GET("none", "set01/fault");
		EXPECT_PUT("ok", "set01/power", "on");
		EXPECT_GET("none", "set01/fault");
		sleep_ms(60000);
		EXPECT_PUT("ok", "set01/power", "off");
		sleep_ms(60000);
		EXPECT_NEWS("link=ok power=on power=off link=silent");
	}
}

TEST_HARNESS_MAIN
