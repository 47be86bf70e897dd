// SPDX-License-Identifier: GPL-2.0-only
/* volume_max and temperature_max in sysfs and hwmon. tests/host/sim/limits_test.c has the rules. */

#include "rig/suite.h"

#define HWMON(file) run(NULL, "cat " SETS "/set02/hwmon*/" file " | tr -d '\\n'")

RIG_FIXTURE(limits, .sim_sets = "1:tv 2:signage");

TEST_F(limits, the_files_take_their_range_and_nothing_else)
{
	EXPECT_GET("100", "set01/volume_max");
	EXPECT_GET("0", "set02/temperature_max");
	EXPECT_FALSE(exists("set01/temperature_max"));
	EXPECT_PUT("!EINVAL", "set01/volume_max", "101");
	EXPECT_PUT("!EINVAL", "set01/volume_max", "-1");
	EXPECT_PUT("!EINVAL", "set02/temperature_max", "256");
	EXPECT_PUT("!EINVAL", "set02/temperature_max", "60C");

	EXPECT_PUT("ok", "set01/volume_max", "30");
	EXPECT_PUT("!ERANGE", "set01/volume", "31");
	EXPECT_WIRE("");
}

TEST_F(limits, overheat_shows_in_fault_hwmon_and_a_uevent)
{
	int uevents;

	sim(RIG, "put 2 ka 01");
	EXPECT_GET("none", "set02/fault");
	EXPECT_STREQ("0", HWMON("temp1_max"));
	EXPECT_STREQ("0", HWMON("temp1_max_alarm"));

	uevents = uevents_open();
	EXPECT_PUT("ok", "set02/temperature_max", "40");
	EXPECT_STREQ("40000", HWMON("temp1_max"));
	EXPECT_STREQ("1", HWMON("temp1_max_alarm"));
	EXPECT_STREQ("fault=overheat", next_change(uevents, "set02", PATIENCE_MS));
	sim(RIG, "put 2 dn 27");
	EXPECT_STREQ("0", HWMON("temp1_max_alarm"));
	EXPECT_GET("none", "set02/fault");
}

TEST_F(limits, the_keys_of_a_port_reach_the_sets_that_have_them)
{
	rig_detach(RIG);
	RIG->attach_pid = spawn(
		"lgattach --volume-max 20 --temperature-max 55 -c %s >/dev/null",
		run(NULL,
		    "printf '[port]\\ndevice=%s\\nset=1\\nset=2:signage\\n' >/tmp/limits.conf; "
		    "printf /tmp/limits.conf",
		    RIG->device));
	EXPECT_TRUE(becomes("set02/temperature_max", "55"));
	EXPECT_GET("20", "set01/volume_max");
}

TEST_HARNESS_MAIN
