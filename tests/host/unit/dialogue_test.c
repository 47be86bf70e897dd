// SPDX-License-Identifier: GPL-2.0-only
/* How long lgbridge waits for a TV's answers, on a clock that the test moves. */
#include <fcntl.h>
#include <kselftest_harness.h>
#include <time.h>

#include "lgbridge/dialogue.h"

static milliseconds clock_ms = 1000000;
static unsigned int messages, drops;

int clock_gettime(clockid_t clock, struct timespec *now)
{
	(void)clock;
	*now = (struct timespec){ clock_ms / 1000, clock_ms % 1000 * 1000000 };
	return 0;
}

static void set_clock(milliseconds now)
{
	clock_ms = now;
	begin_round();
}

/* A connection that is always there. */
bool connection_send(struct connection *connection, const void *data, size_t length,
		     milliseconds since)
{
	messages++;
	return connection && data && length && since;
}

/* NOLINTBEGIN(misc-unused-parameters): these stand in for connection.c */
bool connection_is_ready(struct connection *connection, milliseconds since, bool only_once,
			 milliseconds *due)
{
	return true;
}

bool connection_is_too_late(const struct connection *connection, milliseconds since,
			    milliseconds *due)
{
	return false;
}

void connection_hurry(struct connection *connection)
{
}

void connection_note_answer(struct connection *connection)
{
}

/* NOLINTEND(misc-unused-parameters) */

void connection_drop(struct connection *connection)
{
	connection->generation++;
	drops++;
}

FIXTURE(tv)
{
	struct line line;
	struct connection connection;
	struct cipher cipher;
	struct dialogue dialogue;
	int replies;
};

FIXTURE_SETUP(tv)
{
	FILE *timeout;
	int ends[2];

	ASSERT_EQ(0, pipe2(ends, O_NONBLOCK));
	begin_round();
	self->replies = ends[0];
	self->line = (struct line){ .master = ends[1], .port.directory = "/tmp/dialogue-XXXXXX" };
	self->connection = (struct connection){ .line = &self->line, .complaints.name = "the TV" };
	ASSERT_TRUE(cipher_init(&self->cipher, "12345678"));
	dialogue_init(&self->dialogue, &self->connection, &self->cipher);

	ASSERT_NE(NULL, mkdtemp(self->line.port.directory));
	ASSERT_EQ(0, chdir(self->line.port.directory));
	timeout = fopen("timeout_ms", "w");
	ASSERT_NE(NULL, timeout);
	fputs("1000\n", timeout);
	fclose(timeout);
}

FIXTURE_TEARDOWN(tv)
{
	cipher_free(&self->cipher);
	unlink("timeout_ms");
	rmdir(self->line.port.directory);
}

static void run_for(FIXTURE_DATA(tv) * self, milliseconds span)
{
	milliseconds until = clock_ms + span, due;

	while ((due = dialogue_run(&self->dialogue)) < until)
		set_clock(due > clock_ms ? due : clock_ms);
	set_clock(until);
}

static void ask(FIXTURE_DATA(tv) * self, const char *opcode, uint8_t data)
{
	dialogue_ask(&self->dialogue,
		     &(struct request){ { opcode[0], opcode[1] }, 1, { data }, 1 });
	dialogue_run(&self->dialogue);
}

/* Returns what the driver has been told by then. */
static const char *answer(FIXTURE_DATA(tv) * self, const char *line)
{
	uint8_t message[SEALED_SIZE(WORDS_SIZE)];
	static char reply[REPLY_SIZE];
	ssize_t length;

	dialogue_hear(&self->dialogue, message, cipher_wrap(&self->cipher, line, message));
	dialogue_run(&self->dialogue);
	length = read(self->replies, reply, sizeof(reply) - 1);
	reply[length < 0 ? 0 : length] = '\0';
	return reply;
}

static void find_it_on(FIXTURE_DATA(tv) * self)
{
	ask(self, "ka", LG_READ);
	answer(self, "MUTE:off\n");
	answer(self, "Power Status: active\n");
}

TEST_F(tv, a_silent_one_gets_four_fifths_of_timeout_ms)
{
	/* On a busy machine the rounds come late. */
	for (milliseconds step_ms = 1; step_ms <= 20; step_ms++) {
		drops = 0;
		ask(self, "kf", 1);
		while (dialogue_run(&self->dialogue) != NEVER)
			set_clock(clock_ms + step_ms);
		EXPECT_EQ(1, drops);
		EXPECT_GE(clock_ms - self->dialogue.since, 800);
		EXPECT_LT(clock_ms - self->dialogue.since, 1000);
	}
}

TEST_F(tv, a_slow_command_gets_nearly_five_seconds)
{
	ask(self, "xb", 0x91);
	run_for(self, 4790);
	EXPECT_STREQ("b 01 OK91x", answer(self, "OK\n"));
	ask(self, "xb", 0x91);
	run_for(self, 4810);
	EXPECT_STREQ("", answer(self, "OK\n"));
	EXPECT_EQ(2, messages);
}

TEST_F(tv, ignored_queries_fit_into_one_timeout_and_one_connection)
{
	ask(self, "ka", 1);
	run_for(self, 150);
	answer(self, "MUTE:off\n");
	run_for(self, 300);
	EXPECT_EQ(5, messages);
	EXPECT_STREQ("a 01 OK01x", answer(self, "MUTE:off\n"));

	ask(self, "ka", LG_READ);
	EXPECT_STREQ("a 01 OK01x", answer(self, "MUTE:off\n"));
	EXPECT_EQ(0, drops);

	/* The next connection tries them again. */
	connection_drop(&self->connection);
	ask(self, "ka", LG_READ);
	EXPECT_STREQ("a 01 OK00x", answer(self, "Power Status: always ready\n"));
}

TEST_F(tv, a_leftover_refusal_does_not_answer_the_next_command)
{
	find_it_on(self);
	ask(self, "ka", LG_READ);
	run_for(self, 350);
	EXPECT_STREQ("a 01 OK01x", answer(self, "Power Status: active\n"));
	messages = 0;
	ask(self, "mc", 0x44);
	EXPECT_EQ(0, messages);
	EXPECT_STREQ("", answer(self, "NG\n"));
	EXPECT_STREQ("c 01 OK44x", answer(self, "OK\n"));
}

TEST_F(tv, it_is_believed_again_five_seconds_after_a_power_off)
{
	find_it_on(self);
	ask(self, "ka", 0);
	answer(self, "OK\n");
	run_for(self, 4900);
	ask(self, "ka", LG_READ);
	EXPECT_STREQ("a 01 OK00x", answer(self, "Power Status: active\n"));
	run_for(self, 200);
	ask(self, "ka", LG_READ);
	EXPECT_STREQ("a 01 OK01x", answer(self, "Power Status: active\n"));
}

TEST_F(tv, one_that_is_steadily_slow_gets_no_spare_queries)
{
	find_it_on(self);
	for (int round = 0; round < 3; round++) {
		messages = 0;
		ask(self, "ka", LG_READ);
		run_for(self, 550);
		EXPECT_STREQ("a 01 OK01x", answer(self, "Power Status: active\n"));
		run_for(self, 2000);
	}
	EXPECT_EQ(1, messages);
}

TEST_F(tv, a_slow_one_that_wakes_is_understood_at_the_second_read)
{
	ask(self, "ka", LG_READ);
	run_for(self, 450);
	answer(self, "MUTE:off\n");
	run_for(self, 1000);
	ask(self, "ka", LG_READ);
	run_for(self, 450);
	EXPECT_STREQ("a 01 OK01x", answer(self, "Power Status: active\n"));
}

TEST_F(tv, silence_after_a_refused_off_is_standby_only_if_it_is_long)
{
	find_it_on(self);
	ask(self, "ka", 0);
	run_for(self, 250);
	answer(self, "NG\n");
	run_for(self, 600);
	EXPECT_STREQ("a 01 OK00x", answer(self, "unasked\n"));
	EXPECT_EQ(0, self->connection.complaints.made);

	ask(self, "ka", 0);
	run_for(self, 450);
	answer(self, "NG\n");
	run_for(self, 600);
	EXPECT_STREQ("", answer(self, "unasked\n"));
}

TEST_F(tv, what_failed_in_standby_or_while_booting_is_tried_again)
{
	ask(self, "ka", LG_READ);
	answer(self, "MUTE:off\n");
	answer(self, "Power Status: activeStandby\n");
	for (int round = 0; round < 2; round++) {
		ask(self, "xb", LG_READ);
		answer(self, "NG\n");
		EXPECT_STREQ("b 01 NG00x", answer(self, "MUTE:off\n"));
		ask(self, "ka", LG_READ);
		answer(self, "Power Status: active\n");
	}
	run_for(self, 30000);
	ask(self, "xb", LG_READ);
	EXPECT_STREQ("b 01 OK91x", answer(self, "APP:com.webos.app.hdmi2\n"));
}

TEST_F(tv, half_an_answer_does_not_end_a_complaint)
{
	find_it_on(self);
	ask(self, "ka", LG_READ);
	run_for(self, 1000);
	ask(self, "ka", 1);
	answer(self, "NG\n");
	EXPECT_EQ(1U << STOPPED_ANSWERING, self->connection.complaints.made);
}

TEST_HARNESS_MAIN
