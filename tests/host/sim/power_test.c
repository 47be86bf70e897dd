// SPDX-License-Identifier: GPL-2.0-only
/* Standby, power-on and the warm-up, for one set and by broadcast. */

#include "sim/suite.h"

FIXTURE(power)
{
	struct rig rig;
};

FIXTURE_SETUP(power)
{
	self->rig = (struct rig){ .sim_sets = "1,2", .sets = "0-2" };
	rig_start(RIG);
	tune(RIG, "timeout_ms", 300);
	tune(RIG, "slot_ms", 50);
}

FIXTURE_TEARDOWN(power)
{
	rig_stop(RIG);
}

TEST_F(power, an_unacknowledged_power_off_is_confirmed)
{
	spend_first_frame(RIG, 2);
	sim(RIG, "put 1 ka 01");
	sim(RIG, "script 1 ka 1 0 -");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_WIRE("ka 01 00\rka 01 FF\r");
}

TEST_F(power, an_unacknowledged_power_on_is_confirmed_by_reads)
{
	const char *sent;

	spend_first_frame(RIG, 2);
	sim(RIG, "quirk 1 warmup_ms 1500");
	sim(RIG, "script 1 ka 1 0 -");
	EXPECT_PUT("ok", "set01/power", "on");
	sent = wire(RIG);
	EXPECT_EQ(1, occurrences(sent, "ka 01 01\r"));
	EXPECT_LE(1, occurrences(sent, "ka 01 FF\r"));
}

TEST_F(power, a_lost_power_on_is_sent_again)
{
	struct call *call;

	spend_first_frame(RIG, 2);
	tune(RIG, "timeout_ms", 1000);
	sim(RIG, "quirk 1 dead on");
	call = call_start("set01/power", "on");
	ASSERT_TRUE(wire_shows(RIG, "ka 01 01\r"));
	sim(RIG, "behave 1");
	EXPECT_STREQ("ok", call_result(call));
	EXPECT_WIRE("ka 01 FF\rka 01 01\r");
}

TEST_F(power, power_on_gives_up_after_warmup_ms)
{
	double start = now_ms();

	spend_first_frame(RIG, 2);
	must_put("set01/warmup_ms", "1500");
	sim(RIG, "quirk 1 dead on");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "on");
	EXPECT_LE(1500, now_ms() - start);
	EXPECT_GT(3000, now_ms() - start);
}

TEST_F(power, ng_from_a_set_that_is_on_already)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 ng_when_on on");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_WIRE("ka 01 01\rka 01 FF\r");

	/* No warm-up has begun, so a refusal is final. */
	sim(RIG, "quirk 1 refuse kf");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "1");
	EXPECT_WIRE("kf 01 01\r");

	sim(RIG, "script 2 ka 0 0 a 02 NG01x");
	EXPECT_PUT("!EREMOTEIO", "set02/power", "on");
	EXPECT_WIRE("ka 02 01\rka 02 FF\r");
}

TEST_F(power, ng_to_a_second_power_on_leaves_the_warmup_running)
{
	tune(RIG, "timeout_ms", 1000);
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "quirk 1 ng_when_on on");
	sim(RIG, "quirk 1 warmup_ms 4500");
	sim(RIG, "quirk 1 warmup_ng on");
	sim(RIG, "script 1 ka 1 0 -");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_EQ(2, occurrences(wire(RIG), "ka 01 01\r"));
	EXPECT_PUT("ok", "set01/input", "hdmi2");
}

TEST_F(power, nothing_is_skipped_for_a_cached_power_state)
{
	tune(RIG, "cache_ms", 60000);
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 power_reads_off on");
	EXPECT_GET("off", "set01/power");
	EXPECT_GET("10", "set01/volume");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_WIRE("ka 01 FF\rkf 01 FF\rka 01 00\rka 01 01\rka 01 01\r");
}

TEST_F(power, a_key_is_held_back_and_sent_once)
{
	sim(RIG, "quirk 1,2 warmup_ms 1200");
	sim(RIG, "quirk 2 warmup_ng on");
	for (int id = 1; id <= 2; id++) {
		EXPECT_PUT("ok", text("set0%d/power", id), "on");
		EXPECT_PUT("ok", text("set0%d/key", id), "volume_up");
		EXPECT_EQ(1, occurrences(wire(RIG), "mc "));
		EXPECT_STREQ("0b", sim(RIG, "get %d kf", id));
	}
}

TEST_F(power, the_power_on_key_starts_a_warmup)
{
	sim(RIG, "quirk 1 warmup_ms 1200");
	EXPECT_PUT("ok", "set01/key", "power_on");
	EXPECT_PUT("ok", "set01/volume", "+2");
	EXPECT_STREQ("0c", sim(RIG, "get 1 kf"));
}

TEST_F(power, a_power_on_by_the_remote_starts_a_warmup)
{
	sim(RIG, "quirk 1 warmup_ms 1500");
	sim(RIG, "quirk 1 warmup_ng on");
	EXPECT_GET("off", "set01/power");
	sim(RIG, "press 1 power");
	EXPECT_GET("on", "set01/power");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
}

TEST_F(power, reads_are_not_held)
{
	struct call *writer;

	sim(RIG, "quirk 1 warmup_ms 60000");
	sim(RIG, "quirk 1 warmup_ng on");
	must_put("set01/warmup_ms", "60000");
	EXPECT_PUT("ok", "set01/power", "on");
	writer = call_blocked("set01/input", "hdmi2");
	EXPECT_GET("!EREMOTEIO", "set01/input");
	EXPECT_GET("on", "set01/power");
	sim(RIG, "quirk 1 ignore xb");
	EXPECT_GET("!ETIMEDOUT", "set01/input");
	EXPECT_FALSE(writer->ended);

	must_put("set01/warmup_ms", "0");
	EXPECT_STREQ("!ETIMEDOUT", call_result(writer));
}

TEST_F(power, power_off_waits_for_a_booting_set)
{
	must_put("set01/silent_standby", "on");
	sim(RIG, "quirk 1 warmup_ms 1500");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_STREQ("00", sim(RIG, "get 1 ka"));
}

TEST_F(power, the_first_ok_ends_the_warmup)
{
	sim(RIG, "quirk 1 refuse kf");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("off", "set01/mute");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "1");
	EXPECT_EQ(1, occurrences(wire(RIG), "kf 01 01\r"));
}

TEST_F(power, a_set_known_to_be_on_has_no_warmup)
{
	tune(RIG, "cache_ms", 60000);
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 refuse kf");
	EXPECT_GET("on", "set01/power");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "1");
	EXPECT_EQ(1, occurrences(wire(RIG), "kf 01 01\r"));
}

TEST_F(power, a_broadcast_reaches_all_and_drops_their_caches)
{
	tune(RIG, "cache_ms", 60000);
	sim(RIG, "quirk all collide on");
	EXPECT_GET("10", "set01/volume");
	EXPECT_GET("off", "set02/mute");
	EXPECT_PUT("ok", "set00/volume", "20");
	EXPECT_GET("off", "set02/mute");
	EXPECT_GET("20", "set01/volume");
	EXPECT_GET("20", "set02/volume");
	EXPECT_WIRE("kf 01 FF\rke 02 FF\rkf 00 14\rke 02 FF\rkf 01 FF\rkf 02 FF\r");
}

TEST_F(power, a_broadcast_needs_no_reply_but_a_quiet_slot)
{
	double start = now_ms();

	tune(RIG, "timeout_ms", 60000);
	tune(RIG, "slot_ms", 500);
	sim(RIG, "script all kf 0 0 -");
	EXPECT_PUT("ok", "set00/volume", "20");
	EXPECT_GET("off", "set01/mute");
	EXPECT_LE(500, now_ms() - start);
}

TEST_F(power, a_slow_reply_to_a_broadcast_proves_nothing)
{
	tune(RIG, "timeout_ms", 1000);
	sim(RIG, "put 1 mg 02");
	sim(RIG, "quirk 1 delay_ms 300");
	EXPECT_PUT("ok", "set00/contrast", "1");
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(power, a_broadcast_spoils_no_reply_that_is_due)
{
	struct call *key;

	tune(RIG, "timeout_ms", 3000);
	sim(RIG, "quirk 1 delay_ms 700");
	key = call_blocked("set01/key", "mute");
	EXPECT_PUT("ok", "set00/key", "ok");
	EXPECT_STREQ("ok", call_result(key));
}

TEST_F(power, endless_broadcasts_starve_nobody)
{
	repeat("set00/volume", "20", 0);
	ASSERT_TRUE(wire_shows(RIG, "kf 00 14\r"));
	EXPECT_GET("20", "set01/volume");
	EXPECT_PUT("ok", "set02/volume", "5");
}

TEST_F(power, a_broadcast_power_on_starts_every_warmup)
{
	sim(RIG, "quirk all standby_silent on");
	sim(RIG, "quirk all warmup_ms 1500");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_PUT("ok", "set00/power", "on");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_GET("hdmi1", "set02/input");
}

static void switch_off_with_lag(struct rig *rig, unsigned int lag_ms)
{
	sim(rig, "put 1 ka 01");
	sim(rig, "quirk 1 off_lag_ms %u", lag_ms);
	must_put("set01/power", "off");
}

TEST_F(power, a_set_that_is_slow_to_admit_off_does_not_bounce)
{
	switch_off_with_lag(RIG, 3000);
	news_of_set01();
	tune(RIG, "poll_ms", 200);
	for (int i = 0; i < 16; i++) {
		EXPECT_GET("off", "set01/power");
		sleep_ms(500);
	}
	EXPECT_STREQ("", news_of_set01());
}

TEST_F(power, a_set_that_never_goes_off_is_believed_after_5_s)
{
	switch_off_with_lag(RIG, 60000);
	sleep_ms(4900);
	EXPECT_GET("off", "set01/power");
	sleep_ms(200);
	EXPECT_GET("on", "set01/power");
}

TEST_F(power, once_a_set_has_admitted_off_its_on_counts)
{
	switch_off_with_lag(RIG, 0);
	EXPECT_GET("off", "set01/power");
	sim(RIG, "press 1 power");
	EXPECT_GET("on", "set01/power");
}

TEST_F(power, a_leftover_on_confirms_no_power_on)
{
	switch_off_with_lag(RIG, 3000);
	sim(RIG, "quirk 1 misses_on 2");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(power, any_power_on_ends_the_going_off)
{
	static const char *const ways[][2] = { { "set01/power", "on" },
					       { "set00/power", "on" },
					       { "set01/key", "power_on" },
					       { "set01/key", "power" } };

	for_each_item(way, ways) {
		switch_off_with_lag(RIG, 3000);
		EXPECT_PUT("ok", (*way)[0], (*way)[1]);
		EXPECT_GET("on", "set01/power");
	}
}

TEST_F(power, a_lost_power_off_hides_no_on)
{
	sim(RIG, "put 1 ka 01");
	must_put("set01/silent_standby", "on");
	sim(RIG, "quirk 1 dead on");
	must_put("set01/power", "off");
	sim(RIG, "quirk 1 dead off");
	sleep_ms(1500);
	EXPECT_GET("on", "set01/power");
}

TEST_HARNESS_MAIN
