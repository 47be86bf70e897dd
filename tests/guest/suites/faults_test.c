// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fault summary, and temperatures in hwmon.
 * Needs: lm-sensors bin/sensors
 */

#include "rig/suite.h"

RIG_FIXTURE(sets, .sim_sets = "1:tv 2:tv2011 3:plasma 4:commercial 5:monitor 6:signage");

TEST_F(sets, every_profile_has_a_summary)
{
	EXPECT_STREQ("none\nnone\nnone\nnone\nnone\nnone\n", run(NULL, "cat " SETS "/*/fault"));

	tune(RIG, "timeout_ms", 100);
	sim(RIG, "quirk all dead on");
	EXPECT_STREQ("no_reply\nno_reply\nnone\nno_reply\nno_reply\nno_reply\n",
		     run(NULL, "cat " SETS "/*/fault"));
	must_put("set04/silent_standby", "on");
	EXPECT_GET("none", "set04/fault");
}

TEST_F(sets, abnormal_states)
{
	static const char *const summaries[] = {
		"none",	   "no_signal", "none", "none", "none",	    "5v_down",
		"ac_down", "fan",	"none", "none", "av_board", "unknown",
	};

	for_each_item(summary, summaries) {
		sim(RIG, "put 2 kz %02x", (int)(summary - summaries));
		EXPECT_GET(*summary, "set02/fault");
	}
}

TEST_F(sets, faults_add_up)
{
	sim(RIG, "put 4 dp 00");
	sim(RIG, "put 4 kz 06");
	EXPECT_GET("lamp ac_down", "set04/fault");

	sim(RIG, "put 6 dw 02");
	EXPECT_GET("none", "set06/fault");
	sim(RIG, "put 6 dw 00");
	sim(RIG, "put 6 sv02 00");
	EXPECT_GET("fan no_signal", "set06/fault");
}

TEST_F(sets, only_a_set_that_gives_no_reading_is_unknown)
{
	tune(RIG, "timeout_ms", 300);
	sim(RIG, "put 4,6 ka 01");
	sim(RIG, "quirk 4 refuse dp");
	sim(RIG, "quirk 6 ignore dw");
	EXPECT_GET("none", "set04/fault");
	EXPECT_GET("none", "set06/fault");
	sim(RIG, "quirk 6 refuse sv");
	EXPECT_GET("unknown", "set06/fault");
	sim(RIG, "put 4 kz 01");
	EXPECT_GET("no_signal", "set04/fault");

	sim(RIG, "quirk 4 garbage on");
	EXPECT_GET("garbage", "set04/fault");
}

TEST_F(sets, sensors_tells_two_displays_apart)
{
	const char *shown;

	must_put(port(RIG, "delete_set"), "6");
	must_put(port(RIG, "new_set"), "6 signage wall-left");
	sim(RIG, "put 6 dn 37");
	EXPECT_GET("55", "wall-left/temperature");

	shown = run(NULL, "sensors -A -u");
	EXPECT_EQ(2, occurrences(shown, "lgdisplay_"));
	EXPECT_TRUE(strstr(shown, "lgdisplay_set04-virtual-0\nset04:\n  temp1_input: 40.000\n") &&
		    strstr(shown, "lgdisplay_wall_left-virtual-0\nfan1:\n  fan1_input: 1500.000\n"
				  "wall-left:\n  temp1_input: 55.000\n"))
	TH_LOG("%s", shown);
}

TEST_F(sets, hwmon_has_the_fan_of_a_set_that_has_one)
{
	const char *fan = "cat " SETS "/set06/hwmon*/fan1_input";

	EXPECT_STREQ("1500\n", run(NULL, "%s", fan));
	EXPECT_NE(NULL, strstr(run(NULL, "cat " SETS "/set04/hwmon*/fan1_input"), "No such file"));
	sim(RIG, "quirk 6 uh5f on");
	EXPECT_NE(NULL, strstr(run(NULL, "%s", fan), "No data available"));
	EXPECT_NE(NULL, strstr(run(NULL, "sensors"), "N/A"));
}

TEST_F(sets, hwmon_passes_errors_on)
{
	sim(RIG, "put 4 dn FFFFFFFF");
	sim(RIG, "quirk 6 refuse dn");
	EXPECT_NE(NULL, strstr(run(NULL, "cat " SETS "/set04/hwmon*/temp1_input"), "Bad message"));
	EXPECT_NE(NULL, strstr(run(NULL, "cat " SETS "/set06/hwmon*/temp1_input"), "Remote I/O"));
}

TEST_HARNESS_MAIN
