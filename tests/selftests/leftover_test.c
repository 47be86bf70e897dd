// SPDX-License-Identifier: GPL-2.0-only
/* Sets that hold part of a line from before the port was attached. */

#include "rig/suite.h"

/* What a tty with echo on sends back, if the end of a reply arrives as it is opened. */
#define ECHOED "3 OK00x"

FIXTURE(leftover)
{
	struct rig rig;
	int fd;
};

FIXTURE_SETUP(leftover)
{
	self->rig = (struct rig){ .sim_sets = "1,2" };
	rig_start_sim(RIG);
	self->fd = open_raw(RIG->device);
	ASSERT_EQ(strlen(ECHOED), write(self->fd, ECHOED, strlen(ECHOED)));
	ASSERT_STREQ("ok", set_discipline(self->fd, lgdisplay_discipline()));
	tune(RIG, "poll_ms", 0);
	must_put(port(RIG, "new_set"), "1");
}

FIXTURE_TEARDOWN(leftover)
{
	close(self->fd);
	rig_stop(RIG);
}

TEST_F(leftover, a_write_arrives)
{
	EXPECT_PUT("ok", "set01/volume", "33");
	EXPECT_WIRE(ECHOED "kf 01 21\rkf 01 21\r");
	EXPECT_STREQ("21", sim(RIG, "get 1 kf"));
}

TEST_F(leftover, the_set_is_not_called_silent)
{
	int uevents = uevents_open();

	EXPECT_GET("off", "set01/power");
	EXPECT_STREQ("link=ok", next_change(uevents, "set01", PATIENCE_MS));
	close(uevents);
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
	must_put(port(RIG, "new_set"), "3");
	EXPECT_GET("off", "set01/power");
	wire(RIG);
	EXPECT_GET("unknown", "set03/power");
	EXPECT_WIRE("ka 03 FF\r");
}

TEST_HARNESS_MAIN
