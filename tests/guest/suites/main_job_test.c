// SPDX-License-Identifier: GPL-2.0-only
/* The main job, over each kind of line. */

#include "rig/suite.h"

FIXTURE(line)
{
	struct rig rig;
};

FIXTURE_VARIANT(line)
{
	enum line line;
};

FIXTURE_VARIANT_ADD(line, pty){ LINE_PTY };
FIXTURE_VARIANT_ADD(line, uart){ LINE_UART };
FIXTURE_VARIANT_ADD(line, usb){ LINE_USB };

FIXTURE_SETUP(line)
{
	self->rig = (struct rig){ .line = variant->line, .sim_sets = "1,10", .baud = 9600 };
	rig_start(RIG);
}

FIXTURE_TEARDOWN(line)
{
	rig_stop(RIG);
}

TEST_F(line, writes_and_reads_back)
{
	EXPECT_WIRE("");
	EXPECT_GET("off", "set01/power");
	EXPECT_STREQ("", run(NULL, "echo on > /sys/class/lgdisplay/set01/power"));
	EXPECT_PUT("ok", "set01/input", "hdmi2");
	EXPECT_PUT("ok", "set01/volume", "30");
	EXPECT_PUT("ok", "set01/mute", "on");
	EXPECT_WIRE("ka 01 FF\rka 01 01\rxb 01 91\rkf 01 1E\rke 01 00\r");

	EXPECT_GET("on", "set01/power");
	EXPECT_GET("hdmi2", "set01/input");
	EXPECT_GET("30", "set01/volume");
	EXPECT_GET("on", "set01/mute");
	EXPECT_WIRE("ka 01 FF\rxb 01 FF\rkf 01 FF\rke 01 FF\r");

	/* Decimal in the name, hex on the wire. */
	EXPECT_GET("10", "set10/volume");
	EXPECT_WIRE("kf 0A FF\r");
}

TEST_F(line, detach_sends_callers_away)
{
	struct call *reader, *writer, *next_writer;

	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "quirk all dead on");
	reader = call_blocked("set10/volume", NULL);
	writer = call_blocked("set01/volume", "5");
	next_writer = call_blocked("set01/volume", "6");

	EXPECT_EQ(0, rig_detach(RIG));
	EXPECT_STREQ("!ENODEV", call_result(reader));
	EXPECT_STREQ("!ENODEV", call_result(writer));
	EXPECT_STREQ("!ENODEV", call_result(next_writer));
	EXPECT_FALSE(exists("set01"));
	EXPECT_FALSE(exists(port(RIG, "")));

	sim(RIG, "behave all");
	rig_attach(RIG);
	EXPECT_GET("10", "set01/volume");
}

TEST_HARNESS_MAIN
