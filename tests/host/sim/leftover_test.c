// SPDX-License-Identifier: GPL-2.0-only
/* Sets that hold part of a line from before the port was attached. */

#include "sim/suite.h"

/* What a tty with echo on sends back, if the end of a reply arrives as it is opened. */
#define ECHOED "3 OK00x"

FIXTURE(leftover)
{
	struct rig rig;
};

FIXTURE_SETUP(leftover)
{
	self->rig = (struct rig){ .sim_sets = "1,2", .sets = "1,3" };
	rig_start(RIG);
	wire_receive(ECHOED, strlen(ECHOED), machine.now);
}

FIXTURE_TEARDOWN(leftover)
{
	rig_stop(RIG);
}

TEST_F(leftover, a_write_arrives)
{
	EXPECT_PUT("ok", "set01/volume", "33");
	EXPECT_WIRE(ECHOED "kf 01 21\rkf 01 21\r");
	EXPECT_STREQ("21", sim(RIG, "get 1 kf"));
}

TEST_F(leftover, a_scan_finds_the_first_set)
{
	EXPECT_PUT("ok", port(RIG, "scan"), "1-2");
	EXPECT_GET("1 2", port(RIG, "scan"));
}

/* As just after a power-off, the set misses both tries, and then says that it is off. */
TEST_F(leftover, a_power_on_keeps_its_later_try)
{
	struct call *call;

	sim(RIG, "quirk 1 dead on");
	call = call_start("set01/power", "on");
	ASSERT_TRUE(wire_shows(RIG, "ka 01 FF\r"));
	sim(RIG, "behave 1");
	EXPECT_STREQ("ok", call_result(call));
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(leftover, a_key_is_still_sent_only_once)
{
	EXPECT_PUT("!ETIMEDOUT", "set01/key", "mute");
	EXPECT_WIRE(ECHOED "mc 01 09\rka 01 FF\r");
}

TEST_F(leftover, later_frames_get_no_such_second_try)
{
	EXPECT_GET("off", "set01/power");
	wire(RIG);
	EXPECT_GET("unknown", "set03/power");
	EXPECT_WIRE("ka 03 FF\r");
}

TEST_HARNESS_MAIN
