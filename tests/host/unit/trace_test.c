// SPDX-License-Identifier: GPL-2.0-only
/* lgctl trace's words for the lines of the driver's tracepoints. */
#include <kselftest_harness.h>

#include "base/message.h"
#include "display/power.h"
#include "lgctl/trace/words.h"
#include "port/profiles.h"
#include "wire/verdict.h"

#define START "             cat-93      [000] .....    12.345678: lgdisplay_"

/* With runs of spaces as one. */
static const char *words(const char *profile, const char *line)
{
	static struct meaning last;
	static char squeezed[256];
	struct event event;
	char *text __free(memory) = parse_event(line, &event) ?
					    event_in_words(&event, find_profile(profile), &last) :
					    NULL;
	char *end = squeezed;

	for (const char *at = text ?: "nothing"; *at; at++) {
		if (*at != ' ' || at[1] != ' ')
			*end++ = *at;
	}
	*end = '\0';
	return squeezed;
}

#define FRAME(profile, frame) words(profile, START "tx: ttyS1: " frame)
#define REPLY(profile, verdict, reply) \
	words(profile, START "verdict: ttyS1: set=1 verdict=" verdict " reply=" reply)

TEST(a_frame_is_read_by_the_profile_of_its_set)
{
	EXPECT_STREQ("> kf 01 1E write volume 30", FRAME("tv", "kf 01 1E"));
	EXPECT_STREQ("> mc 01 02 write key volume_up", FRAME("tv", "mc 01 02"));
	EXPECT_STREQ("> mc 01 02 write super_resolution low", FRAME("monitor", "mc 01 02"));
	EXPECT_STREQ("> ka 3E8 02 write restart 1", FRAME("signage", "ka 3E8 02"));
	EXPECT_STREQ("> ka 3E8 01 write power on", FRAME("signage", "ka 3E8 01"));
	EXPECT_STREQ("> dd 01 FF write tile_mode", FRAME("signage", "dd 01 FF"));
	EXPECT_STREQ("> sn 01 AF 91 FF read deep_color_hdmi2",
		     FRAME("signage2018", "sn 01 AF 91 FF"));
	EXPECT_STREQ("> @p 01 =cdp-30 write app cdp-30", FRAME("webos", "@p 01 =cdp-30"));
	EXPECT_STREQ("> sv 01 02 FF a command that profile tv does not have",
		     FRAME("tv", "sv 01 02 FF"));
}

TEST(a_reply_is_read_as_the_answer_to_the_last_frame)
{
	FRAME("tv", "xb 01 FF");
	EXPECT_STREQ("< b 01 OK91x input is hdmi2; taken", REPLY("tv", "answer", "b 01 OK91x"));
	EXPECT_STREQ("< b 01 NG00x refused; taken", REPLY("tv", "answer", "b 01 NG00x"));
	EXPECT_STREQ("< f 01 OK91x dropped: it repeats an earlier reply",
		     REPLY("tv", "repeat", "f 01 OK91x"));
	FRAME("tv", "xb 01 91");
	EXPECT_STREQ("< b 01 OK91x OK; taken", REPLY("tv", "answer", "b 01 OK91x"));
	FRAME("signage", "fz 01 FF");
	EXPECT_STREQ("< z 01 OK%s: %nx firmware_version is %s: %n; taken",
		     REPLY("signage", "answer", "z 01 OK%s: %nx"));
}

TEST(the_other_events)
{
	EXPECT_STREQ("? f8 80 garbage, shown in hex",
		     words("tv", START "garbage: ttyS1: count=2 bytes=f8 80"));
	EXPECT_STREQ("! no reply to kf, which was sent 2 times",
		     words("tv", START
			   "request: ttyS1: set=1 command=kf result=-110 attempts=2 usecs=1"));
	EXPECT_STREQ(
		"nothing",
		words("tv", START "request: ttyS1: set=1 command=kf result=0 attempts=1 usecs=1"));
	EXPECT_STREQ("* fault now reads fan overheat",
		     words("tv", START "change: ttyS1: set=1 file=fault value=fan overheat"));
	EXPECT_STREQ("* state goes from off to warming up: it says that it is on",
		     words("tv", START "power: ttyS1: set=1 from=off to=starting event=says_on"));
}

TEST(a_line_gives_its_time_port_and_set)
{
	struct event event;

	ASSERT_TRUE(parse_event(" : lgdisplay_tx:-7 [001] ..... 9.5: lgdisplay_tx: pts3: ka 3E8 FF",
				&event));
	EXPECT_EQ(9500, (int)(event.seconds * 1000));
	EXPECT_STREQ("pts3", event.port);
	EXPECT_EQ(1000, event.id);
	ASSERT_TRUE(parse_event("CPU:1 [LOST 12 EVENTS]", &event));
	EXPECT_EQ(EVENT_LOST, event.kind);
	EXPECT_FALSE(parse_event("", &event));
	EXPECT_FALSE(parse_event(START "rx: ttyS1: a 01 OK01x", &event));
}

/* A word that has no sentence is shown bare, at the end of the line. */
TEST(every_word_of_the_driver_has_a_sentence)
{
	char line[256];

	for (int i = 0; i < LG_VERDICTS; i++) {
		snprintf(line, sizeof(line), START "verdict: t: set=1 verdict=%s reply=a 01 OKx",
			 lg_verdict_names[i]);
		EXPECT_TRUE(strstr(words("tv", line), "taken") ||
			    strstr(words("tv", line), "ed: "));
	}
	for (int i = 0; i < LG_POWER_EVENTS; i++) {
		snprintf(line, sizeof(line), START "power: t: set=1 from=on to=off event=%s",
			 lg_power_event_names[i]);
		EXPECT_NE(NULL, strchr(strchr(words("tv", line), ':') + 2, ' '));
	}
}

TEST_HARNESS_MAIN
