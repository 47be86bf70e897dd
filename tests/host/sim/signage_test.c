// SPDX-License-Identifier: GPL-2.0-only
/* Signage: sub-commands, readings that a set lacks, and restarts. */

#include "sim/suite.h"

#define MINUTE_MS 60000

FIXTURE(panel)
{
	struct rig rig;
};

FIXTURE_SETUP(panel)
{
	self->rig = (struct rig){ .sim_sets = "1:signage2018",
				  .sets = "0,1:signage2018",
				  .baud = 9600 };
	rig_start(RIG);
	sim(RIG, "put 1 ka 01");
	EXPECT_GET("on", "set01/power");
	wire(RIG);
	news_of_set01();
}

FIXTURE_TEARDOWN(panel)
{
	rig_stop(RIG);
}

#define EXPECT_GET_WITHIN(ms, value, path)        \
	do {                                      \
		double began_ = now_ms();         \
		EXPECT_GET(value, path);          \
		EXPECT_GT(ms, now_ms() - began_); \
	} while (0)

TEST_F(panel, a_reply_to_another_subcommand_is_passed_over)
{
	sim(RIG, "script 1 sn 0 0 n 01 OKaf9101xn 01 OK9001x%%r");
	EXPECT_GET_WITHIN(70, "off", "set01/deep_color_hdmi1");
	EXPECT_GET_WITHIN(70, "power_off", "set01/pm_mode");
	EXPECT_PUT("ok", "set01/deep_color_hdmi1", "on");
	EXPECT_WIRE("sn 01 AF 90 FF\rsn 01 0C FF\rsn 01 AF 90 01\r");
}

TEST_F(panel, a_reply_to_another_subcommand_acknowledges_nothing)
{
	sim(RIG, "script 1 sn 0 0 n 01 OK9001x");
	EXPECT_PUT("!ETIMEDOUT", "set01/deep_color_hdmi1", "on");
	EXPECT_GET("!ETIMEDOUT", "set01/deep_color_hdmi1");
}

TEST_F(panel, subcommands_do_not_wait_for_each_others_strays)
{
	sim(RIG, "quirk 1 uh5f on");
	EXPECT_GET("!ETIMEDOUT", "set01/hdr_picture_mode");
	EXPECT_GET_WITHIN(30, "on", "set01/boot_logo");
	EXPECT_GET("!EREMOTEIO", "set01/temperature_sensors");
	EXPECT_GET_WITHIN(30, "present", "set01/signal");

	sim(RIG, "quirk 1 double_ms 5");
	for (int round = 0; round < 5; round++) {
		EXPECT_GET_WITHIN(60, "on", "set01/boot_logo");
		EXPECT_GET_WITHIN(60, "off", "set01/wake_on_wlan");
		EXPECT_GET_WITHIN(60, "2.2", "set01/gamma");
		EXPECT_GET_WITHIN(60, "auto", "set01/black_level");
		sleep_ms(200);
	}
}

TEST_F(panel, a_late_refusal_of_another_subcommand_is_not_believed)
{
	sim(RIG, "quirk 1 ignore snc4");
	EXPECT_GET("!ETIMEDOUT", "set01/hdr_picture_mode");
	sim(RIG, "script 1 sna3 1 0 n 01 NG00x");
	EXPECT_GET("on", "set01/boot_logo");
}

TEST_F(panel, a_part_of_a_list_is_not_taken_for_the_list)
{
	EXPECT_PUT("ok", "set01/failover", "manual");
	sim(RIG, "quirk 1 short_ack 1");
	EXPECT_PUT("ok", "set01/failover_inputs", "dp hdmi1");
	sim(RIG, "script 1 mj 1 0 j 01 OKc0x%%r");
	EXPECT_GET("dp hdmi1", "set01/failover_inputs");
}

TEST_F(panel, a_copy_of_a_short_list_does_not_acknowledge_a_longer_one)
{
	EXPECT_PUT("ok", "set01/failover", "manual");
	sim(RIG, "script 1 mj 1 0 %%r%%r");
	EXPECT_PUT("ok", "set01/failover_inputs", "dp");
	sim(RIG, "quirk 1 refuse mj");
	EXPECT_PUT("!EREMOTEIO", "set01/failover_inputs", "dp hdmi1");
}

TEST_F(panel, the_date_and_power_share_a_letter_but_no_reply)
{
	EXPECT_PUT("!EREMOTEIO", "set01/time", "12:00:00");
	sim(RIG, "quirk 1 double_ms 5");
	EXPECT_PUT("ok", "set01/date", "2011-01-01");
	EXPECT_GET("on", "set01/power");
	EXPECT_GET("2011-01-01", "set01/date");
	EXPECT_PUT("ok", "set01/time", "12:00:00");
	EXPECT_NEWS("");
}

TEST_F(panel, a_failed_temperature_sensor_is_a_fault_and_the_screen_check_is_not)
{
	sim(RIG, "put 1 sv10 00");
	EXPECT_GET("none", "set01/fault");
	for (int code = 0; code < 7; code++) {
		sim(RIG, "put 1 sv07 %02x", code);
		EXPECT_GET("temperature_sensor", "set01/fault");
	}
	sim(RIG, "put 1 dw 00");
	EXPECT_GET("fan temperature_sensor", "set01/fault");
}

TEST_F(panel, fault_is_quick_on_a_75uh5f)
{
	sim(RIG, "quirk 1 uh5f on");
	for (int round = 0; round < 100; round++) {
		EXPECT_GET_WITHIN(300, "none", "set01/fault");
		sleep_ms(round * 100);
	}
}

TEST_F(panel, fault_waits_for_an_ignored_reading_only_once)
{
	sim(RIG, "quirk 1 ignore dw");
	sim(RIG, "quirk 1 ignore sv07");
	EXPECT_GET("none", "set01/fault");
	for (int round = 0; round < 100; round++) {
		EXPECT_GET_WITHIN(300, "none", "set01/fault");
		sleep_ms(15000);
	}

	/* The reading is still tried after each rest, so a fan that starts to report is found. */
	sim(RIG, "behave 1");
	sim(RIG, "put 1 dw 00");
	sleep_ms(8 * MINUTE_MS);
	get("set01/fault");
	sleep_ms(1000);
	EXPECT_GET("fan", "set01/fault");
}

static unsigned int times_asked(struct rig *rig, const char *request, unsigned int minutes)
{
	unsigned int count = 0;

	while (minutes--) {
		sleep_ms(MINUTE_MS);
		count += occurrences(wire(rig), request);
	}
	return count;
}

TEST_F(panel, what_a_set_lacks_is_polled_only_now_and_then)
{
	sim(RIG, "quirk 1 uh5f on");
	must_put("set01/watch", "power fault balance hdr_picture_mode");
	tune(RIG, "poll_ms", 5000);
	EXPECT_GE(4, times_asked(RIG, "dw 01", 1));
	sleep_ms(10 * MINUTE_MS);
	wire(RIG);
	EXPECT_GE(9, times_asked(RIG, "kt 01", 16));
	EXPECT_GE(9, times_asked(RIG, "sv 01 07", 16));
	EXPECT_EQ(2, times_asked(RIG, "sn 01 C4", 16));
	EXPECT_LE(11, times_asked(RIG, "sv 01 02", 1));
	EXPECT_NEWS("fault=none");

	/* A read of the file itself always asks the set, and an answer ends the rest. */
	sim(RIG, "behave 1");
	EXPECT_GET("general", "set01/hdr_picture_mode");
	EXPECT_LE(11, times_asked(RIG, "sn 01 C4", 1));
}

TEST_F(panel, a_rest_ends_when_the_set_comes_on)
{
	sim(RIG, "quirk 1 ignore dw");
	must_put("set01/watch", "fault");
	tune(RIG, "poll_ms", 5000);
	sleep_ms(20 * MINUTE_MS);
	sim(RIG, "put 1 ka 00");
	sleep_ms(10000);
	sim(RIG, "behave 1");
	sim(RIG, "put 1 dw 00");
	sim(RIG, "put 1 ka 01");
	sleep_ms(11000);
	EXPECT_NEWS("fault=none power=off power=on fault=fan");
}

TEST_F(panel, standby_and_playback_show_no_lack)
{
	EXPECT_GET("hdmi1", "set01/input");
	must_put("set01/watch", "fault input");
	sim(RIG, "quirk 1 playback on");
	tune(RIG, "poll_ms", 5000);
	sleep_ms(10 * MINUTE_MS);
	wire(RIG);
	EXPECT_LE(11, times_asked(RIG, "xb 01", 1));
	EXPECT_LE(11, times_asked(RIG, "dw 01", 1));

	sim(RIG, "behave 1");
	sim(RIG, "put 1 ka 00");
	sim(RIG, "quirk 1 ignore kg");
	must_put("set01/watch", "power contrast");
	sleep_ms(10 * MINUTE_MS);
	wire(RIG);
	EXPECT_LE(11, times_asked(RIG, "kg 01", 1));
}

TEST_F(panel, one_lost_reading_is_no_lack)
{
	EXPECT_GET("none", "set01/fault");
	sim(RIG, "script 1 dw 2 0 -");
	EXPECT_GET("none", "set01/fault");
	sim(RIG, "put 1 dw 00");
	EXPECT_GET("fan", "set01/fault");
}

TEST_F(panel, a_restart_is_followed_by_a_warm_up_and_no_alarm)
{
	static const char *const paths[] = { "set01/restart", "set00/restart" };

	EXPECT_GET("none", "set01/fault");
	news_of_set01();
	sim(RIG, "quirk 1 warmup_ms 15000");
	tune(RIG, "cache_ms", 1000);
	tune(RIG, "poll_ms", 500);
	for_each_item(path, paths) {
		double began = now_ms();

		EXPECT_PUT("ok", *path, "1");
		EXPECT_GET("on", "set01/power");
		EXPECT_PUT("ok", "set01/key", "ok");
		EXPECT_LT(15000, now_ms() - began);
		EXPECT_EQ(1, occurrences(wire(RIG), " 02\r"));
		sleep_ms(MINUTE_MS);
		EXPECT_NEWS("");
	}
}

TEST_F(panel, a_restart_goes_once_and_a_refused_one_starts_no_warm_up)
{
	sim(RIG, "script 1 ka 1 0 a 01 NG00x");
	EXPECT_PUT("!EREMOTEIO", "set01/restart", "1");
	EXPECT_PUT("ok", "set01/key", "ok");
	sim(RIG, "script 1 ka 1 0 -");
	EXPECT_PUT("!ETIMEDOUT", "set01/restart", "1");
	EXPECT_WIRE("ka 01 02\rmc 01 44\rka 01 02\r");
}

TEST_HARNESS_MAIN
