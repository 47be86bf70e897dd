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

TEST_F(leftover, the_set_is_not_called_silent)
{
	int uevents = uevents_open();

	EXPECT_GET("off", "set01/power");
	EXPECT_STREQ("link=ok", next_change(uevents, "set01", PATIENCE_MS));
	close(uevents);
}

TEST_HARNESS_MAIN
