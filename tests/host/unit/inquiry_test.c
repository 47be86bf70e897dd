// SPDX-License-Identifier: GPL-2.0-only
/* What lgbridge asks TVs that differ in their queries, and what it makes of the answers. */
#include <kselftest_harness.h>

#include "base/text.h"
#include "lgbridge/inquiry.h"

/* How a TV answers each query, and all other words. NULL is silence. */
struct manner {
	const char *status, *app, *mute, *other;
};

#define ACTIVE "Power Status: active"
#define STANDBY "Power Status: activeStandby"
#define HDMI2 "APP:com.webos.app.hdmi2"
#define MUTE "MUTE:off"

static const char *answer_to(const struct manner *manner, const char *words)
{
	if (starts_with(words, "POWER_STATUS"))
		return manner->status;
	if (starts_with(words, "CURRENT_APP"))
		return manner->app;
	return starts_with(words, "MUTE_STATE") ? manner->mute : manner->other;
}

static void hear(struct inquiry *inquiry, struct tv *tv, const char *line)
{
	struct answer_reader reader = {};
	struct answer answer = { .kind = ANSWER_APP, .value = APP_NONE, .is_blank = true };

	/* An empty line is an answer only when it is encrypted. */
	if (!*line) {
		inquiry_take(inquiry, tv, &answer);
		return;
	}
	while (*line)
		answers_add(&reader, *line++, &answer);
	if (answers_add(&reader, '\n', &answer))
		inquiry_take(inquiry, tv, &answer);
}

/* The questions, each followed by a comma, and then the reply. */
static const char *story(struct tv *tv, const char *opcode, uint8_t data, struct manner manner)
{
	struct request request = { { opcode[0], opcode[1] }, 1, { data }, 1 };
	struct inquiry inquiry;
	static char text[256];
	char *end = text;

	inquiry_begin(&inquiry, tv, &request);
	while (inquiry_has_more(&inquiry)) {
		const char *words = inquiry_ask(&inquiry, tv);

		end = stpcpy(end, words);
		end[-1] = ',';
		if (answer_to(&manner, words))
			hear(&inquiry, tv, answer_to(&manner, words));
	}
	inquiry_take_silence(&inquiry, tv, true);
	stpcpy(end, inquiry.reply);
	return text;
}

#define STORY(opcode, data, ...) story(&tv, opcode, data, (struct manner){ __VA_ARGS__ })

TEST(power_comes_from_the_status)
{
	struct tv tv = { .encrypted = true };

	EXPECT_STREQ("MUTE_STATE,POWER_STATUS,a 01 OK01x",
		     STORY("ka", LG_READ, ACTIVE, HDMI2, MUTE));
	EXPECT_STREQ("POWER_STATUS,a 01 OK00x", STORY("ka", LG_READ, STANDBY, HDMI2, MUTE));
	EXPECT_STREQ("POWER_STATUS,CURRENT_APP,a 01 OK01x",
		     STORY("ka", LG_READ, "Power Status: new", HDMI2, MUTE));
}

TEST(a_query_that_the_tv_lacks_is_tried_once)
{
	static const char *const refusals[] = { "NG", NULL };

	for (size_t i = 0; i < 2; i++) {
		struct tv tv = { .encrypted = true };
		const char *no = refusals[i];

		EXPECT_STREQ("MUTE_STATE,POWER_STATUS,CURRENT_APP,a 01 OK01x",
			     STORY("ka", LG_READ, no, HDMI2, MUTE));
		EXPECT_STREQ("CURRENT_APP,a 01 OK00x", STORY("ka", LG_READ, no, "APP:", MUTE));

		tv = (struct tv){ .encrypted = true };
		EXPECT_STREQ("MUTE_STATE,POWER_STATUS,CURRENT_APP,MUTE_STATE,a 01 OK01x",
			     STORY("ka", LG_READ, no, no, MUTE));
		EXPECT_STREQ("MUTE_STATE,a 01 OK01x", STORY("ka", LG_READ, no, no, MUTE));
		EXPECT_STREQ("MUTE_STATE,b 01 NG00x", STORY("xb", LG_READ, no, no, MUTE));
	}
}

TEST(a_tv_that_fails_everything_is_not_taken_to_lack_anything)
{
	struct tv tv = { .encrypted = true };

	STORY("ka", LG_READ, NULL);
	EXPECT_NE(NULL, strstr(STORY("ka", LG_READ, "NG", "NG", "NG"), ",a 01 NG00x"));
	EXPECT_STREQ("MUTE_STATE,POWER_STATUS,a 01 OK00x",
		     STORY("ka", LG_READ, STANDBY, NULL, MUTE));
}

TEST(a_tv_that_has_told_its_power_is_never_taken_to_be_on_for_answering)
{
	struct tv tv = { .encrypted = true };

	STORY("ka", LG_READ, ACTIVE, HDMI2, MUTE);
	EXPECT_STREQ("POWER_STATUS,CURRENT_APP,MUTE_STATE,a 01 NG00x",
		     STORY("ka", LG_READ, "NG", NULL, MUTE));
	EXPECT_STREQ("POWER_STATUS,a 01 OK01x", STORY("ka", LG_READ, ACTIVE, HDMI2, MUTE));
}

TEST(on_succeeds_only_when_the_tv_says_so)
{
	static const char *const answers[] = { "OK", "NG", NULL };

	for (size_t i = 0; i < 3; i++) {
		struct tv tv = { .encrypted = true, .awake = true };

		EXPECT_STREQ("POWER on,POWER_STATUS,",
			     STORY("ka", 1, STANDBY, NULL, MUTE, answers[i]));
		EXPECT_STREQ("POWER on,POWER_STATUS,a 01 OK01x",
			     STORY("ka", 1, ACTIVE, NULL, MUTE, answers[i]));
	}
}

TEST(a_tv_that_is_going_off_is_not_believed_until_it_has_said_so)
{
	struct tv tv = { .encrypted = true };

	STORY("ka", LG_READ, ACTIVE, HDMI2, MUTE);
	EXPECT_STREQ("POWER off,a 01 OK00x", STORY("ka", 0, ACTIVE, HDMI2, MUTE, "OK"));
	EXPECT_STREQ("POWER_STATUS,a 01 OK00x", STORY("ka", LG_READ, ACTIVE, HDMI2, MUTE));
	EXPECT_STREQ("POWER on,POWER_STATUS,", STORY("ka", 1, ACTIVE, HDMI2, MUTE, "NG"));
	STORY("ka", LG_READ, NULL);
	EXPECT_STREQ("POWER_STATUS,a 01 OK00x", STORY("ka", LG_READ, ACTIVE));
	STORY("ka", LG_READ, STANDBY);
	EXPECT_STREQ("POWER_STATUS,a 01 OK01x", STORY("ka", LG_READ, ACTIVE));
}

TEST(a_refused_off_succeeds_in_standby_alone)
{
	struct tv tv = { .encrypted = true, .awake = true };

	EXPECT_STREQ("POWER off,MUTE_STATE,POWER_STATUS,a 01 NG00x",
		     STORY("ka", 0, ACTIVE, NULL, MUTE, "NG"));
	EXPECT_STREQ("POWER off,MUTE_STATE,POWER_STATUS,a 01 OK00x",
		     STORY("ka", 0, STANDBY, NULL, MUTE, "NG"));
	EXPECT_STREQ("POWER off,MUTE_STATE,POWER_STATUS,CURRENT_APP,MUTE_STATE,a 01 OK00x",
		     STORY("ka", 0, .other = "NG"));
	EXPECT_STREQ("POWER off,", STORY("ka", 0, NULL));
}

TEST(only_an_input_is_an_input)
{
	struct tv tv = { .encrypted = true, .awake = true };

	EXPECT_STREQ("CURRENT_APP,b 01 OK91x", STORY("xb", LG_READ, .app = HDMI2));
	EXPECT_STREQ("CURRENT_APP,b 01 NG00x", STORY("xb", LG_READ, .app = "APP:netflix"));
	EXPECT_STREQ("CURRENT_APP,b 01 NG00x", STORY("xb", LG_READ, .app = "APP:"));
}

TEST(the_plain_dialect_has_only_the_empty_line)
{
	struct tv tv = {};

	EXPECT_STREQ(",a 01 OK01x", STORY("ka", LG_READ, .other = "NG"));
	EXPECT_STREQ(",a 01 OK01x", STORY("ka", 1, .other = "NG"));
	EXPECT_STREQ(",e 01 NG02x", STORY("ke", LG_READ, .other = "NG"));
	EXPECT_STREQ(",g 01 NG00x", STORY("kg", LG_READ, .other = "NG"));
	EXPECT_STREQ(",", STORY("ka", LG_READ, NULL));
}

TEST(a_tv_that_answers_everything_with_an_empty_line_is_in_standby)
{
	struct tv tv = { .encrypted = true };

	EXPECT_STREQ("MUTE_STATE,POWER_STATUS,CURRENT_APP,a 01 OK00x",
		     STORY("ka", LG_READ, "", "", "", ""));
	EXPECT_STREQ("CURRENT_VOL,f 01 NG00x", STORY("kf", LG_READ, "", "", "", ""));
	EXPECT_STREQ("KEY_ACTION pause,c 01 NG00x", STORY("mc", 0xba, "", "", "", ""));
	EXPECT_TRUE(ends_with(STORY("ka", 0, "", "", "", ""), "a 01 OK00x"));
	EXPECT_TRUE(ends_with(STORY("ka", LG_READ, ACTIVE, HDMI2, MUTE), "a 01 OK01x"));

	tv = (struct tv){ .encrypted = true, .lacks = BIT(ASK_STATUS) | BIT(ASK_APP) };
	EXPECT_STREQ("MUTE_STATE,a 01 OK00x", STORY("ka", LG_READ, "", "", "", ""));
}

TEST(an_empty_line_from_a_tv_that_is_on_says_neither_off_nor_refused)
{
	struct tv tv = { .encrypted = true };

	EXPECT_TRUE(ends_with(STORY("ka", LG_READ, "", HDMI2, MUTE), "a 01 OK01x"));
	EXPECT_STREQ("KEY_ACTION ok,", STORY("mc", 0x44, "", HDMI2, MUTE, ""));
}

TEST(slowplay_is_sent_only_after_pause_is_refused)
{
	struct tv tv = { .encrypted = true };

	EXPECT_STREQ("KEY_ACTION pause,c 01 OKbax", STORY("mc", 0xba, .other = "OK"));
	EXPECT_STREQ("KEY_ACTION pause,", STORY("mc", 0xba, .other = NULL));
	EXPECT_STREQ("KEY_ACTION pause,KEY_ACTION slowplay,c 01 NG00x",
		     STORY("mc", 0xba, .other = "NG"));
	EXPECT_STREQ("KEY_ACTION stop,c 01 NG00x", STORY("mc", 0xb1, .other = "NG"));
}

TEST(the_app_is_told_with_no_x_and_only_if_it_is_an_id)
{
	struct tv tv = { .encrypted = true, .awake = true };

	EXPECT_STREQ("CURRENT_APP,p 01 OKnetfli*x", STORY("@p", LG_READ, .app = "APP: netflix"));
	EXPECT_STREQ("CURRENT_APP,p 01 NG00x", STORY("@p", LG_READ, .app = "APP:"));
	EXPECT_STREQ("CURRENT_APP,p 01 NG00x", STORY("@p", LG_READ, .app = "APP:<b>"));
}

TEST_HARNESS_MAIN
