// SPDX-License-Identifier: GPL-2.0-only
/* lgsim's sets and wire, on a clock that the test moves. */
#include <kselftest_harness.h>

#include "lgsim/frames.h"
#include "lgsim/orders.h"
#include "lgsim/reply.h"
#include "lgsim/wire.h"
#include "lgsim/words.h"

#define MAX_STEPS 16

static nanoseconds now = SECOND;
static struct bytes heard, told;

static void hear(const struct bytes *bytes)
{
	bytes_add(&heard, bytes->data, bytes->length);
}

/* Sets 1 to 6 are of the six families. */
static void start(unsigned int baud, void (*protocol)(const struct bytes *, nanoseconds))
{
	for (unsigned int id = 1; id <= 6; id++)
		set_create(id, 1 << (id - 1));
	set_create(1000, SIGNAGE);
	chaos_seed(1);
	wire_init(baud, (struct wire_ends){ protocol, hear });
}

static const char *wait_us(long long microseconds)
{
	bytes_clear(&heard);
	now += microseconds * 1000;
	wire_run(now);
	return bytes_text(&heard);
}

static const char *ask(const char *line)
{
	wire_receive(line, strlen(line), now);
	wire_receive("\r", 1, now);
	return wait_us(0);
}

static const char *tell(const char *command)
{
	SCOPED struct bytes line = { 0 };

	bytes_printf(&line, "%s", command);
	bytes_clear(&told);
	orders_run(line.data, now, &told);
	return bytes_text(&told);
}

/* A step is "ACTION|RESULT". The action is a request, "!COMMAND" or "+MILLISECONDS". */
FIXTURE(story){};

FIXTURE_VARIANT(story)
{
	bool words;
	const char *steps[MAX_STEPS];
};

FIXTURE_SETUP(story)
{
	start(0, variant->words ? words_receive : frames_receive);
}

FIXTURE_TEARDOWN(story)
{
}

#define STORY(name, ...)                 \
	FIXTURE_VARIANT_ADD(story, name) \
	{                                \
		false,                   \
		{                        \
			__VA_ARGS__      \
		}                        \
	}
#define WORD_STORY(name, ...)            \
	FIXTURE_VARIANT_ADD(story, name) \
	{                                \
		true,                    \
		{                        \
			__VA_ARGS__      \
		}                        \
	}

/* clang-format off */
STORY(state, "ka 01 FF|a 01 OK00x", "kf 01 FF|f 01 OK0ax", "kf 01 1E|f 01 OK1ex",
      "kf 01 ff|f 01 OK1ex", "kf 02 FF|f 02 OK0ax", "!get 1 kf|ok 1e", "kb 04 FF|b 04 OK08x",
      "dl 3E8 FF|l 3e8 OK1c2ax", "sv 06 02 FF|v 06 OK0201x", "xv 01 01 0A|v 01 OK010ax",
      "!get 1 xv01|ok 0a", "!put 6 fy a b\\xff|ok", "fy 06 FF|y 06 OKa b\xffx");
STORY(refusals, "kf 01 65|f 01 NG00x", "kf 03 65|f 03 NG01x", "xu 03 FF|u 03 NG02x",
      "kt 05 FF|t 05 NG00x", "kk 01 33|k 01 NG00x", "kk 02 33|k 02 OK33x", "xb 01 A6|b 01 OKa6x",
      "dn 04 01|n 04 NG00x", "ma 01 FF|a 01 NG00x", "kf 01 1|f 01 NG00x", "kf 07 FF|", "hello|",
      "!get 1 kf|ok 0a");
STORY(composites, "ma 01 03 E8 40|a 01 OK03e840x", "ma 01 00 C8 00|a 01 NG00x",
      "ma 01 1F 00 20 00 01 02|a 01 OK1f0020000102x", "ma 01 01 00 00 00 00 00|a 01 NG00x",
      "jv 01 8F|v 01 OK8fx", "jv 01 95|v 01 NG00x", "xt 01 00 05 01 14|t 01 OK00050114x",
      "xt 01 01 00 00 01|t 01 NG00x", "dd 04 32|d 04 OK32x", "dd 04 62|d 04 NG00x",
      "dd 06 10|d 06 NG00x");
STORY(ff_can_be_a_write, "dd 06 FF|d 06 OKffx", "!get 6 dd|ok ff", "mc 01 FF|c 01 OKffx",
      "!get 1 mc|ok ff");
STORY(keys, "mc 01 08|c 01 OK08x", "!get 1 ka|ok 01", "!press 1 power_off|ok", "!get 1 ka|ok 00",
      "!press 1-2 volume_up|ok", "!get 2 kf|ok 0b", "!press 1 mute|ok", "!get 1 ke|ok 00",
      "!put 1 kf 64|ok", "!press 1 volume_up|ok", "!get 1 kf|ok 64", "mc 05 02|c 05 OK02x");
STORY(broadcast, "!quirk 2-6 dead on|ok", "kf 00 14|f 01 OK14xf 3e8 OK14x", "!get 1000 kf|ok 14",
      "!get 2 kf|ok 0a");
STORY(standby, "!quirk 1 standby_silent 1|ok", "ka 01 FF|", "kf 01 01|", "mc 01 C4|c 01 OKc4x",
      "kf 01 FF|f 01 OK0ax", "ka 01 00|a 01 OK00x", "ka 01 01|a 01 OK01x",
      "!quirk 1 silent_off on|ok", "ka 01 00|", "!get 1 ka|ok 00");
STORY(warm_up, "!quirk 1 warmup_ms 100|ok", "ka 01 01|a 01 OK01x", "+99|", "ka 01 FF|", "+1|",
      "kf 01 FF|f 01 OK0ax", "ka 01 00|a 01 OK00x", "!quirk 1 ack_after_boot on|ok", "ka 01 01|",
      "+100|a 01 OK01x");
STORY(warm_up_ng, "!quirk 3 warmup_ms 100|ok", "!quirk 3 warmup_ng on|ok", "!press 3 power|ok",
      "ka 03 FF|a 03 OK01x", "kf 03 01|f 03 NG03x", "+100|", "kf 03 FF|f 03 OK0ax");
STORY(odd_answers, "!put 1 ka 01|ok", "!quirk 1 ng_when_on on|ok", "ka 01 01|a 01 NG01x",
      "!quirk 1 power_reads_off on|ok", "ka 01 FF|a 01 OK00x", "!quirk 1 input_alias on|ok",
      "xb 01 93|b 01 OK93x", "xb 01 FF|b 01 OKa3x", "!quirk 1 playback on|ok",
      "xb 01 FF|b 01 NG00x", "mc 01 44|c 01 OK44x");
STORY(not_obeyed, "!quirk 1 ignore kf|ok", "kf 01 01|", "!quirk 1 ignore off|ok",
      "!quirk 1 refuse kf:7f|ok", "kf 01 01|f 01 NG7fx", "!behave 1|ok", "!quirk 1 busy 1|ok",
      "kf 01 01|f 01 NG03x", "kf 01 FF|f 01 OK0ax", "!quirk 1 garbage on|ok",
      "kf 01 01|\xf8\x80\xf8\x80\x80\xf8", "!get 1 kf|ok 0a");
STORY(spelling, "!quirk 1 terse on|ok", "kf 01 FF|f 1 OKax", "km 01 02|m 1 NGx",
      "!quirk 1000 upper on|ok", "kf 3e8 1e|f 3E8 OK1Ex", "!quirk 2 answer_as_zero on|ok",
      "ka 02 FF|a 00 OK00x", "!quirk 3 echo on|ok", "ka 03 01|ka 03 01\r\na 03 OK01x\r\n");
STORY(timing, "!quirk 1 delay_ms 50|ok", "!quirk 2 double_ms 20|ok", "ka 01 FF|",
      "ka 02 FF|a 02 OK00x", "+19|", "+1|a 02 OK00x", "+29|", "+1|a 01 OK00x");
STORY(collision, "!quirk 1-2 delay_ms 5|ok", "!quirk 1 collide on|ok", "ka 01 FF|", "ka 02 FF|",
      "+5|aa  0012  OOKK0000xx");
STORY(scripts, "!script 1 kf 2 10 \\xf8%r\\r|ok", "ka 01 FF|a 01 OK00x", "kf 01 01|",
      "+10|\370f 01 OK01x\r", "kf 01 02|", "kf 01 03|f 01 OK03x", "!script 1 * 0 0 -|ok",
      "kf 01 04|", "!get 1 kf|ok 04", "+10|\370f 01 OK02x\r", "!send  hi\\n|ok", "+0| hi\n");
WORD_STORY(words, "VOLUME_CONTROL 30|OK\n", "!get 1 kf|ok 1e", "VOLUME_CONTROL 101|NG\n",
	   "VOLUME_CONTROL 255|NG\n", "VOLUME_CONTROL 1 2|NG\n", "|NG\n", "CURRENT_VOL|NG\n",
	   "POWER on|NG\n", "AUDIO_EQUALIZER 5 15|OK\n", "!get 1 jv|ok 8f",
	   "CHANNEL_SETTING_ATSC_DTV 30 3 antennanotphy|OK\n", "!get 1 ma|ok 00001e000322",
	   "ENERGY_SAVING auto|OK\n", "PICTURE_BACKLIGHT 1|NG\n");
/* clang-format on */

TEST_F(story, plays)
{
	for (const char *const *step = variant->steps; *step; step++) {
		const char *expected = strchr(*step, '|') + 1, *result;
		char action[64];

		snprintf(action, expected - *step, "%s", *step);
		if (action[0] == '+')
			result = wait_us(strtol(action + 1, NULL, 10) * 1000);
		else
			result = action[0] == '!' ? tell(action + 1) : ask(action);
		ASSERT_STREQ(expected, result)
		TH_LOG("at '%s'", action);
	}
}

TEST(wrong_commands_are_errors)
{
	static const char *const wrong[] = {
		"",
		"dance",
		"get 1",
		"get 7 kf",
		"get 0 kf",
		"get 5 kt",
		"get 1 kf more",
		"put 1 kf",
		"put 1 kf \\q",
		"press 1 banana",
		"quirk 1 dead 2",
		"quirk 1 shy on",
		"quirk 1 busy x",
		"chaos 101 0",
		"behave 2-1",
		"script 1 k 1 0 -",
	};

	start(0, frames_receive);
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		EXPECT_EQ(0, strncmp(tell(wrong[i]), "error ", 6))
		TH_LOG("'%s'", wrong[i]);
	}
}

TEST(families_have_the_documented_number_of_commands)
{
	/* Signage has one file more, since power and restart share a command. */
	static const int expected[] = { 33, 24, 23, 28, 40, 57, 82 };

	for (size_t family = 0; family < ARRAY_SIZE(expected); family++) {
		int count = 0;

		for (size_t i = 0; i < command_count; i++)
			count += !!(commands[i].families & 1U << family);
		EXPECT_EQ(expected[family], count);
	}
}

TEST(a_read_takes_19_bytes_and_one_wake_up)
{
	nanoseconds asked = now;

	start(9600, frames_receive);
	ask("kf 01 01");
	EXPECT_EQ(19791, (wire_run(now) - asked) / 1000);
	wait_us(9370);
	EXPECT_STREQ("ok 0a", tell("get 1 kf"));
	wait_us(10);
	EXPECT_STREQ("ok 01", tell("get 1 kf"));
	EXPECT_STREQ("", wait_us(10410));
	EXPECT_STREQ("f 01 OK01x", wait_us(2));
	EXPECT_EQ(NEVER, wire_run(now));
}

TEST(a_split_reply_is_not_interrupted)
{
	SCOPED struct bytes all = { 0 };

	start(0, frames_receive);
	tell("quirk 1 split_ms 16");
	bytes_printf(&all, "%s", ask("ka 01 FF"));
	EXPECT_LT(all.length, 10);
	EXPECT_STREQ("", ask("ka 02 FF"));
	bytes_printf(&all, "%s", wait_us(32000));
	EXPECT_STREQ("a 01 OK00xa 02 OK00x", all.data);
}

TEST(chaos_spoils_some_replies_and_invents_none)
{
	int lost = 0, doubled = 0, noisy = 0;

	start(9600, frames_receive);
	tell("chaos 10 100");
	for (int i = 0; i < 1000; i++) {
		const char *text;
		int replies = 0;

		ask("kf 01 FF");
		text = wait_us(300000);
		noisy += text[0] & 0x80 ? 1 : 0;
		for (; (text = strstr(text, "OK")); text++, replies++)
			ASSERT_EQ(0, strncmp(text - 5, "f 01 OK0ax", 10));
		lost += replies == 0;
		doubled += replies == 2;
	}
	EXPECT_TRUE(lost > 140 && lost < 240);
	EXPECT_TRUE(doubled > 40 && doubled < 120);
	EXPECT_TRUE(noisy > 40 && noisy < 120);

	tell("behave all");
	for (int i = 0; i < 50; i++) {
		ask("kf 01 FF");
		ASSERT_STREQ("f 01 OK0ax", wait_us(20000));
	}
}

TEST_HARNESS_MAIN
