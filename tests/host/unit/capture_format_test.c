// SPDX-License-Identifier: GPL-2.0-only
/* What lgctl writes into a capture, and what lgsim says of a faulty one. */
#include <kselftest_harness.h>

#include "base/text.h"
#include "lgctl/doctor/transcript.h"
#include "lgsim/capture.h"

#define HEAD "lgdisplay-capture 1\nprotocol frames\nset 1 tv\n"

static const char *fault_in(const char *bytes, size_t size)
{
	static struct capture capture;
	static char *fault;

	free(fault);
	fault = capture_parse(&capture, "f", bytes, size);
	capture_free(&capture);
	return fault ?: "none";
}

TEST(a_faulty_file_gets_its_line_and_cause)
{
	static const char *const cases[][2] = {
		{ "", "f:1: the file is empty" },
		{ "[port]\n", "f:1: this is no capture" },
		{ "# hello\nlgdisplay-capture 2\n", "f:2: this lgsim reads only version 1" },
		{ "lgdisplay-capture 1\nprotocol morse\n", "f:2: the protocol is frames" },
		{ "lgdisplay-capture 1\nset 1 tv\n", "f:2: a line such as 'protocol frames'" },
		{ "lgdisplay-capture 1\nprotocol frames\n> ka 01 FF\n",
		  "f:3: a line such as 'set 1 tv'" },
		{ "lgdisplay-capture 1\nprotocol frames\nend\n", "f:3: the capture has no set" },
		{ "lgdisplay-capture 1\nprotocol words\nset 1 signage\n",
		  "f:3: words reach one set" },
		{ HEAD "protocol words\n", "f:4: the protocol is given twice" },
		{ HEAD "set 1 tv\n", "f:4: this set is given twice" },
		{ HEAD "set 1001 tv\n", "f:4: a set is like" },
		{ HEAD "set 2 oled\n", "f:4: the family of a set" },
		{ HEAD "< 21 a 01 OK01x\n", "f:4: a reply must follow" },
		{ HEAD "> ka 02 FF\n", "f:4: a request is a read" },
		{ HEAD "> ka 01 01\n", "f:4: a request is a read" },
		{ HEAD "> k\n", "f:4: a request is a read" },
		{ HEAD "> ka 01 FF\n< a 01 OK01x\n", "f:5: a reply is its delay" },
		{ HEAD "> ka 01 FF\n< 99999999 a\n", "f:5: a reply is its delay" },
		{ HEAD "> ka 01 FF\n< 1 \\q\n", "f:5: bad escape" },
		{ HEAD "> ka 01 FF\n< 21 a 01 O", "f:5: the file is cut short" },
		{ HEAD "sett 2 tv\n", "f:4: a line begins with" },
		{ HEAD "end\nset 2 tv\n", "f:5: only comments may follow" },
		{ HEAD "end\n" HEAD, "f:5: a second capture begins" },
		{ "\xef\xbb\xbf lgdisplay-capture\t1 \r\n\r\nprotocol frames\r\nset  1  tv\r\n> ka 01 ff\r\nend",
		  "none" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *fault = fault_in(cases[i][0], strlen(cases[i][0]));

		EXPECT_TRUE(starts_with(fault, cases[i][1]))
		TH_LOG("%s, not %s", fault, cases[i][1]);
	}
	EXPECT_TRUE(starts_with(fault_in("l\0g\0", 4), "f:1: this is not text"));
}

TEST(a_transcript_has_reads_alone_and_no_serial_number)
{
	static const struct event events[] = {
		{ EVENT_FRAME, 1.000, "t", 1, "fy 01 FF" },
		{ EVENT_FRAME, 1.200, "t", 2, "fy 02 FF" },
		{ EVENT_FRAME, 1.201, "other", 1, "ka 01 FF" },
		{ EVENT_GARBAGE, 1.210, "t", 0, "39 31 f8 0d" },
		{ EVENT_REPLY, 1.300, "t", 1, "y 01 OK912KCab-3\\x" },
		{ EVENT_FRAME, 2.000, "t", 1, "kf 01 1E" },
		{ EVENT_REPLY, 2.020, "t", 1, "f 01 OK1ex" },
		{ EVENT_FRAME, 2.500, "t", 1, "dd 01 FF" },
		{ EVENT_FRAME, 3.000, "t", 1, "dy 01 FF" },
		{ EVENT_REPLY, 3.010, "t", 1, "y 01 OK912KCx" },
		{ EVENT_REPLY, 3.021, "t", 1, "y 00 OK07x" },
	};
	struct transcript transcript = { .port = "t" };
	char *first __free(memory) = NULL, *second __free(memory) = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		transcript_take(&transcript, &events[i]);
	first = transcript_of_set(&transcript, 1);
	second = transcript_of_set(&transcript, 2);
	EXPECT_STREQ("> fy 01 FF\n< 300 y 01 OK000XXXX-0\\\\x\n"
		     "> dy 01 FF\n< 10 y 01 OK000XXx\n< 21 y 00 OK07x\n",
		     first);
	EXPECT_STREQ("> fy 02 FF\n< 10 ??\\xf8\\x0d\n", second);
	EXPECT_FALSE(transcript.has_gaps);
	transcript_take(&transcript, &(struct event){ EVENT_LOST });
	EXPECT_TRUE(transcript.has_gaps);
	transcript_free(&transcript);
}

TEST(a_serial_number_is_masked_even_if_noise_changed_its_letter)
{
	static const struct event events[] = {
		{ EVENT_FRAME, 1.0, "t", 1, "jq 01 FF" },
		{ EVENT_FRAME, 1.1, "t", 1, "fy 01 FF" },
		{ EVENT_REPLY, 1.2, "t", 1, "q 01 OK123ABCx" },
	};
	struct transcript transcript = { .port = "t" };
	char *lines;

	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		transcript_take(&transcript, &events[i]);
	lines = transcript_of_set(&transcript, 1);
	EXPECT_STREQ("> jq 01 FF\n< 200 q 01 OK000XXXx\n> fy 01 FF\n", lines);
	free(lines);
	transcript_free(&transcript);
}

TEST_HARNESS_MAIN
