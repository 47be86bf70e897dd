// SPDX-License-Identifier: GPL-2.0-only
/* Building requests and parsing replies. */

#include <kselftest_harness.h>

#include "protocol/frame.h"

/* Every reply in @bytes, as "letter/id/verdict/data;". */
static const char *parse(struct lg_parser *parser, const char *bytes)
{
	static char found[1024];
	size_t len = 0;

	for (found[0] = '\0'; *bytes; bytes++) {
		const struct lg_reply *reply = lg_parser_feed(parser, *bytes);
		char data[LG_REPLY_TEXT_SIZE];

		if (!reply)
			continue;
		lg_reply_text(reply, data);
		len += snprintf(found + len, sizeof(found) - len, "%c/%u/%s/%s;", reply->letter,
				reply->id, reply->ok ? "OK" : "NG", data);
	}
	return found;
}

TEST(builds_requests)
{
	struct lg_message message = { { 'k', 'f' }, 1, { 0xff } };
	char frame[LG_FRAME_MAX];

	EXPECT_EQ(9, lg_frame_build(frame, 10, &message));
	EXPECT_STREQ("kf 0A FF\r", frame);

	message = (struct lg_message){ { 'x', 'v' }, 2, { 0x01, 0x0a } };
	lg_frame_build(frame, 0, &message);
	EXPECT_STREQ("xv 00 01 0A\r", frame);

	message.len = LG_MESSAGE_DATA_MAX;
	EXPECT_EQ(LG_FRAME_MAX - 1, lg_frame_build(frame, LG_ID_MAX, &message));
	EXPECT_STREQ(" 00\r", frame + LG_FRAME_MAX - 5);
}

TEST(parses_replies_and_counts_junk)
{
	static const struct {
		const char *bytes, *replies;
		unsigned int junk;
	} cases[] = {
		{ "a 01 OK01x", "a/1/OK/01;", 0 },
		{ "a 1 OK1x", "a/1/OK/1;", 0 },
		{ "f 0A OK1Ex", "f/10/OK/1E;", 0 },
		{ "m 01 NGx", "m/1/NG/;", 0 },
		{ "a 03e8 OK01x", "a/1000/OK/01;", 0 },
		{ "x 01 OK05x", "x/1/OK/05;", 0 },
		{ "x 01 OK05xx 02 OK06x", "x/1/OK/05;x/2/OK/06;", 0 },
		{ "y 01 OK 12 OK AB x", "y/1/OK/ 12 OK AB ;", 0 },
		{ "y 01 OK\x1b\xe9x",
		  "y/1/OK/?"
		  "?;",
		  0 },
		{ "ka 01 01\r\na 01 OK01x\r\n", "a/1/OK/01;", 12 },
		{ "\xf8\x80"
		  "a 01 OK01x\xff",
		  "a/1/OK/01;", 3 },
		{ "a 0f 01 OK01x", "f/1/OK/01;", 3 },
		{ "a 01 OK0f 02 OK1ex", "f/2/OK/1e;", 8 },
		{ "a 00001 OK01x.", "", 14 },
		{ "a  OK01x.", "", 9 },
		{ "A 01 OK01x.", "", 11 },
		{ "a 01 ok01x.", "", 11 },
		{ "a 01 OG01x.", "", 11 },
		{ "a 01 OK01", "", 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lg_parser parser = { 0 };

		EXPECT_STREQ(cases[i].replies, parse(&parser, cases[i].bytes));
		EXPECT_EQ(cases[i].junk, parser.junk_bytes)
		{
			TH_LOG("for %s", cases[i].bytes);
		}
	}
}

TEST(an_overlong_reply_is_junk)
{
	for (size_t len = LG_REPLY_DATA_MAX; len <= LG_REPLY_DATA_MAX + 1; len++) {
		struct lg_parser parser = { 0 };

		parse(&parser, "y 01 OK");
		for (size_t i = 0; i < len; i++)
			parse(&parser, "7");
		EXPECT_EQ(len == LG_REPLY_DATA_MAX, *parse(&parser, "x") != '\0');
		EXPECT_STREQ("a/1/OK/01;", parse(&parser, "a 01 OK01x"));
	}
}

TEST(a_discarded_reply_is_never_finished)
{
	static const char reply[] = "f 11 OK1ex";

	for (size_t cut = 1; cut < strlen(reply); cut++) {
		struct lg_parser parser = { 0 };

		parse(&parser, strndupa(reply, cut));
		lg_parser_discard(&parser);
		EXPECT_EQ(cut, parser.junk_bytes);
		EXPECT_STREQ("", parse(&parser, reply + cut));
	}
}

TEST_HARNESS_MAIN
