// SPDX-License-Identifier: GPL-2.0-only
/* A line that stalls, and what may go out afterwards. */

#include "sim/suite.h"

RIG_FIXTURE(stall, .sim_sets = "1,2", .sets = "0-2", .baud = 9600);

TEST_F(stall, nothing_is_added_behind_a_frame_that_cannot_be_recalled)
{
	line.can_flush = false;
	line.stalled = true;
	for (int volume = 1; volume <= 3; volume++)
		EXPECT_PUT("!ETIMEDOUT", "set01/volume", text("%d", volume));
	line_recover();
	sleep_ms(10000);
	EXPECT_WIRE("kf 01 01\r");
	EXPECT_GET("1", "set01/volume");
}

TEST_F(stall, a_write_to_a_jammed_line_fails_after_a_timeout)
{
	double start;

	line.can_flush = false;
	line.stalled = true;
	EXPECT_PUT("!ETIMEDOUT", "set01/volume", "1");
	sleep_ms(10000);
	start = now_ms();
	EXPECT_PUT("!ETIMEDOUT", "set00/volume", "2");
	EXPECT_EQ(1000, now_ms() - start);
}

TEST_F(stall, a_late_reply_does_not_leave_its_retry_in_the_line)
{
	struct call *call;

	sim(RIG, "script 1 kf 1 1500 %%r");
	call = call_blocked("set01/volume", "1");
	line.stalled = true;
	EXPECT_STREQ("!ETIMEDOUT", call_result(call));
	line_recover();
	sleep_ms(10000);
	EXPECT_EQ(1, occurrences(wire(RIG), "kf "));
}

TEST_F(stall, the_refusal_of_a_spoilt_frame_answers_nothing)
{
	spend_first_frame(RIG, 1);
	line.room = strlen("kg 01 0");
	EXPECT_PUT("!ETIMEDOUT", "set01/contrast", "1");
	sleep_ms(10000);
	line_recover();
	sim(RIG, "quirk 1 delay_ms 100");
	EXPECT_GET("10", "set02/volume");
	EXPECT_PUT("ok", "set01/backlight", "1");
}

TEST_F(stall, an_interrupted_write_is_taken_back)
{
	struct call *call;

	line.stalled = true;
	call = call_blocked("set01/volume", "1");
	call_interrupt(call);
	EXPECT_STREQ("!EINTR", call_result(call));
	line_recover();
	EXPECT_GET("10", "set01/volume");
}

TEST_F(stall, a_frame_that_leaves_during_a_stop_still_has_its_time_for_a_reply)
{
	struct call *call;

	EXPECT_GET("off", "set01/power");
	sim(RIG, "script 1 kf 1 0 -");
	call = call_blocked("set01/volume", "2");
	line.stalled = true;
	sleep_ms(1200);

	/* The late reply to the first try is waiting when the second has just left. */
	sim(RIG, "send f 01 OK02x");
	machine_stop_for(3 * SECOND);
	sim(RIG, "quirk 1 delay_ms 900");
	sim(RIG, "script 1 kf 1 600 %%r");
	line_recover();
	EXPECT_STREQ("ok", call_result(call));
	EXPECT_PUT("ok", "set01/volume", "3");
}

TEST_HARNESS_MAIN
