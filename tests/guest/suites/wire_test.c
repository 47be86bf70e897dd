// SPDX-License-Identifier: GPL-2.0-only
/* Replies on a real tty and a busy kernel. tests/host/sim/wire_test.c has the rest. */

#include "rig/suite.h"

#define TIMEOUT_MS 400

FIXTURE(wire)
{
	struct rig rig;
};

FIXTURE_SETUP(wire)
{
	self->rig = (struct rig){ .sim_sets = "1,2,10", .sets = "1-3,10" };
	rig_start(RIG);
	tune(RIG, "timeout_ms", TIMEOUT_MS);
	tune(RIG, "slot_ms", 50);
}

FIXTURE_TEARDOWN(wire)
{
	rig_stop(RIG);
}

/* Nothing else runs on a guest's one processor meanwhile: not the driver, and not lgsim. */
static void hold_up_the_machine(unsigned int ms)
{
	double until = now_ms() + ms;

	while (now_ms() < until)
		;
}

TEST_F(wire, a_copy_that_a_busy_machine_held_back_is_not_credited)
{
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "quirk 1 double_ms 30");
	run_first(getpid());
	EXPECT_GET("1", "set01/contrast");
	hold_up_the_machine(300);
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_late_reply_that_a_busy_machine_held_back_is_not_credited)
{
	spend_first_frame(RIG, 2);
	sim(RIG, "put 1 kg 01");
	sim(RIG, "put 1 mg 02");
	sim(RIG, "script 1 kg 1 %d %%r", TIMEOUT_MS * 7 / 4);
	run_first(getpid());
	EXPECT_GET("!ETIMEDOUT", "set01/contrast");
	hold_up_the_machine(TIMEOUT_MS * 3 / 2);
	EXPECT_GET("2", "set01/backlight");
}

TEST_F(wire, a_busy_machine_times_nothing_out)
{
	struct call *call;

	sim(RIG, "quirk 1 delay_ms %d", TIMEOUT_MS * 3 / 4);
	run_first(getpid());
	call = call_blocked("set01/key", "mute");
	hold_up_the_machine(TIMEOUT_MS * 3 / 2);
	/* Makes the driver look at the time before it can have seen the reply. */
	EXPECT_GET("10", "set02/volume");
	EXPECT_STREQ("ok", call_result(call));
}

TEST_F(wire, all_the_files_of_a_dead_set_cost_four_timeouts)
{
	EXPECT_GET("off", "set01/power");
	sim(RIG, "quirk 1 dead on");
	run(NULL, "cat " SETS "/set01/*");
	EXPECT_GET("silent", "set01/link");
	EXPECT_EQ(4, statistic(RIG, "timeouts"));

	/* Writes are still tried, and one answer brings the reads back. */
	sim(RIG, "behave 1");
	EXPECT_GET("!ETIMEDOUT", "set01/mute");
	EXPECT_PUT("ok", "set01/volume", "+1");
	EXPECT_GET("ok", "set01/link");
	EXPECT_GET("off", "set01/mute");
}

TEST_F(wire, statistics)
{
	sim(RIG, "quirk 1 refuse ke");
	EXPECT_GET("!EREMOTEIO", "set01/mute");
	sim(RIG, "script 1 kf 1 0 \\xf8\\x80");
	EXPECT_GET("10", "set01/volume");
	EXPECT_STREQ("junk_bytes:2\nrejected:1\nreplies:2\nrequests:3\nretries:1\ntimeouts:1\n",
		     run(NULL, "cd %s && grep . *", port(RIG, "statistics")));
}

TEST_F(wire, tracepoints)
{
	const char *trace;

	must_put("/sys/kernel/tracing/events/lgdisplay/enable", "1");
	sim(RIG, "quirk 10 refuse ke");
	EXPECT_PUT("ok", "set10/volume", "30");
	EXPECT_GET("!EREMOTEIO", "set10/mute");
	must_put("/sys/kernel/tracing/events/lgdisplay/enable", "0");

	trace = run(NULL,
		    "sed -n 's/.*: lgdisplay_//; T; s/ %s://; s/usecs=[1-9][0-9]*/usecs/; p' %s",
		    RIG->tty, "/sys/kernel/tracing/trace");
	EXPECT_STREQ("tx: kf 0A 1E\nrx: f 0a OK1ex\n"
		     "verdict: set=10 verdict=answer reply=f 0a OK1ex\n"
		     "request: set=10 command=kf result=0 attempts=1 usecs\n"
		     "change: set=10 file=link value=ok\nchange: set=10 file=fault value=none\n"
		     "tx: ke 0A FF\nrx: e 0a NG00x\n"
		     "verdict: set=10 verdict=answer reply=e 0a NG00x\n"
		     "request: set=10 command=ke result=-121 attempts=1 usecs\n",
		     trace);
}

TEST_HARNESS_MAIN
