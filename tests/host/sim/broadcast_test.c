// SPDX-License-Identifier: GPL-2.0-only
/* A broadcast waits for the sets that would miss it. */

#include "sim/suite.h"

RIG_FIXTURE(chain, .sim_sets = "1-3:signage", .sets = "0-3:signage", .baud = 9600,
	    .keep_defaults = true);

/* Returns how long the input took, in milliseconds. */
static double switch_on_and_choose(const char *input)
{
	double start;

	must_put("set00/power", "on");
	start = now_ms();
	must_put("set00/input", input);
	return now_ms() - start;
}

static const char *inputs(struct rig *rig)
{
	sleep_ms(50);
	return sim(rig, "get all xb");
}

static void switch_off(void)
{
	must_put("set00/power", "off");
	sleep_ms(60000);
}

TEST_F(chain, it_waits_for_the_slowest_set_and_no_longer)
{
	sim(RIG, "quirk 2 warmup_ms 8000");
	sim(RIG, "quirk 3 warmup_ms 4000");
	sim(RIG, "quirk 3 warmup_ng on");
	EXPECT_GT(10500, switch_on_and_choose("dvi_pc"));
	EXPECT_STREQ("70 70 70", inputs(RIG));
	EXPECT_EQ(1, occurrences(wire(RIG), "xb 00 70\r"));
}

TEST_F(chain, sets_that_are_silent_in_standby_are_waited_for_every_time)
{
	sim(RIG, "quirk all standby_silent on");
	sim(RIG, "quirk all warmup_ms 8000");
	for (int day = 0; day < 3; day++) {
		sleep_ms(60000);
		switch_on_and_choose(day % 2 ? "rgb" : "dp");
		EXPECT_STREQ(day % 2 ? "60 60 60" : "c0 c0 c0", inputs(RIG));
		switch_off();
	}
}

TEST_F(chain, dead_sets_delay_it_once)
{
	sim(RIG, "quirk 1,3 dead on");
	EXPECT_GT(20500, switch_on_and_choose("dvi_pc"));
	EXPECT_STREQ("90 70 90", inputs(RIG));
	switch_off();
	EXPECT_GT(1000, switch_on_and_choose("rgb"));
}

TEST_F(chain, a_set_that_is_back_is_waited_for_again_even_without_polling)
{
	tune(RIG, "poll_ms", 0);
	sim(RIG, "quirk 2 dead on");
	switch_on_and_choose("dvi_pc");
	sleep_ms(60000);
	sim(RIG, "behave 2");
	switch_off();
	sim(RIG, "quirk 2 warmup_ms 8000");
	switch_on_and_choose("rgb");
	EXPECT_STREQ("60 60 60", inputs(RIG));
}

TEST_F(chain, a_power_off_reaches_a_set_that_is_booting)
{
	sim(RIG, "quirk 2 warmup_ms 8000");
	must_put("set00/power", "on");
	must_put("set00/power", "off");
	sleep_ms(50);
	EXPECT_STREQ("00 00 00", sim(RIG, "get all ka"));
}

TEST_F(chain, a_power_on_and_a_raw_write_do_not_wait)
{
	double start = now_ms();

	sim(RIG, "quirk 2 warmup_ms 8000");
	must_put("set00/power", "on");
	must_put("set00/power", "on");
	must_put("set00/raw", "kf 01");
	EXPECT_GT(1000, now_ms() - start);
}

TEST_F(chain, it_waits_for_a_set_that_is_still_changing_its_input)
{
	sim(RIG, "put all ka 01");
	sim(RIG, "quirk 3 deaf_ms 3000");
	must_put("set00/input", "rgb");
	must_put("set00/volume", "33");
	sleep_ms(50);
	EXPECT_STREQ("21 21 21", sim(RIG, "get all kf"));
}

TEST_F(chain, a_set_that_refuses_its_input_shows_its_warmth_otherwise)
{
	sim(RIG, "quirk 2 refuse xb");
	EXPECT_GT(1000, switch_on_and_choose("rgb"));
}

TEST_F(chain, it_goes_out_when_its_own_warmup_ms_is_over)
{
	sim(RIG, "quirk 2 warmup_ms 100000");
	must_put("set02/warmup_ms", "600000");
	must_put("set00/warmup_ms", "5000");
	EXPECT_GT(6500, switch_on_and_choose("rgb"));
	EXPECT_STREQ("60 90 60", inputs(RIG));
}

TEST_F(chain, a_set_may_go_while_it_is_waited_for)
{
	struct call *call;

	sim(RIG, "quirk 2 warmup_ms 15000");
	must_put("set00/power", "on");
	call = call_blocked("set00/input", "rgb");
	ASSERT_TRUE(wire_shows(RIG, "xb 02 FF\r"));
	machine_remove_set(2);
	sleep_ms(3000);
	EXPECT_STREQ("ok", call->result);
}

TEST_F(chain, an_interrupted_wait_sends_nothing)
{
	struct call *call;

	sim(RIG, "quirk 2 warmup_ms 8000");
	must_put("set00/power", "on");
	call = call_blocked("set00/key", "mute");
	sleep_ms(2000);
	call_interrupt(call);
	EXPECT_STREQ("!EINTR", call_result(call));
	sleep_ms(20000);
	EXPECT_EQ(0, occurrences(wire(RIG), "mc "));
}

RIG_FIXTURE(wall, .sim_sets = "1-99", .sets = "0-99", .baud = 9600, .keep_defaults = true);

TEST_F(wall, a_long_chain_adds_a_read_for_each_set)
{
	sim(RIG, "quirk all warmup_ms 8000");
	EXPECT_GT(14000, switch_on_and_choose("rgb"));
	EXPECT_EQ(99, occurrences(inputs(RIG), "60"));
}

TEST_HARNESS_MAIN
