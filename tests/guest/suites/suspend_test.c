// SPDX-License-Identifier: GPL-2.0-only
/* System suspend, taken as far as freezing all tasks and suspending all devices. */

#include "rig/suite.h"

RIG_FIXTURE(suspend, .line = LINE_UART, .sim_sets = "1-4");

static const char *suspend_and_resume(void)
{
	must_put("/sys/module/suspend/parameters/pm_test_delay", "1");
	must_put("/sys/power/pm_test", "devices");
	return put("/sys/power/state", "freeze");
}

TEST_F(suspend, nothing_cached_is_served_afterwards)
{
	tune(RIG, "cache_ms", 3600000);
	EXPECT_GET("10", "set01/volume");
	sim(RIG, "put 1 kf 14");
	EXPECT_GET("10", "set01/volume");
	EXPECT_STREQ("ok", suspend_and_resume());
	EXPECT_GET("20", "set01/volume");
}

TEST_F(suspend, requests_in_flight_do_not_block_the_freezer)
{
	struct call *reader, *writer, *key, *scan;

	tune(RIG, "timeout_ms", 60000);
	tune(RIG, "slot_ms", 1);
	sim(RIG, "script all * 1 0 -");
	reader = call_blocked("set01/volume", NULL);
	writer = call_blocked("set02/volume", "5");
	key = call_blocked("set03/key", "mute");
	scan = call_blocked(port(RIG, "scan"), "4");
	ASSERT_TRUE(wire_shows(RIG, "ka 04 FF\r"));
	tune(RIG, "poll_ms", 10);

	EXPECT_STREQ("ok", suspend_and_resume());

	/* The answers from before the suspend arrive after it, and the volume has moved on. */
	sim(RIG, "put 1 kf 14");
	sim(RIG, "send f 01 OK0axf 02 OK05xc 03 OK09xa 04 OK00x");
	EXPECT_STREQ("20", call_result(reader));
	EXPECT_STREQ("ok", call_result(writer));
	EXPECT_STREQ("ok", call_result(scan));
	EXPECT_STREQ("!ECANCELED", call_result(key));
	EXPECT_EQ(NULL, strstr(wire(RIG), "mc "));
	EXPECT_TRUE(wire_shows(RIG, "ka 01 FF\r"));
}

TEST_HARNESS_MAIN
