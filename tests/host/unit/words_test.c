// SPDX-License-Identifier: GPL-2.0-only
/* lgbridge's translation, encryption and answer parser. */
#include <kselftest_harness.h>

#include "lgbridge/translate.h"

static bool parse(const char *text, struct request *request)
{
	struct frame frame = {};

	while (*text)
		frame_add(&frame, *text++);
	return frame_add(&frame, '\r') && request_parse(&frame, request);
}

/* Without the CR; "refused" if there are no words for it. */
static const char *words_for(const char *frame, bool encrypted)
{
	static struct translation translation;
	struct request request;
	char *end;

	if (!parse(frame, &request))
		return "unparsed";
	translate(&request, encrypted, &translation);
	if (translation.purpose == TO_REFUSE || translation.purpose == TO_DISOWN)
		return "refused";
	end = strchr(translation.words, '\r');
	if (!end || end[1])
		return "not one line";
	*end = '\0';
	return translation.words;
}

static const char *hex(const uint8_t *bytes, size_t length)
{
	static char text[256];

	for (size_t i = 0; i < length; i++)
		snprintf(text + 2 * i, 3, "%02x", bytes[i]);
	return text;
}

/* The answers found in these bytes, such as "OK VOL3 ". */
static const char *found_in(struct answer_reader *reader, const void *data, size_t length)
{
	static const char *const names[] = { "OK ",	  "NG ",      "VOL%u ", "MUTE%u ",
					     "STATUS%u ", "APP%02x ", "MAC " };
	static char text[256];
	struct answer answer = {};
	size_t used = 0;

	text[0] = '\0';
	for (size_t i = 0; i < length; i++) {
		if (answers_add(reader, ((const uint8_t *)data)[i], &answer))
			used += snprintf(text + used, sizeof(text) - used, names[answer.kind],
					 answer.value);
	}
	return text;
}

#define FOUND(reader, literal) found_in(reader, literal, sizeof(literal) - 1)

TEST(every_kind_of_command_has_its_words)
{
	static const char *const cases[][2] = {
		{ "ka 01 00", "POWER off" },
		{ "xb 01 11", "INPUT_SELECT catv" },
		{ "xb 01 20", "INPUT_SELECT avav1" },
		{ "kc 01 06", "ASPECT_RATIO setbyoriginal" },
		{ "kd 01 10", "SCREEN_MUTE videomuteon" },
		{ "ke 01 00", "VOLUME_MUTE on" },
		{ "kl 01 00", "OSD_SELECT off" },
		{ "km 01 01", "REMOTECONTROLER_LOCK on" },
		{ "kf 01 64", "VOLUME_CONTROL 100" },
		{ "kt 01 00", "AUDIO_BALANCE 0" },
		{ "kg 01 0A", "PICTURE_CONTRAST 10" },
		{ "kh 01 0B", "PICTURE_BRIGHTNESS 11" },
		{ "ki 01 0C", "PICTURE_COLOUR 12" },
		{ "kj 01 0D", "PICTURE_TINT 13" },
		{ "kk 01 0E", "PICTURE_SHARPNESS 14" },
		{ "xu 01 0F", "PICTURE_COLOUR_TEMPERATURE 15" },
		{ "mg 01 10", "PICTURE_BACKLIGHT 16" },
		{ "jv 01 8F", "AUDIO_EQUALIZER 5 15" },
		{ "jq 01 05", "ENERGY_SAVING screenoff" },
		{ "ma 01 02 00 00 00 00 00", "CHANNEL_SETTING_ATSC_ATV 2 antenna" },
		{ "ma 01 23 00 00 00 00 01", "CHANNEL_SETTING_ATSC_ATV 35 cable" },
		{ "ma 01 00 00 1E 00 03 22", "CHANNEL_SETTING_ATSC_DTV 30 3 antennanotphy" },
		{ "ma 01 00 01 FF 00 FF 26", "CHANNEL_SETTING_ATSC_DTV 511 255 cablenotphy" },
		{ "mb 01 00", "CHANNEL_ADD_DELETE delete" },
		{ "xt 01 00 02 01 14", "PICTURE_3D on checkboard lefttoright 20" },
		{ "xt 01 01 00 00 00", "PICTURE_3D off" },
		{ "xt 01 02 00 00 00", "PICTURE_3D 3dto2d" },
		{ "xt 01 03 00 00 0A", "PICTURE_3D 2dto3d righttoleft 10" },
		{ "xv 01 09 05", "PICTURE_3D_EXTENSION genre 5" },
		{ "ju 01 01", "KEY_ACTION autoconfig" },
		{ "mc 01 BA", "KEY_ACTION pause" },
		{ "xb 01 60", "refused" },
		{ "kr 01 10", "refused" },
		{ "mc 01 08", "refused" },
		{ "mc 01 FF", "refused" },
		{ "ma 01 03 E8 40", "refused" },
		{ "ma 01 1F 00 20 00 01 02", "refused" },
		{ "kf 01", "refused" },
		{ "kf 01 01 02", "refused" },
		{ "kf 01 01 02 03 04 05 06 07", "refused" },
		{ "kg 01 FF", "refused" },
		{ "jv 01 FF", "refused" },
		{ "xv 01 01 FF", "refused" },
		{ "kf 01 100", "unparsed" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ(cases[i][1], words_for(cases[i][0], false));
		EXPECT_STREQ(cases[i][1], words_for(cases[i][0], true));
	}
}

TEST(the_dialects_differ)
{
	static const char *const cases[][3] = {
		{ "ma 01 00 03 E8 00 00 66", "CHANNEL_SETTING_ATSC_DTV 1000 cablenotphy",
		  "CHANNEL_SETTING_ATSC_DTV 1000 cablemaj" },
		{ "kf 01 FF", "refused", "CURRENT_VOL" },
		{ "ke 01 FF", "refused", "MUTE_STATE" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ(cases[i][1], words_for(cases[i][0], false));
		EXPECT_STREQ(cases[i][2], words_for(cases[i][0], true));
	}
}

TEST(only_a_fitting_answer_becomes_a_reply)
{
	static const struct {
		const char *frame;
		struct answer answer;
		const char *reply;
	} cases[] = {
		{ "xv 0A 01 0B", { ANSWER_OK, 0 }, "v 0a OK010bx" },
		{ "kf FF 00", { ANSWER_OK, 0 }, "f ff OK00x" },
		{ "kf 100 64", { ANSWER_OK, 0 }, "f 100 OK64x" },
		{ "ma FFFF 00 03 E8 00 00 66", { ANSWER_OK, 0 }, "a ffff OK0003e8000066x" },
		{ "kf 01 1E", { ANSWER_NG, 0 }, "f 01 NG00x" },
		{ "kf 01 1E", { ANSWER_VOLUME, 30 }, "" },
		{ "kf 01 FF", { ANSWER_VOLUME, 30 }, "f 01 OK1ex" },
		{ "kf 01 FF", { ANSWER_OK, 0 }, "" },
		{ "kf 01 FF", { ANSWER_MUTE, 1 }, "" },
		{ "ke 01 FF", { ANSWER_MUTE, 1 }, "e 01 OK00x" },
		{ "ke 01 FF", { ANSWER_VOLUME, 1 }, "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct translation translation;
		char reply[REPLY_SIZE] = "";
		struct request request;

		ASSERT_TRUE(parse(cases[i].frame, &request));
		translate(&request, true, &translation);
		EXPECT_EQ(*cases[i].reply != '\0',
			  translate_back(&request, translation.purpose, &cases[i].answer, reply));
		EXPECT_STREQ(cases[i].reply, reply);
	}
}

TEST(lgs_test_vector)
{
	uint8_t key[BLOCK_SIZE], iv[BLOCK_SIZE] = {}, message[SEALED_SIZE(15)];
	struct cipher cipher;

	ASSERT_TRUE(cipher_derive_key("12345678", key));
	EXPECT_STREQ("9bb99116ddc133e0b05b76d8ba713ab0", hex(key, sizeof(key)));
	ASSERT_TRUE(cipher_init(&cipher, "12345678"));
	for (int use = 0; use < 2; use++) {
		ASSERT_TRUE(cipher_seal(&cipher, iv, "VOLUME_MUTE on\r", message));
		EXPECT_STREQ("d2b21ca0ad6486cb2056a8b815033508dfe77a7de05603a59ed5316ec552fac1",
			     hex(message, sizeof(message)));
	}
	cipher_free(&cipher);
}

TEST(plain_answers_may_be_split_joined_or_too_long)
{
	struct answer_reader reader = {};

	EXPECT_STREQ("OK NG OK VOL3 MUTE1 ", FOUND(&reader, "OK\nNG\r\nOK\r\0VOL:3\nMUTE:on\n"));
	EXPECT_STREQ("", FOUND(&reader, "VOL:1"));
	EXPECT_STREQ("VOL12 ", FOUND(&reader, "2\n"));
	EXPECT_STREQ("", FOUND(&reader, "0123456789abcdefOK\n"));
	EXPECT_STREQ("", FOUND(&reader, "VOL:"));
	for (int i = 0; i < ANSWER_SIZE; i++)
		EXPECT_STREQ("", FOUND(&reader, "0"));
	EXPECT_STREQ("", FOUND(&reader, "12\n"));
	EXPECT_STREQ("", FOUND(&reader, "OKAY\nOK\0x\nVOL:\nVOL:-1\nVOL:256\nMUTE:maybe\n"));
	EXPECT_STREQ("OK ", FOUND(&reader, "OK\n"));
}

TEST(a_line_begun_before_the_command_is_not_its_answer)
{
	struct answer_reader reader = {};

	FOUND(&reader, "O");
	answers_expect(&reader);
	EXPECT_STREQ("NG ", FOUND(&reader, "K\nNG\n"));
}

FIXTURE(encrypted)
{
	struct cipher cipher;
	struct answer_reader reader;
	uint8_t message[SEALED_SIZE(128)];
};

FIXTURE_SETUP(encrypted)
{
	ASSERT_TRUE(cipher_init(&self->cipher, "ABCD1234"));
	self->reader = (struct answer_reader){ .cipher = &self->cipher };
}

FIXTURE_TEARDOWN(encrypted)
{
	cipher_free(&self->cipher);
}

static size_t seal(FIXTURE_DATA(encrypted) * self, const char *text)
{
	static uint8_t iv[BLOCK_SIZE];

	iv[0]++;
	return cipher_seal(&self->cipher, iv, text, self->message) ? SEALED_SIZE(strlen(text)) : 0;
}

TEST_F(encrypted, all_after_the_line_feed_is_discarded)
{
	static const char *const cases[][2] = {
		{ "OK\n", "OK " },
		{ "VOL:42\nNG\n", "VOL42 " },
		{ "MUTE:off\n1234567OK\n4567890123456NG\n", "MUTE0 " },
		{ "an answer of no OK\nknown kind", "" },
		{ "NG\r\n", "NG " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ(cases[i][1],
			     found_in(&self->reader, self->message, seal(self, cases[i][0])));
	}
}

TEST_F(encrypted, the_answers_to_queries_span_blocks)
{
	static const char *const cases[][2] = {
		{ "Power Status: active\n", "STATUS1 " },
		{ "Power Status: activeStandby\r\n", "STATUS0 " },
		{ "Power Status: always ready\n", "STATUS0 " },
		{ "Power Status: screen saver\n", "STATUS2 " },
		{ "APP:com.webos.app.hdmi2\nOK\n", "APP91 " },
		{ "APP:com.webos.app.hdmi4 Hot plug:Connected Signal:Yes HDCP:2.2 and more\n",
		  "APP93 " },
		{ "APP:com.webos.app.hdmi22\n", "APPff " },
		{ "APP:com.webos.app.livetv\n", "APP00 " },
		{ "APP:com.webos.app.externalinput.av2\n", "APP21 " },
		{ "APP:com.webos.app.externalinput.component\n", "APP40 " },
		{ "APP:netflix\n", "APPff " },
		{ "APP:123456789012\n", "APPff " },
		{ "APP:\n", "APPfe " },
		{ "\n", "APPfe " },
		{ "\r\n", "APPfe " },
		{ "", "APPfe " },
		{ "a8:23:FE:01:02:03\n", "MAC " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ(cases[i][1],
			     found_in(&self->reader, self->message, seal(self, cases[i][0])));
	}
}

TEST_F(encrypted, noise_after_an_empty_line_needs_a_known_key)
{
	EXPECT_STREQ("", found_in(&self->reader, self->message, seal(self, "\n\x80noise")));
	self->reader.trusts_key = true;
	answers_expect(&self->reader);
	EXPECT_STREQ("APPfe ", found_in(&self->reader, self->message, seal(self, "\n\x80noise")));
}

TEST_F(encrypted, a_message_begun_before_the_command_is_not_its_answer)
{
	for (size_t early = 1; early < 2 * BLOCK_SIZE; early++) {
		size_t length = seal(self, "OK\n");

		found_in(&self->reader, self->message, early);
		answers_expect(&self->reader);
		EXPECT_STREQ("", found_in(&self->reader, self->message + early, length - early));
		EXPECT_STREQ("NG ", found_in(&self->reader, self->message, seal(self, "NG\n")));
	}
}

TEST_F(encrypted, another_keycode_gives_nothing)
{
	static struct cipher other;

	ASSERT_TRUE(cipher_init(&other, "ABCD1235"));
	self->reader.cipher = &other;
	EXPECT_STREQ("", found_in(&self->reader, self->message, seal(self, "OK\n")));
	EXPECT_FALSE(self->reader.saw_text);
	cipher_free(&other);
}

TEST(slow_and_unrepeatable_requests_are_known_from_the_tables)
{
	static const struct {
		const char *frame;
		bool is_slow, only_once;
	} cases[] = {
		{ "xb 01 90\r", true, false },	     { "xb 01 FF\r", false, false },
		{ "ma 01 00 01 10\r", true, false }, { "fk 01 02\r", true, true },
		{ "mc 01 E6\r", false, true },	     { "ka 01 02\r", false, true },
		{ "ka 01 01\r", false, false },	     { "sn 01 52 01\r", false, true },
		{ "sn 01 A3 01\r", false, false },
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
		struct frame frame = {};
		struct request request;

		for (const char *byte = cases[i].frame; *byte; byte++)
			frame_add(&frame, *byte);
		ASSERT_TRUE(request_parse(&frame, &request));
		EXPECT_EQ(cases[i].is_slow, request_is_slow(&request));
		EXPECT_EQ(cases[i].only_once, request_is_only_once(&request));
	}
}

TEST(an_app_id_is_one_word_of_one_command)
{
	char longest[128];

	EXPECT_STREQ("APP_LAUNCH cdp-30", words_for("@p 01 =cdp-30", true));
	EXPECT_STREQ("PICTURE_MODE filmMaker", words_for("@o 01 06", true));
	EXPECT_STREQ("PICTURE_MODE normal", words_for("@o 01 01", true));
	EXPECT_STREQ("refused", words_for("@p 01 =netflix", false));
	EXPECT_STREQ("refused", words_for("kf 01 =netflix", true));
	EXPECT_STREQ("unparsed", words_for("@p 01 =", true));
	EXPECT_STREQ("unparsed", words_for("@p 01 =a b", true));
	EXPECT_STREQ("unparsed", words_for("@p 01 =a\nPOWER", true));

	snprintf(longest, sizeof(longest), "@p 01 =%064d", 7);
	EXPECT_STREQ(longest + strlen("@p 01 ="), words_for(longest, true) + strlen("APP_LAUNCH "));
	snprintf(longest, sizeof(longest), "@p 01 =%065d", 7);
	EXPECT_STREQ("unparsed", words_for(longest, true));
}

TEST(a_space_may_follow_each_colon)
{
	struct answer_reader reader = {};

	EXPECT_STREQ("APP90 VOL12 MUTE1 APPfe APPfe ",
		     FOUND(&reader, "APP: com.webos.app.hdmi1 HDCP: 2.2\nVOL: 12\nMUTE: on\n"
				    "APP: Hot plug: Connected\nAPP: HDCP: 2.2\n"));
}

TEST_HARNESS_MAIN
