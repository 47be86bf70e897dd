// SPDX-License-Identifier: GPL-2.0-only
/* Standby, the warm-up and broadcasts through sysfs. tests/host/sim/power_test.c has the rest. */

#include "rig/suite.h"

FIXTURE(power)
{
	struct rig rig;
};

FIXTURE_SETUP(power)
{
	self->rig = (struct rig){ .sim_sets = "1,2", .sets = "0-2" };
	rig_start(RIG);
	tune(RIG, "timeout_ms", 300);
	tune(RIG, "slot_ms", 50);
}

FIXTURE_TEARDOWN(power)
{
	rig_stop(RIG);
}

RIG_FIXTURE(defaults, .line = LINE_UART, .sim_sets = "1-4", .baud = 9600, .keep_defaults = true);

TEST_F(defaults, input_follows_power_on_with_no_sleep)
{
	pid_t scripts[3];

	sim(RIG, "quirk 1-3 standby_silent on");
	sim(RIG, "quirk 1-3 warmup_ms 12000");
	sim(RIG, "quirk 2 warmup_ng on");
	sim(RIG, "quirk 3 ack_after_boot on");
	for (int id = 1; id <= 3; id++)
		scripts[id - 1] =
			spawn("sh -ec 'cd " SETS "/set0%d; echo on >power; echo hdmi2 >input'", id);

	ASSERT_TRUE(wire_shows(RIG, "xb 01 91\r"));
	for (int volume = 0; volume < 3; volume++)
		EXPECT_PUT("ok", "set04/volume", text("%d", volume));
	EXPECT_STREQ("90", sim(RIG, "get 1 xb"));

	for (int id = 1; id <= 3; id++) {
		EXPECT_EQ(0, stop(scripts[id - 1], 0));
		EXPECT_STREQ("91", sim(RIG, "get %d xb", id));
	}
}

TEST_F(power, silent_standby)
{
	sim(RIG, "quirk 1 standby_silent on");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_GET("silent", "set01/link");
	EXPECT_GET("no_reply", "set01/fault");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "toggle");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "off");

	EXPECT_PUT("!EINVAL", "set01/silent_standby", "maybe");
	EXPECT_PUT("ok", "set01/silent_standby", "toggle");
	EXPECT_GET("off", "set01/power");
	EXPECT_GET("none", "set01/fault");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_PUT("ok", "set01/power", "toggle");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
	EXPECT_GET("ok", "set01/link");
}

TEST_F(power, set00_cannot_be_read)
{
	tune(RIG, "poll_ms", 10);
	must_put("set01/watch", "none");
	must_put("set02/watch", "none");
	EXPECT_GET("!EOPNOTSUPP", "set00/power");
	EXPECT_GET("!EOPNOTSUPP", "set00/raw");
	EXPECT_PUT("!EOPNOTSUPP", "set00/volume", "+1");
	EXPECT_PUT("!EOPNOTSUPP", "set00/mute", "toggle");
	EXPECT_GET("unknown", "set00/fault");
	EXPECT_GET("unknown", "set00/link");
	sleep_ms(100);
	EXPECT_EQ(NULL, strstr(wire(RIG), " 00 "));
}

TEST_HARNESS_MAIN
