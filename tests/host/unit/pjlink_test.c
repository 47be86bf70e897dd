// SPDX-License-Identifier: GPL-2.0-only
/* PJLink's logins, commands and input codes. rooms_test.c has them at work. */
#include "base/message.h"
#include "lgdisplayd/pjlink/commands.h"
#include "lgdisplayd/pjlink/inputs.h"
#include "lgdisplayd/pjlink/login.h"
#include "protocol/profile.h"
#include "rig/suite.h"
#include "sets/files.h"

#define PASSWORD "JBMIAProjectorLink"

static struct set set;
static const char *known_file, *known_value;

static const char *value_of(const struct projector *projector UNUSED, const char *file)
{
	return known_file && !strcmp(file, known_file) ? known_value : NULL;
}

static struct projector projector = { &set, "Room", PHASE_ON, .value = value_of };

static void use_set(const char *profile, const char *inputs)
{
	set_free(&set);
	set = make_set("a", "", profile, 1);
	set.inputs = inputs_of(inputs, find_profile(profile), NULL);
}

/* The reply without its CR, or the writes. */
static const char *outcome(const char *line)
{
	static char *said;
	struct scene writes __free(scene) = {};
	struct pjlink_request request;
	char *value __free(memory) = NULL;

	if (!pjlink_parse(after_digest(line), &request))
		return "";
	value = pjlink_decide(&request, &projector, &writes);
	free(said);
	said = value ? pjlink_reply(&request, value) : NULL;
	for (size_t i = 0; i < writes.files.count; i++)
		text_add(&said, "%s=%s ", writes.files.items[i], writes.values.items[i]);
	if (said)
		said[strlen(said) - 1] = '\0';
	return said;
}

static const char *when(const char *file, const char *value, const char *line)
{
	known_file = file;
	known_value = value;
	return outcome(line);
}

TEST(md5_login)
{
	struct login login = { { .md5 = { 0x49, 0x8e, 0x4a, 0x67 } } };
	char said[LOGIN_TEXT_SIZE];

	login_greet(&login, NULL, said);
	EXPECT_STREQ("PJLINK 0\r", said);
	login_greet(&login, PASSWORD, said);
	EXPECT_STREQ("PJLINK 1 498e4a67\r", said);
	EXPECT_TRUE(login_is_right(&login, PASSWORD, "5d8409bc1c3fa39749434aa3a5c38682%1POWR ?"));
	EXPECT_TRUE(login_is_right(&login, PASSWORD, "5D8409BC1C3FA39749434AA3A5C38682%1POWR ?"));
	EXPECT_FALSE(login_is_right(&login, PASSWORD, "5d8409bc1c3fa39749434aa3a5c38683%1POWR ?"));
	EXPECT_FALSE(login_is_right(&login, PASSWORD, "5d8409bc1c3fa39749434aa3a5c386%1POWR ?"));
	EXPECT_FALSE(login_is_right(&login, PASSWORD, "%1POWR ?"));
	EXPECT_FALSE(login_is_right(&login, "other", "5d8409bc1c3fa39749434aa3a5c38682%1POWR ?"));
}

TEST(sha256_login)
{
	struct login login = { { .sha256 = { 0x3d, 0xb2, 0x5e, 0x10, 0xf6, 0x9c, 0x47, 0xa8, 0x5a,
					     0xdb, 0x24, 0xcf, 0x36, 0x18, 0x97, 0xe0 } } };
	char said[LOGIN_TEXT_SIZE],
		line[] = "c14b279e603d8a5f17e849ba360f2dc5"
			 "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692%1POWR ?";

	EXPECT_FALSE(login_is_right(&login, PASSWORD, line));
	EXPECT_TRUE(login_offer_sha256(&login, "PJLINK 2", said));
	EXPECT_STREQ("PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r", said);
	EXPECT_FALSE(login_offer_sha256(&login, "PJLINK 2", said));
	EXPECT_TRUE(login_is_right(&login, PASSWORD, line));
	for (size_t i = 0; line[i] != '%'; i++) {
		char right = line[i];

		line[i] = right == '0' ? '1' : '0';
		EXPECT_FALSE(login_is_right(&login, PASSWORD, line));
		line[i] = right;
	}
}

TEST(requests)
{
	static const char *const cases[][2] = {
		{ "%1powr ?", "%1POWR=1" },
		{ "5d8409bc1c3fa39749434aa3a5c38682%1CLSS ?", "%1CLSS=2" },
		{ "%1POWR 1", "power=on" },
		{ "%1POWR 2", "%1POWR=ERR2" },
		{ "%1POWR 10", "%1POWR=ERR2" },
		{ "%1POWR", "%1POWR=ERR2" },
		{ "%1POWR=1", "%1POWR=ERR2" },
		{ "%1POWR ??", "%1POWR=ERR2" },
		{ "%3POWR 1", "%3POWR=ERR1" },
		{ "%1ABCD ?", "%1ABCD=ERR1" },
		{ "%1PO", "" },
		{ "POWR 1", "" },
		{ "%1INPT 34", "input=hdmi4" },
		{ "%1INPT 49", "%1INPT=ERR2" },
		{ "%1INST ?", "%1INST=11 21 22 23 24 25 26 31 32 33 34 35 36 37 38 39" },
		{ "%1AVMT 31", "screen_mute=on mute=on" },
		{ "%1AVMT 10", "screen_mute=off" },
		{ "%1AVMT 21", "mute=on" },
		{ "%1AVMT 41", "%1AVMT=ERR2" },
		{ "%1LAMP ?", "%1LAMP=ERR1" },
		{ "%1NAME x", "%1NAME=ERR2" },
		{ "%1INF1 ?", "%1INF1=LG" },
		{ "%1INF2 ?", "%1INF2=" },
		{ "%1SVOL 1", "%1SVOL=ERR1" },
		{ "%2SVOL 0", "volume=-1" },
		{ "%2SVOL ?", "%2SVOL=ERR2" },
		{ "%2INNM ?31", "%2INNM=hdmi1" },
		{ "%2INNM ?", "%2INNM=ERR2" },
		{ "%2IRES ?", "%2IRES=*" },
		{ "%2RRES ?", "%2RRES=ERR1" },
		{ "%2FILT ?", "%2FILT=ERR1" },
		{ "%2MVOL 1", "%2MVOL=ERR1" },
		{ "%2FREZ 1", "%2FREZ=ERR1" },
		{ "%2RLMP ?", "%2RLMP=" },
		{ "%2RFIL ?", "%2RFIL=" },
	};

	use_set("tv", NULL);
	for_each_item(item, cases)
		EXPECT_STREQ((*item)[1], outcome((*item)[0]));
	EXPECT_STREQ("%1AVMT=11", when("screen_mute", "video", "%1AVMT ?"));
	EXPECT_STREQ("%1AVMT=21", when("mute", "on", "%1AVMT ?"));
	EXPECT_STREQ("%2IRES=-", when("signal", "absent", "%2IRES ?"));
	EXPECT_STREQ("%1LAMP=99999 1", when("elapsed_hours", "123456", "%1LAMP ?"));
	projector_add_faults(&projector, "lamp no_signal temperature_sensor");
	EXPECT_STREQ("%1ERST=021001", outcome("%1ERST ?"));
}

TEST(text_cannot_break_a_reply)
{
	projector.name = "a=b\r%1POWR";
	EXPECT_STREQ("%1NAME=a-b %1POWR", outcome("%1NAME ?"));
	projector.name = "ERR3";
	EXPECT_STREQ("%1NAME=ERR3 ", outcome("%1NAME ?"));
	EXPECT_STREQ("%2SNUM=0123456789012345678901234567890",
		     when("serial_number", "0123456789012345678901234567890é", "%2SNUM ?"));
}

TEST(input_codes_follow_the_key_inputs)
{
	use_set("signage2018", "hdmi2_pc:PC #2, player, ops, dp, dp_pc, 0x77");
	EXPECT_STREQ("%1INST=32 35 36 37 38 41", outcome("%1INST ?"));
	EXPECT_STREQ("input=hdmi2_pc", outcome("%1INPT 32"));
	EXPECT_STREQ("input=0x77", outcome("%1INPT 38"));
	EXPECT_STREQ("%1INPT=ERR2", outcome("%1INPT 31"));
	EXPECT_STREQ("%2INNM=PC #2", outcome("%2INNM ?32"));
	EXPECT_STREQ("%1INPT=32", when("input", "hdmi2", "%1INPT ?"));
	EXPECT_STREQ("%1INPT=31", when("input", "hdmi1", "%1INPT ?"));
	EXPECT_STREQ("%1INPT=59", when("input", "dvi", "%1INPT ?"));
	use_set("signage", NULL);
	EXPECT_STREQ("%1INPT=35", when("input", "dp_pc", "%1INPT ?"));
	EXPECT_STREQ("%2INPT=3B", when("input", "dp_pc", "%2INPT ?"));
	EXPECT_STREQ("%1INPT=ERR2", outcome("%1INPT 3B"));
	EXPECT_STREQ("input=dp_pc", outcome("%2INPT 3b"));
}

TEST(every_input_of_every_profile_has_a_code)
{
	for (size_t i = 0; i < lg_profile_count; i++) {
		struct set any = make_set("a", "", lg_profiles[i].name, 1);
		struct strings menu __free(strings) = file_menu(&any, "input", false);
		struct input_codes inputs __free(input_codes) = input_codes_of(&any);

		EXPECT_EQ(0, strncmp(input_with_code(&inputs, '1', "31"), "hdmi", 4));
		for_each_string(name, &menu)
			EXPECT_STREQ(
				name,
				input_with_code(&inputs, '2', code_of_input(&inputs, '2', name)) ?:
					"");
	}
}

TEST_HARNESS_MAIN
