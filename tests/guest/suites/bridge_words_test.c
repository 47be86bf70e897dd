// SPDX-License-Identifier: GPL-2.0-only
/* lgbridge speaking LG's words, in plain text and encrypted. */

#include "rig/suite.h"
#include "rig/bridge.h"

FIXTURE(words)
{
	struct rig rig;
};

FIXTURE_VARIANT(words)
{
	enum bridge_mode mode;
};

FIXTURE_VARIANT_ADD(words, plain){ BRIDGE_WORDS };
FIXTURE_VARIANT_ADD(words, encrypted){ BRIDGE_ENCRYPTED };

FIXTURE_SETUP(words)
{
	self->rig = (struct rig){};
	bridge_start_sim(RIG, variant->mode);
	bridge_attach(RIG, "%s %s", bridge_waking(), bridge_target(RIG, variant->mode));
	ASSERT_TRUE(becomes("set01/power", "on"));
}

FIXTURE_TEARDOWN(words)
{
	rig_stop(RIG);
}

/* @values is like "off=00 on=01": what is written, with + for a space, and what the TV stores. */
static const char *first_wrong(struct rig *rig, const char *file, const char *opcode,
			       const char *values)
{
	char value[64], stored[16];
	int used;

	for (; sscanf(values, " %63[^=]=%15s%n", value, stored, &used) == 2; values += used) {
		const char *result;

		for (char *plus = value; (plus = strchr(plus, '+'));)
			*plus = ' ';
		result = put(text("set01/%s", file), value);
		if (!strcmp(result, "ok"))
			result = sim(rig, "get 1 %s", opcode);
		if (strcmp(result, stored) != 0)
			return text("%s %s gave %s", file, value, result);
	}
	return values + strspn(values, " ");
}

TEST_F(words, every_word_arrives)
{
	static const char keys[] =
		"channel_up=00 channel_down=01 volume_up=02 volume_down=03 right=06 left=07 "
		"mute=09 input=0b sleep=0e 0=10 1=11 2=12 3=13 4=14 5=15 6=16 7=17 8=18 9=19 "
		"previous_channel=1a favorite=1e teletext=20 teletext_option=21 back=28 "
		"av_mode=30 subtitle=39 up=40 down=41 my_apps=42 menu=43 ok=44 quick_menu=45 "
		"picture=4d sound=52 list=53 exit=5b blue=61 yellow=63 green=71 red=72 "
		"aspect_ratio=79 user_guide=7a home=7c simplink=7e fast_forward=8e rewind=8f "
		"audio_description=91 energy_saving=95 auto_configure=99 live_menu=9e app=9f "
		"info=aa guide=ab play=b0 stop=b1 recent=b5 pause=ba soccer=bb record=bd "
		"3d=dc ";
	static const struct {
		const char *file, *opcode, *values;
	} rows[] = {
		{ "input", "xb",
		  "dtv=00 cable_dtv=01 analog=10 analog_cable=11 av1=20 component1=40" },
		{ "input", "xb", "hdmi1=90 hdmi2=91 hdmi3=92 hdmi4=93" },
		{ "aspect_ratio", "kc", "4:3=01 16:9=02 original=06" },
		{ "screen_mute", "kd", "on=01 video=10 off=00" },
		{ "mute", "ke", "on=00 off=01" },
		{ "osd", "kl", "off=00 on=01" },
		{ "remote_lock", "km", "on=01 off=00" },
		{ "volume", "kf", "0=00 100=64" },
		{ "balance", "kt", "11=0b" },
		{ "contrast", "kg", "12=0c" },
		{ "brightness", "kh", "13=0d" },
		{ "color", "ki", "14=0e" },
		{ "tint", "kj", "15=0f" },
		{ "sharpness", "kk", "16=10" },
		{ "color_temperature", "xu", "17=11" },
		{ "backlight", "mg", "18=12" },
		{ "equalizer", "jv", "1+0=00 5+15=8f" },
		{ "energy_saving", "jq",
		  "minimum=01 medium=02 maximum=03 off=00 screen_off=05 auto=04" },
		{ "backlight", "mg", "19=!EREMOTEIO" },
		{ "channel", "ma", "ntsc+2=020000000000 ntsc_cable+35=230000000001" },
		{ "channel", "ma", "atsc+30.3=00001e000322 atsc_cable+300.999=00012c03e726" },
		{ "channel", "ma", "atsc_cable+1000=0003e8000066" },
		{ "channel_edit", "mb", "add=01 delete=00" },
		{ "3d_mode", "xt", "off=01000000 3d_to_2d=02000000 2d_to_3d+20=03000014" },
		{ "3d_mode", "xt", "on+top_and_bottom=0000000a on+side_by_side=0001000a" },
		{ "3d_mode", "xt", "on+checkerboard=0002000a on+frame_sequential=0003000a" },
		{ "3d_mode", "xt", "on+column_interleaved=0004000a" },
		{ "3d_mode", "xt", "on+row_interleaved+left_to_right+3=00050103" },
		{ "3d_picture_correction", "xv00", "left_to_right=01" },
		{ "3d_depth", "xv01", "20=14" },
		{ "3d_viewpoint", "xv02", "7=07" },
		{ "3d_color_correction", "xv06", "on=01" },
		{ "3d_sound_zoom", "xv07", "on=01" },
		{ "3d_normal_view", "xv08", "on=01" },
		{ "3d_genre", "xv09", "auto=05" },
		{ "auto_configure", "mc", "1=99" },
		{ "key", "mc", keys },
	};

	for_each_item(row, rows) {
		EXPECT_STREQ("", first_wrong(RIG, row->file, row->opcode, row->values));
	}
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(words, what_they_cannot_say_or_ask_is_an_error)
{
	static const char *const writes[][2] = {
		{ "treble", "10" },	    { "ism_method", "normal" }, { "input", "rgb" },
		{ "aspect_ratio", "zoom" }, { "channel", "dvb_t 1" },	{ "key", "pip" },
		{ "contrast", "+5" },	    { "osd", "toggle" },
	};
	bool queries = variant->mode == BRIDGE_ENCRYPTED;
	struct log_line line;

	EXPECT_PUT("ok", "set01/contrast", "20");
	wire(RIG);
	EXPECT_GET("!EREMOTEIO", "set01/contrast");
	EXPECT_GET(queries ? "hdmi1" : "!EREMOTEIO", "set01/input");
	for_each_item(write, writes) {
		EXPECT_PUT("!EREMOTEIO", text("set01/%s", (*write)[0]), (*write)[1]);
	}
	while (log_next(RIG, &line)) {
		EXPECT_NE('=', line.mark);
	}

	sim(RIG, "put 1 kf 2a");
	sim(RIG, "press 1 mute");
	EXPECT_GET(queries ? "42" : "!EREMOTEIO", "set01/volume");
	EXPECT_GET(queries ? "on" : "!EREMOTEIO", "set01/mute");
	EXPECT_PUT(queries ? "ok" : "!EREMOTEIO", "set01/volume", "+1");
	EXPECT_STREQ(queries ? "2b" : "2a", sim(RIG, "get 1 kf"));
}

TEST_F(words, off_is_silence_and_on_is_wake_on_lan)
{
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_TRUE(wire_shows(RIG, "POWER off\r"));
	EXPECT_GET("unknown", "set01/power");
	EXPECT_GET("silent", "set01/link");

	sim(RIG, "quirk 1 warmup_ms 3000");
	sim(RIG, "quirk 1 warmup_ng on");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_STREQ("91", sim(RIG, "get 1 xb"));
}

TEST_F(words, a_key_is_not_held_for_a_tv_that_is_lit)
{
	/* A key that waited for the warm-up would outlast the test. */
	must_put("set01/warmup_ms", "600000");
	sim(RIG, "put 1 xb netflix");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_PUT("ok", "set01/key", "ok");
	EXPECT_STREQ("44", sim(RIG, "get 1 mc"));
}

TEST_F(words, a_slow_command_is_sent_once)
{
	sim(RIG, "quirk 1 switch_ms 2000");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_EQ(1, occurrences(wire(RIG), "INPUT_SELECT"));
}

TEST_F(words, a_tv_that_is_deaf_after_a_command_is_waited_for)
{
	sim(RIG, "quirk 1 deaf_ms 2000");
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_PUT("ok", "set01/volume", "30");
	EXPECT_GET("ok", "set01/link");
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(words, a_tv_that_hangs_up_after_each_answer_gets_each_key_once)
{
	tune(RIG, "timeout_ms", 5000);
	sim(RIG, "quirk 1 hangs_up_ms 30");
	sim(RIG, "quirk 1 no_power_status on");
	sim(RIG, "hangup");
	/* These writes are safe to repeat, and teach the bridge that the TV hangs up. */
	for (int round = 0; round < 3; round++)
		EXPECT_PUT("ok", "set01/volume", "20");
	for (int round = 0; round < 5; round++) {
		EXPECT_GET("on", "set01/power");
		EXPECT_PUT("ok", "set01/key", "volume_up");
	}
	EXPECT_STREQ("19", sim(RIG, "get 1 kf"));
}

TEST_F(words, a_late_answer_is_not_the_next_commands)
{
	/* The key's OK would come while the refusal of the next command is on its way. */
	sim(RIG, "script 1 mc 1 1200 %%r");
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "ok");
	sim(RIG, "quirk 1 refuse kf");
	sim(RIG, "quirk 1 delay_ms 500");
	EXPECT_PUT("!EREMOTEIO", "set01/volume", "30");
	EXPECT_EQ(1, occurrences(wire(RIG), "KEY_ACTION ok"));

	/* A longer timeout_ms counts from the moment that it is set. */
	sim(RIG, "behave all");
	sim(RIG, "quirk 1 delay_ms 1200");
	tune(RIG, "timeout_ms", 5000);
	EXPECT_PUT("ok", "set01/key", "ok");
}

TEST_F(words, answers_may_be_split_joined_or_oversized)
{
	char filler[900] = "";

	sim(RIG, "quirk 1 split_ms 30");
	EXPECT_PUT("ok", "set01/key", "ok");
	sim(RIG, "behave all");

	sim(RIG, "script 1 mc 1 0 NG\\r\\nOK\\n");
	EXPECT_PUT("!EREMOTEIO", "set01/key", "ok");
	sim(RIG, "script 1 mc 1 0 NG\\n");
	EXPECT_PUT("!EREMOTEIO", "set01/key", "ok");

	memset(filler, '.', sizeof(filler) - 1);
	sim(RIG, "script 1 mc 1 0 OK\\n%s\\n", filler);
	EXPECT_PUT("ok", "set01/key", "ok");
	sim(RIG, "script 1 mc 1 0 %sOK\\n", filler);
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "ok");
	EXPECT_TRUE(bridge_logs(RIG, "does not fit"));
	EXPECT_PUT("ok", "set01/key", "ok");
}

FIXTURE(setup)
{
	struct rig rig;
};

FIXTURE_SETUP(setup)
{
	self->rig = (struct rig){};
}

FIXTURE_TEARDOWN(setup)
{
	rig_stop(RIG);
}

static void attach_with_keycode(struct rig *rig, const char *keycode)
{
	bridge_attach(rig, "--keycode-file %s %s", rig_file(rig, "typed", keycode),
		      bridge_target(rig, BRIDGE_WORDS));
}

TEST_F(setup, power_on_without_a_mac_is_explained)
{
	bridge_start_sim(RIG, BRIDGE_WORDS);
	sim(RIG, "put 1 ka 00");
	bridge_attach(RIG, "%s", bridge_target(RIG, BRIDGE_WORDS));
	tune(RIG, "timeout_ms", 200);
	must_put("set01/warmup_ms", "500");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "on");
	EXPECT_TRUE(bridge_logs(RIG, "--mac"));
	EXPECT_PUT("!ETIMEDOUT", "set01/treble", "1");
	EXPECT_GET("silent", "set01/link");
}

TEST_F(setup, a_wrong_keycode_is_named_but_not_shown)
{
	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	attach_with_keycode(RIG, "MISTYPED\n");
	EXPECT_TRUE(bridge_logs(RIG, "cannot be deciphered: wrong keycode"));
	EXPECT_STRNE("ok", put("set01/volume", "30"));
	EXPECT_STRNE("on", get("set01/power"));
	EXPECT_GET("garbage", "set01/link");
	EXPECT_EQ(1, occurrences(bridge_log(RIG), "wrong keycode"));

	/* Some TVs may not answer what they cannot decipher. */
	sim(RIG, "quirk 1 ignore *");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_TRUE(bridge_logs(RIG, "did not answer: wrong keycode"));
	EXPECT_EQ(NULL, strcasestr(bridge_log(RIG), "MISTYPED"));
}

TEST_F(setup, a_missing_keycode_is_named)
{
	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	bridge_attach(RIG, "%s", bridge_target(RIG, BRIDGE_WORDS));
	EXPECT_TRUE(bridge_logs(RIG, "--keycode-file"));
	EXPECT_GET("unknown", "set01/power");
}

TEST_F(setup, a_keycode_is_taken_as_typed)
{
	rig_start_sim_at(RIG, text("--words %u --keycode-file %s", tcp_port(),
				   rig_file(RIG, "shown", "K3YC0DE7\n")));
	sim(RIG, "put 1 ka 01");
	attach_with_keycode(RIG, " k3yc0de7 \r\n");
	EXPECT_GET("10", "set01/volume");
}

TEST_HARNESS_MAIN
