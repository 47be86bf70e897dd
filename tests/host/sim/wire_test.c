// SPDX-License-Identifier: GPL-2.0-only
/* What real sets and real wires do to replies. */

#include "sim/suite.h"

#define TIMEOUT_MS 400

FIXTURE(wire)
{
	struct rig rig;
};

FIXTURE_SETUP(wire)
{
	self->rig = (struct rig){ .sim_sets = "1,2,10", .sets = "1-3,10" };
	rig_start(RIG);
	tune(RIG, "timeout_ms", TIMEOUT_MS);
	tune(RIG, "slot_ms", 50);
}

FIXTURE_TEARDOWN(wire)
{
	rig_stop(RIG);
}

TEST_F(wire, odd_replies_are_read_as_meant)
{
	static const char *const quirks[] = {
		"noise on", "echo on", "split_ms 16", "terse on", "upper on", "answer_as_zero on",
	};

	tune(RIG, "timeout_ms", 5000);
	for_each_item(quirk, quirks) {
		sim(RIG, "behave all");
		sim(RIG, "quirk all %s", *quirk);
		sim(RIG, "quirk all refuse km");
		EXPECT_PUT("ok", "set10/volume", "14");
		EXPECT_PUT("ok", "set10/input", "hdmi2");
		EXPECT_GET("hdmi2", "set10/input");
		EXPECT_GET("14", "set10/volume");
		EXPECT_GET("!EREMOTEIO", "set10/remote_lock");
		EXPECT_ABOUT("kf 0A 0E\rxb 0A 91\rxb 0A FF\rkf 0A FF\rkm 0A FF\r", wire(RIG),
			     "with %s", *quirk);
	}
}

TEST_F(wire, junk_is_skipped_and_counted)
{
	static const struct {
		const char *escaped;
		unsigned long len;
	} junk[] = {
		{ "\\xf8\\x80\\x00", 3 }, { "ka 01 00\\r", 9 }, { "f 01 O", 6 },
		{ "f 01 OK1", 8 },	  { "f 0", 3 },		{ "xxxOKx", 6 },
	};

	for_each_item(j, junk) {
		unsigned long before = statistic(RIG, "junk_bytes");

		sim(RIG, "script 1 kf 1 0 %s%%r", j->escaped);
		EXPECT_GET("10", "set01/volume");
		EXPECT_EQ(j->len, statistic(RIG, "junk_bytes") - before);
	}
	EXPECT_EQ(0, statistic(RIG, "retries"));
}

TEST_F(wire, replies_for_others_are_ignored)
{
	sim(RIG, "script 1 kf 1 0 f 02 OK63xg 01 OK62xf 101 OK61xf ffff NGx%%r");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(wire, a_reply_begun_earlier_is_no_answer)
{
	sim(RIG, "script 1 ke 1 0 %%rf 01 OK63");
	EXPECT_GET("off", "set01/mute");
	sim(RIG, "script 1 kf 1 0 x%%r");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(wire, an_x_in_another_exchange_closes_no_broken_reply)
{
	struct call *reader;

	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "script 1 kf 1 0 -");
	sim(RIG, "quirk 2 echo on");
	reader = call_blocked("set01/volume", NULL);
	sim(RIG, "send \\xf8f 01 OK1");
	ASSERT_TRUE(EVENTUALLY(statistic(RIG, "junk_bytes") == 1));
	EXPECT_GET("hdmi1", "set02/input");
	sim(RIG, "send f 01 OK1ex");
	EXPECT_STREQ("30", call_result(reader));
}

/* contrast is "kg" and backlight "mg": the replies look alike. */
TEST_F(wire, a_copy_is_not_credited_to_another_command)
{
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "quirk 1 delay_ms 45");
	sim(RIG, "quirk 1 double_ms 30");
	for (int i = 0; i < 3; i++) {
		EXPECT_GET("1", "set01/contrast");
		EXPECT_GET("10", "set01/volume");
		EXPECT_GET("2", "set01/backlight");
		EXPECT_GET("1", "set01/contrast");
	}
}

TEST_F(wire, a_copy_taken_for_an_answer_leaves_one_owed)
{
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "quirk 1 delay_ms 200");
	sim(RIG, "quirk 1 double_ms 30");
	EXPECT_GET("1", "set01/contrast");
	EXPECT_GET("1", "set01/contrast");
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_copy_from_before_a_change_is_no_answer)
{
	/* The real answers are slow enough for the first one's copy to overtake them. */
	for (int id = 1; id <= 2; id++) {
		const char *volume = strdupa(text("set0%d/volume", id));

		sim(RIG, "quirk %d double_ms 45", id);
		EXPECT_GET("10", volume);
		if (id == 1)
			EXPECT_PUT("ok", volume, "11");
		else
			EXPECT_PUT("ok", "set02/key", "volume_up");
		sim(RIG, "quirk %d delay_ms 100", id);
		EXPECT_GET("11", volume);
	}
}

TEST_F(wire, a_late_reply_from_before_a_change_is_no_answer)
{
	spend_first_frame(RIG, 2);
	tune(RIG, "timeout_ms", 1000);
	sim(RIG, "script 1 kf 1 1800 %%r");
	EXPECT_GET("!ETIMEDOUT", "set01/volume");
	EXPECT_PUT("ok", "set01/key", "volume_up");
	sim(RIG, "script 1 kf 1 900 %%r");
	EXPECT_GET("11", "set01/volume");
}

TEST_F(wire, a_copy_acknowledges_no_other_write)
{
	sim(RIG, "quirk 1 double_ms 30");
	EXPECT_PUT("ok", "set01/volume", "1");
	sim(RIG, "quirk 1 ignore kf");
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "2");

	sim(RIG, "quirk 2 double_ms 30");
	EXPECT_PUT("ok", "set02/key", "volume_up");
	sim(RIG, "quirk 2 ignore mc");
	EXPECT_PUT("!ETIMEDOUT", "set02/key", "volume_up");
}

TEST_F(wire, a_set_that_has_doubled_a_reply_is_not_trusted_again)
{
	sim(RIG, "quirk 1 double_ms 30");
	EXPECT_PUT("ok", "set01/volume", "1");
	sleep_ms(500);
	EXPECT_PUT("ok", "set01/volume", "1");
	sim(RIG, "quirk 1 ignore kf");
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "1");
}

TEST_F(wire, a_slow_reply_behind_a_copy_is_not_credited_to_the_next_command)
{
	struct call *contrast;

	EXPECT_GET("80", "set01/backlight");
	sim(RIG, "script 1 * 3 %d %%r", TIMEOUT_MS * 3 / 4);
	contrast = call_blocked("set01/contrast", NULL);
	sim(RIG, "send g 01 OK50x");
	EXPECT_PUT("ok", "set01/backlight", "5");
	EXPECT_STREQ("70", call_result(contrast));
}

TEST_F(wire, a_copy_that_is_overdue_is_no_error)
{
	tune(RIG, "timeout_ms", 5000);
	EXPECT_PUT("ok", "set01/volume", "1");
	sleep_ms(200);
	sim(RIG, "script 1 kf 1 0 f 01 OK01x%%r");
	EXPECT_PUT("ok", "set01/volume", "2");
}

TEST_F(wire, a_late_reply_is_not_credited_to_another_command)
{
	spend_first_frame(RIG, 2);
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "script 1 kg 1 %d %%r", TIMEOUT_MS * 7 / 4);
	EXPECT_GET("!ETIMEDOUT", "set01/contrast");
	sim(RIG, "script 1 mg 1 %d %%r", TIMEOUT_MS * 7 / 8);
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_copy_that_a_busy_machine_held_back_is_not_credited)
{
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "quirk 1 double_ms 30");
	EXPECT_GET("1", "set01/contrast");
	machine_stop_for(ms_to_ktime(300));
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_late_reply_that_a_busy_machine_held_back_is_not_credited)
{
	spend_first_frame(RIG, 2);
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "script 1 kg 1 %d %%r", TIMEOUT_MS * 7 / 4);
	EXPECT_GET("!ETIMEDOUT", "set01/contrast");
	machine_stop_for(ms_to_ktime(TIMEOUT_MS * 3 / 2));
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_busy_machine_times_nothing_out)
{
	struct call *call;

	sim(RIG, "quirk 1 delay_ms %d", TIMEOUT_MS * 3 / 4);
	call = call_blocked("set01/key", "mute");
	machine_stop_for(ms_to_ktime(TIMEOUT_MS * 3 / 2));
	/* Makes the driver look at the time before it can have seen the reply. */
	EXPECT_GET("10", "set02/volume");
	EXPECT_STREQ("ok", call_result(call));
}

TEST_F(wire, a_retry_answered_late_leaves_one_owed)
{
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	EXPECT_GET("off", "set01/power");
	sim(RIG, "script 1 kg 2 %d %%r", TIMEOUT_MS * 3 / 2);
	EXPECT_GET("1", "set01/contrast");
	sim(RIG, "script 1 mg 1 %d %%r", TIMEOUT_MS * 3 / 4);
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, an_interrupted_request_keeps_its_reply)
{
	struct call *call;

	tune(RIG, "timeout_ms", 5000);
	sim(RIG, "put 1 mg 02");
	sim(RIG, "quirk 1 delay_ms 1000");
	call = call_blocked("set01/contrast", "1");
	call_interrupt(call);
	call_result(call);
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_reply_after_the_slot_finds_its_request)
{
	struct call *slow;

	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "script 1 kf 1 0 -");
	slow = call_blocked("set01/volume", NULL);
	EXPECT_GET("10", "set02/volume");
	EXPECT_FALSE(slow->ended);
	sim(RIG, "send f 01 OK2ax");
	EXPECT_STREQ("42", call_result(slow));
}

/* The milliseconds between the first two requests in lgsim's log. */
static double first_interval(struct rig *rig)
{
	struct log_line line;
	double first = 0;

	while (log_next(rig, &line)) {
		if (line.mark == '>' && first)
			return line.ms - first;
		if (line.mark == '>')
			first = line.ms;
	}
	return 0;
}

TEST_F(wire, the_slot_keeps_others_off_the_wire)
{
	double start = now_ms();
	struct call *dead;

	tune(RIG, "timeout_ms", 60000);
	tune(RIG, "slot_ms", 700);
	dead = call_blocked("set03/volume", NULL);
	EXPECT_GET("10", "set02/volume");
	EXPECT_LE(700, now_ms() - start);
	EXPECT_FALSE(dead->ended);
}

TEST_F(wire, gap_ms_spaces_commands)
{
	tune(RIG, "gap_ms", 300);
	EXPECT_GET("10", "set01/volume");
	EXPECT_GET("10", "set02/volume");
	EXPECT_LE(300, first_interval(RIG));
}

TEST_F(wire, id_zero_is_ignored_when_two_could_be_meant)
{
	struct call *first, *second;

	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "script 1,2 kf 1 0 -");
	first = call_blocked("set01/volume", NULL);
	second = call_blocked("set02/volume", NULL);
	ASSERT_TRUE(wire_shows(RIG, "kf 02 FF\r"));
	sim(RIG, "send f 00 OK63xf 01 OK01xf 00 OK02x");
	EXPECT_STREQ("1", call_result(first));
	EXPECT_STREQ("2", call_result(second));
}

TEST_F(wire, silence_and_garbage_are_retried_once)
{
	static const char *const answers[] = { "-", "\\xf8\\x80", "f 01 OK0\\xf8ax" };

	EXPECT_GET("off", "set01/power");
	wire(RIG);
	for_each_item(answer, answers) {
		sim(RIG, "script 1 kf 1 0 %s", *answer);
		EXPECT_PUT("ok", "set01/volume", "10");
		EXPECT_WIRE("kf 01 0A\rkf 01 0A\r");
	}
}

TEST_F(wire, one_ignored_command_fails_alone)
{
	EXPECT_GET("off", "set01/power");
	sim(RIG, "quirk 1 ignore kf");
	EXPECT_GET("!ETIMEDOUT", "set01/volume");
	EXPECT_GET("ok", "set01/link");
	EXPECT_GET("off", "set01/mute");
	EXPECT_WIRE("ka 01 FF\rkf 01 FF\rkf 01 FF\rka 01 FF\rke 01 FF\r");
}

TEST_F(wire, a_refusal_forgets_the_cached_value)
{
	tune(RIG, "cache_ms", 60000);
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "quirk 1 playback on");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "5");
	EXPECT_GET("!EREMOTEIO", "set01/volume");
	EXPECT_PUT("!EREMOTEIO", "set01/auto_configure", "1");
	EXPECT_PUT("ok", "set01/key", "stop");
	EXPECT_GET("ok", "set01/link");
	sim(RIG, "behave 1");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(wire, aliases_and_unknown_codes)
{
	sim(RIG, "quirk 1 input_alias on");
	EXPECT_PUT("ok", "set01/input", "hdmi4");
	EXPECT_GET("hdmi4", "set01/input");
	sim(RIG, "script 1 xb 1 0 b 01 OKa2x");
	EXPECT_PUT("ok", "set01/input", "hdmi3");
	sim(RIG, "put 1 xb a6");
	EXPECT_GET("0xa6", "set01/input");
	sim(RIG, "script 1 kf 1 0 f 01 OKx");
	EXPECT_PUT("ok", "set01/volume", "3");
}

TEST_F(wire, garbage_is_not_silence)
{
	sim(RIG, "quirk 1 garbage on");
	must_put("set01/silent_standby", "on");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_GET("garbage", "set01/link");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "off");

	sim(RIG, "script 2 * 0 0 $GPGGA,123519,4807.038,N,01131.000,E\\r\\n");
	EXPECT_GET("!ETIMEDOUT", "set02/volume");
	EXPECT_GET("garbage", "set02/link");

	/* An echo of the request is no garbage. */
	sim(RIG, "script 10 ka 0 0 ka 0A FF\\r\\n");
	EXPECT_GET("unknown", "set10/power");
	EXPECT_GET("silent", "set10/link");
}

TEST_F(wire, a_silent_set_is_asked_again_after_a_while)
{
	sim(RIG, "quirk 1 dead on");
	EXPECT_GET("unknown", "set01/power");
	sim(RIG, "behave 1");
	EXPECT_TRUE(becomes("set01/volume", "10"));
}

TEST_F(wire, an_unanswered_raw_power_command_checks_the_link)
{
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "quirk 1 dead on");
	EXPECT_PUT("!ETIMEDOUT", "set01/raw", "ka 00");
	EXPECT_GET("silent", "set01/link");
}

TEST_F(wire, a_copy_does_not_answer_an_interrupted_write)
{
	sim(RIG, "quirk 1 delay_ms 60");
	EXPECT_PUT("ok", "set01/volume", "1");
	call_interrupt(call_blocked("set01/volume", "2"));
	sim(RIG, "send f 01 OK01x");
	sleep_ms(5);
	call_interrupt(call_blocked("set01/volume", "3"));
	EXPECT_PUT("ok", "set01/volume", "4");
}

TEST_HARNESS_MAIN
