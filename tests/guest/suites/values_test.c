// SPDX-License-Identifier: GPL-2.0-only
/* Reading and writing: values as people type them, the cache, errors and signals. */

#include "rig/suite.h"

RIG_FIXTURE(tv, .sim_sets = "1,2");

TEST_F(tv, takes_values_as_typed)
{
	static const struct {
		const char *file, *typed, *frame;
	} cases[] = {
		{ "input", "HDMI 1", "xb 01 90\r" },	{ "input", "hdmi-2", "xb 01 91\r" },
		{ "input", " Hdmi_3\r", "xb 01 92\r" }, { "input", "CableDTV", "xb 01 01\r" },
		{ "input", "0xA6", "xb 01 A6\r" },	{ "mute", "1", "ke 01 00\r" },
		{ "mute", "YES", "ke 01 00\r" },	{ "mute", "true", "ke 01 00\r" },
		{ "mute", "0", "ke 01 01\r" },		{ "mute", "no", "ke 01 01\r" },
		{ "mute", "\tFalse ", "ke 01 01\r" },	{ "volume", "08", "kf 01 08\r" },
		{ "volume", "010", "kf 01 0A\r" },	{ "volume", "100", "kf 01 64\r" },
	};

	for_each_item(c, cases) {
		EXPECT_PUT("ok", text("set01/%s", c->file), c->typed);
		EXPECT_WIRE(c->frame);
	}
	EXPECT_STREQ("ok", put_bytes("set01/volume", "7", 1));
	EXPECT_WIRE("kf 01 07\r");
}

TEST_F(tv, a_bad_value_sends_nothing)
{
	static const struct {
		const char *file, *typed;
	} cases[] = {
		{ "power", "" },
		{ "power", "onn" },
		{ "power", "o" },
		{ "power", "y" },
		{ "power", "2" },
		{ "power", "0x01" },
		{ "power", "+1" },
		{ "power", "on off" },
		{ "volume", "101" },
		{ "volume", "0x10" },
		{ "volume", "5%" },
		{ "volume", "1.5" },
		{ "volume", "+" },
		{ "volume", "+-1" },
		{ "volume", "toggle" },
		{ "volume", "4294967301" },
		{ "input", "hdmi5" },
		{ "input", "0xff" },
		{ "input", "0x100" },
		{ "input", "toggle" },
		{ "input", "-hdmi1" },
		{ "3d_depth", "+1" },
		{ "3d_sound_zoom", "toggle" },
		{ "key", "0xfa" },
		{ "key", "0xFB" },
		{ "key", "0xff" },
		{ "key", "-1" },
	};

	for_each_item(c, cases)
		EXPECT_PUT("!EINVAL", text("set01/%s", c->file), c->typed);
	EXPECT_STREQ("!EINVAL", put_bytes("set01/power", "on\0off", 6));
	EXPECT_EQ(0, statistic(RIG, "requests"));
}

TEST_F(tv, relative_levels_ask_first_and_stop_at_the_ends)
{
	tune(RIG, "cache_ms", 60000);
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "put 1 kf 14");
	EXPECT_PUT("ok", "set01/volume", "+5");
	EXPECT_PUT("ok", "set01/volume", "-99999999999");
	EXPECT_PUT("ok", "set01/volume", "+101");
	EXPECT_WIRE("kf 01 FF\rkf 01 FF\rkf 01 19\rkf 01 FF\rkf 01 00\rkf 01 FF\rkf 01 64\r");
}

TEST_F(tv, relative_levels_are_atomic)
{
	struct call *calls[16];

	sim(RIG, "quirk 1 delay_ms 10");
	for_each_item(call, calls)
		*call = call_start("set01/volume", "+3");
	for_each_item(call, calls)
		EXPECT_STREQ("ok", call_result(*call));
	EXPECT_STREQ("3a", sim(RIG, "get 1 kf"));
}

TEST_F(tv, toggle)
{
	EXPECT_PUT("ok", "set01/mute", "toggle");
	EXPECT_PUT("ok", "set01/mute", "TOGGLE");
	EXPECT_WIRE("ke 01 FF\rke 01 00\rke 01 FF\rke 01 01\r");

	sim(RIG, "put 1 kd 10");
	EXPECT_PUT("ok", "set01/screen_mute", "toggle");
	EXPECT_WIRE("kd 01 FF\rkd 01 00\r");
}

TEST_F(tv, a_write_drops_the_other_cached_values)
{
	tune(RIG, "cache_ms", 60000);
	EXPECT_GET("10", "set01/volume");
	EXPECT_GET("10", "set02/volume");
	sim(RIG, "put all kf 0b");
	EXPECT_GET("10", "set01/volume");
	EXPECT_PUT("ok", "set01/input", "rgb");
	EXPECT_GET("rgb", "set01/input");
	EXPECT_GET("11", "set01/volume");
	EXPECT_GET("10", "set02/volume");
	EXPECT_WIRE("kf 01 FF\rkf 02 FF\rxb 01 60\rkf 01 FF\r");
}

TEST_F(tv, the_cache_expires)
{
	tune(RIG, "cache_ms", 100);
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "put 1 kf 0b");
	sleep_ms(101);
	EXPECT_GET("11", "set01/volume");
}

/* The simulator's answer is withheld, and then sent by hand. */
static void hold_replies(struct rig *rig)
{
	tune(rig, "timeout_ms", 60000);
	tune(rig, "slot_ms", 60000);
	sim(rig, "script 1 * 1 0 -");
}

TEST_F(tv, concurrent_readers_share_one_query)
{
	struct call *calls[8];

	hold_replies(RIG);
	for_each_item(call, calls)
		*call = call_blocked("set01/volume", NULL);
	sim(RIG, "send f 01 OK2ax");
	for_each_item(call, calls)
		EXPECT_STREQ("42", call_result(*call));
	EXPECT_WIRE("kf 01 FF\r");
}

TEST_F(tv, writes_go_ahead_of_reads)
{
	struct call *first, *reader, *writer;

	hold_replies(RIG);
	first = call_blocked("set01/volume", NULL);
	reader = call_blocked("set02/mute", NULL);
	writer = call_blocked("set02/treble", "1");
	sim(RIG, "send f 01 OK2ax");
	EXPECT_STREQ("42", call_result(first));
	EXPECT_STREQ("off", call_result(reader));
	EXPECT_STREQ("ok", call_result(writer));
	EXPECT_WIRE("kf 01 FF\rkr 02 01\rke 02 FF\r");
}

TEST_F(tv, errors)
{
	tune(RIG, "timeout_ms", 300);
	sim(RIG, "quirk 1 refuse kf:02");
	EXPECT_GET("!EREMOTEIO", "set01/volume");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "1");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "+1");

	sim(RIG, "put 1 kr 65");
	EXPECT_GET("!EBADMSG", "set01/treble");
	sim(RIG, "put 1 ks zz");
	EXPECT_GET("!EBADMSG", "set01/bass");
	sim(RIG, "script 1 kt 1 0 t 01 OK07x");
	EXPECT_PUT("!EBADMSG", "set01/balance", "8");

	sim(RIG, "quirk 2 dead on");
	EXPECT_PUT("!ETIMEDOUT", "set02/volume", "1");
	EXPECT_GET("!ETIMEDOUT", "set02/volume");
	EXPECT_GET("unknown", "set02/power");
}

TEST_F(tv, a_signal_ends_any_wait)
{
	struct call *calls[4];

	hold_replies(RIG);
	calls[0] = call_blocked("set01/volume", "1");
	calls[1] = call_blocked("set01/volume", "2");
	calls[2] = call_blocked("set01/fault", NULL);
	calls[3] = call_blocked("set02/volume", "3");
	for (int i = 3; i >= 0; i--) {
		kill(calls[i]->pid, SIGUSR1);
		EXPECT_STREQ("!EINTR", call_result(calls[i]));
	}

	/* What had not gone out never does. */
	sim(RIG, "send f 01 OK01x");
	EXPECT_GET("10", "set02/volume");
	EXPECT_WIRE("kf 01 01\rka 01 FF\rkf 02 FF\r");
}

TEST_F(tv, only_a_harmless_write_is_restarted)
{
	static const struct {
		const char *file, *value, *script, *frame, *reply, *result, *after;
	} cases[] = {
		{ "key", "mute", "mc", "mc 01 09\r", "c 01 OK09x", "!ECANCELED", "" },
		{ "raw", "kh 05", "kh", "kh 01 05\r", "h 01 OK05x", "!ECANCELED", "" },
		{ "treble", "5", "kr", "kr 01 05\r", "r 01 OK05x", "ok", "kr 01 05\r" },
		{ "volume", "+1", "kf", "kf 01 0B\r", "f 01 OK0bx", "!ECANCELED", "" },
	};

	tune(RIG, "timeout_ms", 60000);
	for_each_item(c, cases) {
		struct call *call;

		/* "+1" reads first. Its write gets that reply again, which the driver ignores. */
		sim(RIG, "script 1 %s %d 0 %s", c->script, *c->value == '+' ? 2 : 1,
		    *c->value == '+' ? "f 01 OK0ax" : "-");
		call = call_blocked(text("set01/%s", c->file), c->value);
		ASSERT_TRUE(wire_shows(RIG, c->frame));
		kill(call->pid, SIGUSR2);
		sleep_ms(300);
		sim(RIG, "send %s", c->reply);
		EXPECT_STREQ(c->result, call_result(call));
		EXPECT_WIRE(c->after);
	}
}

TEST_F(tv, a_warmup_holds_back_a_key_that_is_already_queued)
{
	struct call *reader, *key;

	EXPECT_GET("off", "set01/power");
	hold_replies(RIG);
	reader = call_blocked("set01/power", NULL);
	key = call_blocked("set01/key", "mute");
	sim(RIG, "send a 01 OK01x");
	EXPECT_STREQ("on", call_result(reader));
	EXPECT_STREQ("ok", call_result(key));
	EXPECT_WIRE("ka 01 FF\rka 01 FF\rxb 01 FF\rmc 01 09\r");
}

TEST_F(tv, raw)
{
	static const char *const bad[] = {
		"kf",
		"kfff",
		"kf f",
		"kf fff",
		"kf 0xff",
		"k 01",
		"k1 01",
		"kf ff\rka 01 00",
		"kf ff\nka 00",
		"kf 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00",
	};

	EXPECT_GET("", "set01/raw");
	EXPECT_PUT("ok", "set01/raw", "KF ff");
	EXPECT_GET("OK0a", "set01/raw");
	EXPECT_PUT("!EREMOTEIO", "set01/raw", "zz 01 a2");
	EXPECT_GET("NG00", "set01/raw");
	for_each_item(line, bad)
		EXPECT_PUT("!EINVAL", "set01/raw", *line);
	EXPECT_WIRE("kf 01 FF\rzz 01 01 A2\r");

	tune(RIG, "timeout_ms", 300);
	sim(RIG, "quirk 1 ignore kf");
	EXPECT_PUT("!ETIMEDOUT", "set01/raw", "kf ff");
	EXPECT_GET("", "set01/raw");
	EXPECT_WIRE("kf 01 FF\rka 01 FF\r");
}

TEST_HARNESS_MAIN
