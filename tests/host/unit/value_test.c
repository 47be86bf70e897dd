// SPDX-License-Identifier: GPL-2.0-only
/* Values: each survives text, bytes and text again, however it is typed. */

#include <kselftest_harness.h>

#include "port/profiles.h"
#include "protocol/choice.h"
#include "protocol/value.h"

#define ROUNDS 2000

static unsigned int seed = 1;

static unsigned int pick(unsigned int min, unsigned int max)
{
	return min + rand_r(&seed) % (max - min + 1);
}

static const struct lg_command *command_of(lg_family_t family, const char *name)
{
	for (size_t i = 0; i < lg_command_count; i++) {
		if ((lg_commands[i].families & family) && !strcmp(lg_commands[i].name, name))
			return &lg_commands[i];
	}
	abort();
}

/* The same words with other letter case, other joiners and white space around. */
static const char *retype(const char *text)
{
	static const char *const joiners[] = { "", " ", "-", "_" };
	static const char *const margins[] = { "", " ", "\t", "\n", "\r\n" };
	static char typed[256];
	char *to = stpcpy(typed, margins[pick(0, 4)]);

	for (; *text; text++) {
		if (*text == '_')
			to = stpcpy(to, joiners[pick(0, 3)]);
		else
			*to++ = pick(0, 1) ? toupper(*text) : *text;
	}
	stpcpy(to, margins[pick(0, 4)]);
	return typed;
}

static int parse(const struct lg_command *command, lg_family_t family, const char *text,
		 struct lg_value *value)
{
	return lg_value_parse(command, family, text, strlen(text), value);
}

/* What a set answers to that message, or to a read afterwards. */
static struct lg_reply echo_of(const struct lg_message *message)
{
	struct lg_reply reply = { .ok = true };

	for (int i = 0; i < message->len; i++)
		reply.len += snprintf((char *)reply.data + reply.len, 3,
				      pick(0, 1) ? "%02x" : "%02X", message->data[i]);
	return reply;
}

static void check_round_trip(struct __test_metadata *_metadata, const struct lg_command *command,
			     lg_family_t family, const char *text)
{
	struct lg_value value;
	struct lg_reply reply;
	char back[LG_REPLY_TEXT_SIZE];
	u64 code;

	ASSERT_EQ(0, parse(command, family, retype(text), &value))
	{
		TH_LOG("for %s in %s", text, command->name);
	}
	reply = echo_of(&value.message);
	EXPECT_TRUE(lg_value_is_acknowledged(command, family, &value.message, &reply));
	ASSERT_EQ(0, lg_value_decode(command, family, &reply, &code));
	EXPECT_EQ(code, lg_value_written(command, family, &value.message));
	lg_value_format(command, family, code, back, sizeof(back));
	EXPECT_STREQ(text, back);

	reply.data[reply.len - 1] = reply.data[reply.len - 1] == '7' ? '8' : '7';
	EXPECT_FALSE(lg_value_is_acknowledged(command, family, &value.message, &reply));
}

static void check_command(struct __test_metadata *_metadata, const struct lg_command *command,
			  lg_family_t family)
{
	const char *name;
	char text[64];

	/* A list takes no space inside a name, and has a test of its own. */
	for (int i = 0; command->choices && command->type != LG_TYPE_INPUTS &&
			(name = lg_value_choice_name(command, family, i));
	     i++) {
		for (int round = 0; round < 20; round++)
			check_round_trip(_metadata, command, family, name);
	}
	for (int level = command->min; command->type == LG_TYPE_LEVEL && level <= command->max;
	     level++) {
		snprintf(text, sizeof(text), "%d", level);
		check_round_trip(_metadata, command, family, text);
	}
	for (u32 code = 0; command->any_code && command->type != LG_TYPE_INPUTS && code < 0xfa;
	     code++) {
		struct lg_message message = { .len = 1, .data = { code } };

		lg_value_format(command, family, lg_value_written(command, family, &message), text,
				sizeof(text));
		check_round_trip(_metadata, command, family, text);
	}
}

TEST(levels_names_and_codes_survive)
{
	for (size_t p = 0; p < lg_profile_count; p++) {
		for (size_t c = 0; c < lg_command_count; c++) {
			if (lg_profile_has(&lg_profiles[p], &lg_commands[c]) &&
			    lg_commands[c].access != LG_R)
				check_command(_metadata, &lg_commands[c], lg_profiles[p].family);
		}
	}
}

/* Composite values are never read, so the way back to text is written here. */
static const u8 *bytes_of(lg_family_t family, const char *file, const char *text, int len)
{
	static struct lg_value value;

	if (parse(command_of(family, file), family, retype(text), &value) ||
	    value.message.len != len) {
		printf("# %s: \"%s\" did not give %d bytes\n", file, text, len);
		abort();
	}
	return value.message.data;
}

#define TEXT(buf, ...) (snprintf(buf, sizeof(buf), __VA_ARGS__), buf)

TEST(walls_bands_and_3d_modes_survive)
{
	static const char *const patterns[] = {
		"top_and_bottom",   "side_by_side",	  "checkerboard",
		"frame_sequential", "column_interleaved", "row_interleaved",
	};
	static const char *const directions[] = { "right_to_left", "left_to_right" };
	char text[64], back[64];
	const u8 *bytes;

	for (int round = 0; round < ROUNDS; round++) {
		bytes = bytes_of(LG_SIGNAGE, "tile_mode",
				 TEXT(text, "%ux%u", pick(1, 15), pick(1, 15)), 1);
		EXPECT_STREQ(text, TEXT(back, "%dx%d", bytes[0] / 16, bytes[0] % 16));

		bytes = bytes_of(LG_TV, "equalizer", TEXT(text, "%u %u", pick(1, 5), pick(0, 20)),
				 1);
		EXPECT_STREQ(text, TEXT(back, "%d %d", bytes[0] / 32 + 1, bytes[0] % 32));

		bytes = bytes_of(LG_TV, "3d_mode",
				 TEXT(text, "on %s %s %u", patterns[pick(0, 5)],
				      directions[pick(0, 1)], pick(0, 20)),
				 4);
		EXPECT_STREQ(text, TEXT(back, "%s %s %s %d", bytes[0] ? "?" : "on",
					patterns[bytes[1]], directions[bytes[2]], bytes[3]));
	}
}

TEST(channels_survive)
{
	/* The numbers: physical, major and minor, each 0 if the source has none. */
	static const struct {
		const char *name;
		int code, len;
		unsigned int physical, major, minor;
	} sources[] = {
		{ "analog", 0x00, 3, 0, 199, 0 },
		{ "analog_cable", 0x80, 3, 0, 199, 0 },
		{ "dvb_t", 0x10, 3, 0, 9999, 0 },
		{ "dvb_t_radio", 0x20, 3, 0, 9999, 0 },
		{ "dvb_s", 0x40, 3, 0, 9999, 0 },
		{ "dvb_s_radio", 0x50, 3, 0, 9999, 0 },
		{ "dvb_c", 0x90, 3, 0, 9999, 0 },
		{ "dvb_c_radio", 0xa0, 3, 0, 9999, 0 },
		{ "ntsc", 0x00, 6, 69, 0, 0 },
		{ "ntsc_cable", 0x01, 6, 135, 0, 0 },
		{ "atsc", 0x22, 6, 0, 9999, 9999 },
		{ "isdb_t", 0x02, 6, 0, 9999, 9999 },
		{ "atsc_cable", 0x26, 6, 0, 9999, 9999 },
		{ "atsc_cable", 0x66, 6, 0, 9999, 0 },
		{ "atsc_physical", 0x02, 6, 69, 9999, 9999 },
		{ "atsc_cable_physical", 0x06, 6, 135, 9999, 9999 },
		{ "bs", 0x07, 6, 0, 9999, 0 },
		{ "cs1", 0x08, 6, 0, 9999, 0 },
		{ "cs2", 0x09, 6, 0, 9999, 0 },
	};

	for (int round = 0; round < ROUNDS; round++) {
		typeof(&sources[0]) source = &sources[round % ARRAY_SIZE(sources)];
		unsigned int physical = source->physical ? pick(2, source->physical) : 0;
		unsigned int major = pick(0, source->major), minor = pick(0, source->minor);
		char text[64], *end = stpcpy(text, source->name);
		const u8 *bytes;

		if (source->physical)
			end += sprintf(end, " %u", physical);
		if (source->major)
			end += sprintf(end, " %u", major);
		if (source->minor)
			sprintf(end, "%c%u", ".-"[pick(0, 1)], minor);

		bytes = bytes_of(LG_TV, "channel", text, source->len);
		EXPECT_EQ(source->code, bytes[source->len - 1]);
		if (source->len == 6) {
			EXPECT_EQ(physical, *bytes++);
			EXPECT_EQ(minor, bytes[2] * 256U + bytes[3]);
		}
		EXPECT_EQ(major, bytes[0] * 256U + bytes[1]);
	}
}

TEST(bad_composites_are_refused)
{
	static const struct {
		const char *file, *text;
	} cases[] = {
		{ "tile_mode", "0x1" },
		{ "tile_mode", "1x0" },
		{ "tile_mode", "16x1" },
		{ "tile_mode", "1x16" },
		{ "tile_mode", "2" },
		{ "tile_mode", "2x2x2" },
		{ "tile_mode", "on" },
		{ "equalizer", "0 0" },
		{ "equalizer", "6 0" },
		{ "equalizer", "1 21" },
		{ "equalizer", "1" },
		{ "equalizer", "1 +2" },
		{ "3d_mode", "on" },
		{ "3d_mode", "off 1" },
		{ "3d_mode", "2d_to_3d 21" },
		{ "3d_mode", "on checkerboard 5" },
		{ "3d_mode", "3d_to_2d 5" },
		{ "3d_mode", "on checkerboard left_to_right 21" },
		{ "channel", "5" },
		{ "channel", "analog 200" },
		{ "channel", "dvb_t" },
		{ "channel", "dvb_t 10000" },
		{ "channel", "dvb_t 1.1" },
		{ "channel", "dvb_t -1" },
		{ "channel", "ntsc 1" },
		{ "channel", "ntsc 70" },
		{ "channel", "ntsc_cable 0" },
		{ "channel", "ntsc_cable 136" },
		{ "channel", "atsc 30" },
		{ "channel", "isdb_t 30" },
		{ "channel", "atsc 30." },
		{ "channel", "atsc 10000.1" },
		{ "channel", "atsc 1.10000" },
		{ "channel", "atsc_physical 32.1" },
		{ "channel", "cs130" },
	};
	struct lg_value value;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		lg_family_t family = cases[i].file[0] == 't' ? LG_SIGNAGE : LG_TV;

		EXPECT_EQ(-EINVAL,
			  parse(command_of(family, cases[i].file), family, cases[i].text, &value))
		{
			TH_LOG("for %s", cases[i].text);
		}
	}
}

TEST(replies_that_make_no_sense)
{
	static const struct {
		const char *file, *data;
	} cases[] = {
		{ "volume", "" },      { "volume", "65" },	{ "volume", "000a" },
		{ "volume", "1g" },    { "tile_id", "00" },	{ "input", "ff" },
		{ "signal", "01" },    { "signal", "0301" },	{ "signal", "020001" },
		{ "temperature", "" }, { "temperature", "-5" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lg_reply reply = { .ok = true, .len = strlen(cases[i].data) };
		u64 code;

		memcpy(reply.data, cases[i].data, reply.len);
		EXPECT_EQ(-EBADMSG, lg_value_decode(command_of(LG_SIGNAGE, cases[i].file),
						    LG_SIGNAGE, &reply, &code))
		{
			TH_LOG("for %s in %s", cases[i].data, cases[i].file);
		}
	}
}

TEST(no_profile_has_a_file_twice)
{
	for (size_t i = 0; i < lg_command_count; i++) {
		for (size_t j = 0; j < i; j++)
			EXPECT_FALSE((lg_commands[i].families & lg_commands[j].families) &&
				     !strcmp(lg_commands[i].name, lg_commands[j].name));
	}
}

/* The driver counts on both. */
TEST(every_profile_reads_power_and_has_one_first_probe)
{
	for (size_t i = 0; i < lg_profile_count; i++) {
		unsigned int probes[LG_PROBE_SPARE + 1] = {};

		EXPECT_EQ(LG_POWER_COMMAND, lg_profile_command(&lg_profiles[i], "power"));
		for (size_t c = 0; c < lg_command_count; c++) {
			if (lg_profile_has(&lg_profiles[i], &lg_commands[c]) &&
			    lg_commands[c].access == LG_RW)
				probes[lg_commands[c].probe]++;
		}
		EXPECT_EQ(1, probes[LG_PROBE_FIRST]);
		EXPECT_GE(1, probes[LG_PROBE_SPARE]);
	}
}

TEST(only_these_requests_switch_a_set)
{
	char found[128] = "", *end = found;

	for (char opcode[3] = "aa"; opcode[0] <= 'z'; opcode[0]++) {
		for (opcode[1] = 'a'; opcode[1] <= 'z'; opcode[1]++) {
			for (int code = 0; code <= UINT8_MAX; code++) {
				if (lg_effect_of(LG_ANY_FAMILY, opcode, code))
					end += scnprintf(end, found + sizeof(found) - end,
							 "%s%02x ", opcode, code);
			}
		}
	}
	EXPECT_STREQ("ka00 ka01 ka02 mc08 mcc4 mcc5 ", found);
	EXPECT_EQ(LG_EFFECT_OFF, lg_effect_of(LG_TV, "ka", 0x00));
	EXPECT_EQ(LG_EFFECT_ON, lg_effect_of(LG_TV, "ka", 0x01));
	EXPECT_EQ(LG_EFFECT_NONE, lg_effect_of(LG_TV, "ka", 0x02));
	EXPECT_EQ(LG_EFFECT_RESTART, lg_effect_of(LG_SIGNAGE, "ka", 0x02));
	EXPECT_EQ(LG_EFFECT_KEY_TOGGLE, lg_effect_of(LG_TV, "mc", 0x08));
	EXPECT_EQ(LG_EFFECT_KEY_ON, lg_effect_of(LG_TV, "mc", 0xc4));
	EXPECT_EQ(LG_EFFECT_KEY_OFF, lg_effect_of(LG_TV, "mc", 0xc5));
}

TEST(the_programs_name_every_profile)
{
	char names[128], *end = names;

	for (size_t i = 0; i < lg_profile_count; i++)
		end += sprintf(end, "%s%s", i ? " " : "", lg_profiles[i].name);
	EXPECT_STREQ(names, PROFILE_NAMES);
}

TEST_HARNESS_MAIN
