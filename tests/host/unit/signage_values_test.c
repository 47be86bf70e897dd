// SPDX-License-Identifier: GPL-2.0-only
/* The forms that only signage has: what each text sends, and what each reply shows. */

#include <kselftest_harness.h>

#include "port/profiles.h"
#include "protocol/value.h"

#define PROFILE find_profile("signage2018")
#define EXPECT_SENDS(bytes, file, text) EXPECT_STREQ(bytes, sent(file, text, 0))
#define EXPECT_SHOWS(text, file, data) EXPECT_STREQ(text, shown(file, data))

/* The data of the frame, or "refused". @present is the code that a step starts from. */
static const char *sent(const char *file, const char *text, u8 present)
{
	const struct lg_command *command = lg_profile_command(PROFILE, file);
	static char frame[LG_FRAME_MAX];
	struct lg_value value;

	if (lg_value_parse(command, PROFILE->family, text, strlen(text), &value))
		return "refused";
	if (value.kind != LG_VALUE_ABSOLUTE)
		lg_value_resolve(command, PROFILE->family, present, U8_MAX, &value);
	frame[lg_frame_build(frame, 1, &value.message) - 1] = '\0';
	return frame + strlen("ka 01 ");
}

static struct lg_reply ok_with(const char *data)
{
	struct lg_reply reply = { .ok = true, .len = strlen(data) };

	memcpy(reply.data, data, reply.len);
	return reply;
}

static const char *shown(const char *file, const char *data)
{
	const struct lg_command *command = lg_profile_command(PROFILE, file);
	static char text[LG_REPLY_TEXT_SIZE];
	struct lg_reply reply = ok_with(data);
	u64 code;

	if (lg_value_decode(command, PROFILE->family, &reply, &code))
		return "nonsense";
	if (lg_command_is_text(command))
		lg_value_text(command, &reply, text);
	else
		lg_value_format(command, PROFILE->family, code, text, sizeof(text));
	return text;
}

static bool acknowledges(const char *data, const char *file, const char *text)
{
	const struct lg_command *command = lg_profile_command(PROFILE, file);
	struct lg_reply reply = ok_with(data);
	struct lg_value value;

	return !lg_value_parse(command, PROFILE->family, text, strlen(text), &value) &&
	       lg_value_is_acknowledged(command, PROFILE->family, &value.message, &reply);
}

TEST(kelvin)
{
	EXPECT_SENDS("70", "color_temperature", "3200");
	EXPECT_SENDS("91", "color_temperature", "6500\n");
	EXPECT_SENDS("D2", "color_temperature", "13000");
	EXPECT_STREQ("93", sent("color_temperature", "+200", 0x91));
	EXPECT_STREQ("70", sent("color_temperature", "-9000", 0x91));
	EXPECT_STREQ("D2", sent("color_temperature", "+99999999999", 0x91));
	EXPECT_SHOWS("6500", "color_temperature", "91");
	EXPECT_SHOWS("nonsense", "color_temperature", "6f");
	EXPECT_SHOWS("nonsense", "color_temperature", "d3");
}

TEST(dates_and_times)
{
	EXPECT_SENDS("01 01 01", "date", "2011-01-01");
	EXPECT_SENDS("12 02 1D", "date", "2028-02-29");
	EXPECT_SENDS("FE 0C 1F", "date", "2264-12-31");
	EXPECT_SHOWS("2026-12-24", "date", "100c18");
	EXPECT_SHOWS("2010-01-01", "date", "000101");
	EXPECT_SHOWS("nonsense", "date", "100d01");
	/* This is what a power read gets, with the same letter. */
	EXPECT_SHOWS("nonsense", "date", "01");

	EXPECT_SENDS("00 00 00", "time", "00:00:00");
	EXPECT_SENDS("08 09 3B", "time", "08:09:59");
	EXPECT_SHOWS("23:59:05", "time", "17 3B 05");
	EXPECT_SHOWS("nonsense", "time", "180000");
	EXPECT_SHOWS("nonsense", "time", "05");
}

TEST(lists_of_inputs)
{
	EXPECT_SENDS("90 C0 70", "failover_inputs", "HDMI-1  dp\tdvi");
	EXPECT_SENDS("92 70", "failover_inputs", "hdmi3 dvi");
	EXPECT_SENDS("96 E6", "failover_inputs", "hdmi3_dvi 0xe6");
	EXPECT_SENDS("20 40 60 70 90 91 92 C0", "failover_inputs",
		     "av component rgb dvi hdmi1 hdmi2 hdmi3 dp");
	EXPECT_SHOWS("hdmi1 dp dvi 0x80", "failover_inputs", "90c07080");
	EXPECT_SHOWS("av component rgb dvi hdmi1 hdmi2 hdmi3 dp", "failover_inputs",
		     "20406070909192c0");
	EXPECT_SHOWS("hdmi2", "failover_inputs", "910000");
	EXPECT_EQ(LG_REPLY_DATA_MAX, strlen(shown("failover_inputs", "9797979797979797")));
	EXPECT_SHOWS("nonsense", "failover_inputs", "ff");
	EXPECT_SHOWS("nonsense", "failover_inputs", "909");
}

TEST(bad_values_are_refused)
{
	static const struct {
		const char *file, *texts[12];
	} cases[] = {
		{ "color_temperature", { "3100", "13100", "6550", "50", "+50", "0x91", "6500k" } },
		{ "date",
		  { "2010-12-31", "2265-01-01", "2026-02-29", "2100-02-29", "2026-04-31",
		    "2026-00-01", "2026-13-01", "2026-01-00", "26-01-01", "2026-01",
		    "2026-01-257" } },
		{ "time",
		  { "24:00:00", "12:60:00", "12:00:60", "12:00", "12:00:00:00", "+1",
		    "268:00:00" } },
		{ "failover_inputs",
		  { "", "hdmi9", "hdmi1_pc", "hdmi1 hdmi1", "hdmi1 0x90", "dp 0xff", "0x00",
		    "av component rgb dvi hdmi1 hdmi2 hdmi3 dp ops" } },
		{ "red_gain", { "255" } },
		{ "restart", { "0", "2", "on" } },
		{ "reset", { "1", "0x01" } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (const char *const *text = cases[i].texts; *text; text++) {
			EXPECT_SENDS("refused", cases[i].file, *text)
			TH_LOG("for %s in %s", *text, cases[i].file);
		}
	}
}

TEST(models)
{
	EXPECT_SHOWS("75UH5F-HJ", "model_name", "3735554835462d484a");
	EXPECT_SHOWS("A B", "model_name", "41 20 42 20 00 00");
	EXPECT_SHOWS("A?B", "model_name", "411b42");
	EXPECT_SHOWS("", "model_name", "0000");
	EXPECT_SHOWS("49SM5KE-BJ", "model_name", "49SM5KE-BJ");
	/* These are hex digits, but no ASCII. */
	EXPECT_SHOWS("55EF5C", "model_name", "55EF5C");
	EXPECT_SHOWS("414", "model_name", "414");
}

TEST(walls)
{
	EXPECT_SHOWS("off", "tile_state", "000303");
	EXPECT_SHOWS("15x2", "tile_state", "010f02");
	EXPECT_SHOWS("nonsense", "tile_state", "010002");
	EXPECT_SHOWS("nonsense", "tile_state", "011002");
	EXPECT_SHOWS("nonsense", "tile_state", "020202");
	EXPECT_SHOWS("nonsense", "tile_state", "00");
}

TEST(an_ok_must_repeat_the_subcommand)
{
	EXPECT_SENDS("AF 90 01", "deep_color_hdmi1", "on");
	EXPECT_SHOWS("on", "deep_color_hdmi1", "af9001");
	EXPECT_SHOWS("nonsense", "deep_color_hdmi1", "af9101");
	EXPECT_SHOWS("nonsense", "wake_on_wlan", "af9001");
	EXPECT_SHOWS("1500", "fan_speed", "0905dc");
	EXPECT_SHOWS("1500", "fan_speed", "095dc");
	EXPECT_SHOWS("nonsense", "fan_speed", "09");
	EXPECT_SHOWS("nonsense", "fan_speed", "0201");
	EXPECT_SHOWS("present", "signal", "201");

	EXPECT_TRUE(acknowledges("af9001", "deep_color_hdmi1", "on"));
	EXPECT_TRUE(acknowledges("af90", "deep_color_hdmi1", "on"));
	EXPECT_FALSE(acknowledges("af9000", "deep_color_hdmi1", "on"));
	/* That is a part of the data, but it is also wake_on_wlan's whole acknowledgement. */
	EXPECT_FALSE(acknowledges("9001", "deep_color_hdmi1", "on"));
}

TEST_HARNESS_MAIN
