// SPDX-License-Identifier: GPL-2.0-only
/* LG's frames from the display's side. rooms_test.c has them at work. */
#include "base/message.h"
#include "lgdisplayd/frames/codec.h"
#include "lgdisplayd/net/lines.h"
#include "rig/suite.h"

static char said[FRAME_REPLY_SIZE];

/* "FILE=VALUE" for a write, "NG", "" for silence, or the reply to a read that gives @value. */
static const char *outcome(const char *profile, const char *line, const char *value)
{
	struct set set = make_set("a", "", profile, 10);
	struct meaning meaning;
	struct frame frame;

	if (!frame_parse(line, false, &frame))
		return "";
	if (!frame_decode(&frame, &set, &meaning))
		return "NG";
	if (*meaning.value)
		snprintf(said, sizeof(said), "%s=%s", meaning.command->name, meaning.value);
	else
		frame_tell(&frame, &set, meaning.command, value ?: "", said);
	return said;
}

TEST(frames_mean_what_the_manuals_say)
{
	static const char *const cases[][4] = {
		{ "tv", "ka 0a 01", "power=on" },
		{ "tv", "KF  A\t1E ", "volume=30" },
		{ "tv", "ke 0a 00", "mute=on" },
		{ "tv", "xb 0a a1", "input=0xa1" },
		{ "tv", "mc 0a 11", "key=1" },
		{ "tv", "jv 0a 8f", "equalizer=5 15" },
		{ "tv", "xv 0a 01 0a", "3d_depth=10" },
		{ "tv", "xt 0a 00 01 01 05", "3d_mode=on side_by_side left_to_right 5" },
		{ "tv", "xt 0a 03 00 00 14", "3d_mode=2d_to_3d 20" },
		{ "tv", "ma 0a 03 e8 40", "channel=dvb_s 1000" },
		{ "tv", "ma 0a 23 00 00 00 00 01", "channel=ntsc_cable 35" },
		{ "tv", "ma 0a 00 00 1e 00 03 22", "channel=atsc 30.3" },
		{ "tv", "ma 0a 1f 00 20 00 01 02", "channel=atsc_physical 31 32.1" },
		{ "tv", "ma 0a 00 00 1e 00 00 07", "channel=bs 30" },
		{ "monitor", "mc 0a 01", "super_resolution=middle" },
		{ "signage", "ka 0a 02", "restart=1" },
		{ "signage", "dd 0a 32", "tile_mode=3x2" },
		{ "signage", "fa 0a 11 01 04", "date=2027-01-04" },
		{ "signage", "mj 0a 90 c0 70", "failover_inputs=hdmi1 dp dvi" },
		{ "signage2018", "xu 0a 91", "color_temperature=6500" },
		{ "signage2018", "sn 0a af 90 01", "deep_color_hdmi1=on" },

		{ "tv", "kf 0a ff", "f 0a OK1ex", "30" },
		{ "tv", "kd 0a ff", "d 0a OK77x", "0x77" },
		{ "webos", "xb 0a ff", "b 0a OK21x", "av2" },
		{ "webos", "xb 0a ff", "b 0a NG00x", "app" },
		{ "signage", "dl 0a ff", "l 0a OK1c2ax", "7210" },
		{ "signage", "sv 0a 02 ff", "v 0a OK0201x", "present" },
		{ "signage", "fv 0a ff", "v 0a OK3735554835462d484ax", "75UH5F-HJ" },
		{ "signage", "fy 0a ff", "y 0a OK123 ABx", "123 AB" },
		{ "signage", "fa 0a ff", "a 0a OK000101x", "2010-01-01" },
		{ "signage", "fx 0a ff", "x 0a OK173b00x", "23:59:00" },
		{ "signage", "dz 0a ff", "z 0a OK010302x", "3x2" },
		{ "signage", "dz 0a ff", "z 0a OK000000x", "off" },

		{ "tv", "ka 0a 02", "NG" },
		{ "tv", "ka 0a", "NG" },
		{ "tv", "ka 0a 01 01", "NG" },
		{ "tv", "ka 0a 001", "NG" },
		{ "tv", "ka 0a 01x", "NG" },
		{ "tv", "kf 0a 65", "NG" },
		{ "tv", "mc 0a ff", "NG" },
		{ "tv", "mc 0a fb", "NG" },
		{ "signage", "dd 0a ff", "NG" },
		{ "signage", "fk 0a 00", "NG" },
		{ "signage", "dn 0a 01", "NG" },
		{ "signage2018", "xu 0a 0f dd 01 01", "NG" },
		{ "monitor", "fk 0a 01", "NG" },
		{ "webos", "@o 0a 01", "" },
		{ "tv", "ka0a 01", "" },
		{ "tv", "ka 0000a 01", "" },
		{ "tv", "k", "" },
	};

	for_each_item(item, cases)
		EXPECT_STREQ((*item)[2], outcome((*item)[0], (*item)[1], (*item)[3]));
}

/* The driver's own reader must get back the byte that a reply was made from. */
static bool survives_a_read(const struct set *set, const struct lg_command *command,
			    lg_family_t family, u8 byte)
{
	struct frame frame = { 1, lg_value_query(command) };
	const struct lg_reply *reply = NULL;
	struct lg_parser parser = {};
	char value[LG_REPLY_TEXT_SIZE];
	u64 code;

	lg_value_format(command, family, byte, value, sizeof(value));
	frame_tell(&frame, set, command, value, said);
	for (const char *at = said; *at; at++)
		reply = lg_parser_feed(&parser, *at);
	return reply && reply->ok && !lg_value_decode(command, family, reply, &code) &&
	       code == byte;
}

static bool survives_a_write(const struct set *set, const struct lg_command *command, u8 byte)
{
	struct frame frame = { 1, lg_value_query(command) };
	struct meaning meaning;

	frame.message.data[command->subcommand_len] = byte;
	return frame_decode(&frame, set, &meaning) && meaning.command == command && *meaning.value;
}

static bool is_a_value(const struct lg_command *command, lg_family_t family, u8 byte, bool writes)
{
	for (const struct lg_choice *choice = command->choices; choice && choice->name; choice++) {
		if (choice->code == byte && (!choice->only || (choice->only & family)))
			return !writes || !choice->is_read_only;
	}
	return (command->type == LG_TYPE_LEVEL || command->type == LG_TYPE_KELVIN) &&
	       byte >= command->min && byte <= command->max;
}

TEST(every_level_and_choice_of_every_profile_gets_through)
{
	unsigned int count = 0;

	for (size_t i = 0; i < lg_profile_count * lg_command_count; i++) {
		const struct lg_profile *profile = &lg_profiles[i / lg_command_count];
		const struct lg_command *command = &lg_commands[i % lg_command_count];
		struct set set = make_set("a", "", profile->name, 1);

		for (u8 byte = 0; lg_profile_has(profile, command) && byte < LG_READ; byte++) {
			if (lg_command_is_readable(command) &&
			    is_a_value(command, profile->family, byte, false))
				EXPECT_ABOUT("ok",
					     survives_a_read(&set, command, profile->family, byte) ?
						     "ok" :
						     said,
					     "%s", command->name);
			if (command->access == LG_R ||
			    !is_a_value(command, profile->family, byte, true))
				continue;
			count++;
			EXPECT_ABOUT(command->is_root_only ? "NG" : "ok",
				     survives_a_write(&set, command, byte) ? "ok" : "NG",
				     "%s %s %02x", profile->name, command->name, byte);
		}
	}
	EXPECT_GT(count, 10000);
}

TEST(a_line_that_was_cut_is_never_a_command)
{
	struct lines lines = {};
	struct frame frame;

	for (const char *at = "kf 01 10"; *at; at++)
		lines_feed(&lines, *at);
	for (int i = 0; i < 1000; i++)
		lines_feed(&lines, ' ');
	EXPECT_STREQ("NG", outcome("tv", lines_feed(&lines, '\r'), NULL));
	for (size_t i = 0; i < sizeof("\0kf 01 1"); i++)
		lines_feed(&lines, "\0kf 01 1"[i]);
	EXPECT_STREQ("NG", outcome("tv", lines_feed(&lines, '\n'), NULL));
	EXPECT_TRUE(frame_parse("kf 01 1", true, &frame));
	EXPECT_EQ(0, frame.message.len);
}

TEST_HARNESS_MAIN
