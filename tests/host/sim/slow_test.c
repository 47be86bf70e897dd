// SPDX-License-Identifier: GPL-2.0-only
/* Sets that are slow, busy or terse. */

#include "sim/suite.h"

FIXTURE(slow)
{
	struct rig rig;
};

FIXTURE_SETUP(slow)
{
	self->rig = (struct rig){ .sim_sets = "1 2:monitor 3:plasma 4:commercial 5:signage",
				  .sets = "0,1 2:monitor 3:plasma 4:commercial 5:signage",
				  .baud = 9600 };
	rig_start(RIG);
	sim(RIG, "put all ka 01");
	for (int id = 1; id <= 5; id++)
		EXPECT_GET("on", text("set0%d/power", id));
	wire(RIG);
	news_of_set01();
}

FIXTURE_TEARDOWN(slow)
{
	rig_stop(RIG);
}

TEST_F(slow, commands_that_take_time_get_five_seconds_and_go_once)
{
	static const char *const writes[][2] = {
		{ "set01/input", "hdmi2" },
		{ "set01/channel", "atsc 30.3" },
		{ "set02/input", "dp" },
		{ "set02/picture_mode", "photo" },
		{ "set02/reset", "picture" },
		{ "set04/input", "rgb" },
		{ "set05/picture_mode", "cinema" },
		{ "set05/input", "dp" },
	};

	sim(RIG, "quirk all switch_ms 4900");
	for_each_item(write, writes) {
		EXPECT_PUT("ok", (*write)[0], (*write)[1]);
		EXPECT_EQ(1, occurrences(wire(RIG), "\r"));
	}
}

TEST_F(slow, a_longer_timeout_counts_for_them_too)
{
	tune(RIG, "timeout_ms", 8000);
	sim(RIG, "quirk 1 switch_ms 7900");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_WIRE("xb 01 91\r");
}

TEST_F(slow, other_commands_keep_their_timeout)
{
	double start = now_ms();

	sim(RIG, "quirk 1 dead on");
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "5");
	EXPECT_GT(3200, now_ms() - start);
}

TEST_F(slow, other_sets_carry_on_meanwhile)
{
	struct call *call;

	sim(RIG, "quirk 1 switch_ms 4000");
	call = call_blocked("set01/input", "hdmi2");
	EXPECT_PUT("ok", "set03/volume", "5");
	EXPECT_FALSE(call->ended);
}

TEST_F(slow, a_late_acknowledgement_of_a_channel_is_no_power_reading)
{
	struct call *call;

	sim(RIG, "script 1 ma 1 5800 a 01 OK00x");
	call = call_blocked("set01/channel", "atsc 30.3");
	call_interrupt(call);
	repeat("set01/power", NULL, 0);
	sleep_ms(10000);
	EXPECT_NEWS("");
}

TEST_F(slow, a_slow_reply_to_a_broadcast_answers_nothing_else)
{
	sim(RIG, "script 1 xb 1 3000 %%r");
	EXPECT_PUT("ok", "set00/input", "hdmi2");
	sleep_ms(1500);
	sim(RIG, "quirk 1 switch_ms 3000");
	EXPECT_PUT("ok", "set01/input", "hdmi3");
}

TEST_F(slow, a_set_that_is_deaf_after_a_write_is_waited_for)
{
	static const char *const calls[][3] = {
		{ "set01/volume", "7", "ok" },	  { "set01/volume", "+1", "ok" },
		{ "set01/input", "hdmi3", "ok" }, { "set01/input", NULL, "hdmi2" },
		{ "set01/power", NULL, "on" },	  { "set01/fault", NULL, "none" },
		{ "set01/mute", "toggle", "ok" },
	};
	int steps = 0;

	tune(RIG, "poll_ms", 700);
	for (unsigned int ms = 300; ms < 6000; ms += 800) {
		sim(RIG, "quirk 1 deaf_ms %u", ms);
		for_each_item(call, calls) {
			EXPECT_PUT("ok", "set01/input", "hdmi2");
			EXPECT_ABOUT((*call)[2], call_result(call_start((*call)[0], (*call)[1])),
				     "%s, deaf for %u ms", (*call)[0], ms);
			sleep_ms(7000);
		}
		EXPECT_STREQ("08", sim(RIG, "get 1 kf"));
		EXPECT_STREQ(++steps % 2 ? "00" : "01", sim(RIG, "get 1 ke"));
	}
	EXPECT_NEWS("");
}

TEST_F(slow, any_write_can_make_a_set_deaf)
{
	sim(RIG, "quirk 1 slow kc");
	sim(RIG, "quirk 1 slow mc");
	sim(RIG, "quirk 1 deaf_ms 5000");
	EXPECT_PUT("ok", "set01/aspect_ratio", "4:3");
	EXPECT_PUT("ok", "set01/volume", "7");
	EXPECT_PUT("ok", "set01/key", "ok");
	EXPECT_PUT("ok", "set01/volume", "8");
	EXPECT_NEWS("");
}

TEST_F(slow, so_can_a_raw_write_and_one_that_was_interrupted)
{
	sim(RIG, "quirk 1 deaf_ms 4000");
	EXPECT_PUT("ok", "set01/raw", "xb 91");
	EXPECT_PUT("ok", "set01/volume", "7");
	sleep_ms(7000);
	sim(RIG, "quirk 1 switch_ms 1000");
	call_interrupt(call_blocked("set01/input", "hdmi3"));
	EXPECT_PUT("ok", "set01/volume", "8");
	EXPECT_NEWS("");
}

TEST_F(slow, a_read_behind_a_slow_write_waits_for_the_busy_set_too)
{
	sim(RIG, "quirk 1 switch_ms 4000");
	sim(RIG, "quirk 1 deaf_ms 5000");
	call_blocked("set01/input", "hdmi2");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(slow, so_can_a_broadcast)
{
	sim(RIG, "quirk 1 deaf_ms 4000");
	EXPECT_PUT("ok", "set00/input", "hdmi2");
	EXPECT_PUT("ok", "set01/volume", "7");
	EXPECT_NEWS("");
}

TEST_F(slow, a_key_that_a_busy_set_misses_is_not_sent_again)
{
	sim(RIG, "quirk 1 deaf_ms 4000");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "ok");
	EXPECT_WIRE("xb 01 91\rmc 01 44\r");

	/* The set is known to be deaf now, so the next key waits. */
	EXPECT_PUT("ok", "set01/key", "back");
	EXPECT_EQ(1, occurrences(wire(RIG), "mc "));
	EXPECT_NEWS("");
}

TEST_F(slow, silence_from_a_busy_set_is_no_power_off)
{
	sim(RIG, "quirk 3 standby_silent on");
	sim(RIG, "quirk 3 silent_off on");
	sim(RIG, "quirk 3 deaf_ms 4000");
	EXPECT_PUT("ok", "set03/input", "hdmi2");
	EXPECT_PUT("ok", "set03/power", "off");
	EXPECT_STREQ("00", sim(RIG, "get 3 ka"));
}

TEST_F(slow, after_six_seconds_silence_is_news)
{
	double start;

	EXPECT_PUT("ok", "set01/volume", "7");
	sim(RIG, "quirk 1 dead on");
	start = now_ms();
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "8");
	EXPECT_LE(6000, now_ms() - start);
	EXPECT_GT(9500, now_ms() - start);
	EXPECT_NEWS("link=silent power=unknown fault=no_reply");
}

TEST_F(slow, a_read_finds_a_set_that_died_after_a_write)
{
	EXPECT_PUT("ok", "set01/volume", "7");
	sim(RIG, "quirk 1 dead on");
	EXPECT_GET("unknown", "set01/power");
}

TEST_F(slow, silence_after_the_power_key_is_news_at_once)
{
	double start = now_ms();

	sim(RIG, "quirk 1 standby_silent on");
	EXPECT_PUT("ok", "set01/volume", "7");
	EXPECT_PUT("ok", "set01/key", "power");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_GT(2500, now_ms() - start);
}

TEST_F(slow, a_refusal_after_a_write_is_final)
{
	sim(RIG, "quirk 1 refuse kf");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "7");
	EXPECT_WIRE("xb 01 91\rkf 01 07\r");
}

TEST_F(slow, a_part_of_the_data_is_an_acknowledgement)
{
	for (int bytes = 1; bytes <= 5; bytes++) {
		sim(RIG, "quirk 1 short_ack %d", bytes);
		EXPECT_PUT("ok", "set01/channel", "atsc 30.3");
		EXPECT_WIRE("ma 01 00 00 1E 00 03 22\r");
	}
	sim(RIG, "script 1 ma 1 0 a 01 OK00001f0003x");
	EXPECT_PUT("!EBADMSG", "set01/channel", "atsc 30.3");
}

TEST_F(slow, the_copy_of_a_part_acknowledges_no_other_value)
{
	sim(RIG, "quirk 1 short_ack 1");
	sim(RIG, "quirk 1 double_ms 30");
	EXPECT_PUT("ok", "set01/channel", "atsc 30.3");
	sim(RIG, "quirk 1 ignore ma");
	EXPECT_PUT("!ETIMEDOUT", "set01/channel", "atsc 5.1");
}

TEST_F(slow, sharpness_goes_to_100_on_some_tvs)
{
	EXPECT_PUT("!EREMOTEIO", "set01/sharpness", "70");
	sim(RIG, "quirk 1 sharpness_100 on");
	EXPECT_PUT("ok", "set01/sharpness", "70");
	EXPECT_GET("70", "set01/sharpness");
	EXPECT_PUT("ok", "set01/sharpness", "+40");
	EXPECT_GET("100", "set01/sharpness");
	EXPECT_PUT("ok", "set01/sharpness", "-50");
	EXPECT_PUT("ok", "set01/sharpness", "+1");
	EXPECT_GET("50", "set01/sharpness");
}

TEST_F(slow, the_suggested_gap_suits_a_set_that_needs_200_ms)
{
	sim(RIG, "quirk 1 needs_gap_ms 200");
	tune(RIG, "gap_ms", 250);
	for (int i = 0; i < 5; i++)
		EXPECT_PUT("ok", "set01/key", "volume_up");
	EXPECT_GET("15", "set01/volume");

	tune(RIG, "gap_ms", 100);
	EXPECT_PUT("ok", "set01/key", "volume_up");
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "volume_up");
}

TEST_HARNESS_MAIN
