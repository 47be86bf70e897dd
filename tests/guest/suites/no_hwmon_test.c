// SPDX-License-Identifier: GPL-2.0-only
/* A kernel that was built without hwmon. */

#include "rig/suite.h"

RIG_FIXTURE(signage, .sim_sets = "1:signage");

TEST_F(signage, works_without_hwmon)
{
	ASSERT_FALSE(exists("/sys/class/hwmon"));
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("40", "set01/temperature");
	EXPECT_WIRE("ka 01 01\rdn 01 FF\r");
}

TEST_HARNESS_MAIN
