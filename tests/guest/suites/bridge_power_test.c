// SPDX-License-Identifier: GPL-2.0-only
/* Power, and the queries, of TVs that speak encrypted words. */

#include "rig/suite.h"
#include "rig/bridge.h"

FIXTURE(tv)
{
	struct rig rig;
};

FIXTURE_SETUP(tv)
{
	self->rig = (struct rig){};
	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	sim(RIG, "quirk 1 standby_online on");
}

FIXTURE_TEARDOWN(tv)
{
	rig_stop(RIG);
}

static void attach(struct rig *rig, bool with_mac)
{
	bridge_attach(rig, "%s %s", with_mac ? bridge_waking() : "",
		      bridge_target(rig, BRIDGE_ENCRYPTED));
	if (!becomes("set01/power", "on"))
		die("the TV does not answer");
}

TEST_F(tv, standby_is_off_although_the_tv_answers)
{
	attach(RIG, true);
	EXPECT_GET("60000", "set01/warmup_ms");
	sim(RIG, "press 1 power");
	EXPECT_GET("off", "set01/power");
	EXPECT_PUT("ok", "set01/power", "toggle");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
	EXPECT_EQ(0, occurrences(wire(RIG), "POWER off"));
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(tv, the_app_tells_the_power_if_the_status_is_ignored)
{
	sim(RIG, "quirk 1 no_power_status on");
	sim(RIG, "quirk 1 ignores_unknown on");
	attach(RIG, true);
	tune(RIG, "timeout_ms", 5000);
	EXPECT_GET("on", "set01/power");
	EXPECT_GET("on", "set01/power");
	wire(RIG);

	sim(RIG, "press 1 power");
	EXPECT_GET("off", "set01/power");
	EXPECT_EQ(0, occurrences(wire(RIG), "POWER_STATUS"));
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(tv, input_is_read_from_the_app)
{
	attach(RIG, false);
	EXPECT_GET("20000", "set01/warmup_ms");
	sim(RIG, "quirk 1 app_details on");
	sim(RIG, "put 1 xb 91");
	EXPECT_GET("hdmi2", "set01/input");
	sim(RIG, "put 1 xb netflix");
	EXPECT_GET("!EREMOTEIO", "set01/input");
}

TEST_F(tv, on_straight_after_off_is_not_fooled)
{
	sim(RIG, "quirk 1 off_lag_ms 2000");
	attach(RIG, true);
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_GET("off", "set01/power");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(tv, power_on_in_words_wakes_a_tv_that_misses_wake_on_lan)
{
	sim(RIG, "quirk 1 no_wake on");
	sim(RIG, "quirk 1 obeys_power_on on");
	sim(RIG, "quirk 1 always_ready on");
	attach(RIG, true);
	sim(RIG, "press 1 power");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
}

TEST_F(tv, off_succeeds_for_a_tv_that_ignores_queries_in_standby)
{
	sim(RIG, "quirk 1 standby_mum on");
	attach(RIG, true);
	tune(RIG, "timeout_ms", 3000);
	sim(RIG, "press 1 power");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_TRUE(bridge_logs(RIG, "usual in standby"));
	EXPECT_EQ(NULL, strstr(bridge_log(RIG), "keycode"));
	EXPECT_PUT("ok", "set01/power", "on");
}

TEST_F(tv, on_waits_for_a_port_that_opens_late)
{
	sim(RIG, "quirk 1 standby_online off");
	sim(RIG, "quirk 1 warmup_ms 25000");
	attach(RIG, true);
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("on", "set01/power");
	EXPECT_EQ(NULL, strstr(bridge_log(RIG), "did not come on"));
}

TEST_F(tv, the_log_names_the_wake_on_lan_setting_once)
{
	sim(RIG, "quirk 1 no_wake on");
	attach(RIG, true);
	must_put("set01/warmup_ms", "1500");
	sim(RIG, "press 1 power");
	for (int round = 0; round < 2; round++) {
		EXPECT_PUT("!ETIMEDOUT", "set01/power", "on");
		EXPECT_TRUE(bridge_logs(RIG, "Turn on Wake On LAN"));
	}
	EXPECT_EQ(1, occurrences(bridge_log(RIG), "Wake On LAN"));
	EXPECT_GET("off", "set01/power");
}

TEST_F(tv, the_log_asks_for_a_mac_if_words_do_not_wake_it)
{
	attach(RIG, false);
	must_put("set01/warmup_ms", "1500");
	sim(RIG, "press 1 power");
	EXPECT_PUT("!ETIMEDOUT", "set01/power", "on");
	EXPECT_TRUE(bridge_logs(RIG, "--mac"));
}

TEST_F(tv, it_tells_its_mac)
{
	const char *command =
		strdupa(text("lgbridge --ask-mac %s", bridge_target(RIG, BRIDGE_ENCRYPTED)));
	int status;

	EXPECT_STREQ(TEST_MAC "\n", run(NULL, "%s", command));
	sim(RIG, "quirk 1 on_wifi on");
	EXPECT_STREQ(TEST_MAC "\n", run(NULL, "%s", command));
	sim(RIG, "quirk 1 garbage on");
	EXPECT_NE(NULL, strstr(run(&status, "%s", command), "give --mac"));
	EXPECT_EQ(1, status);
}

TEST_HARNESS_MAIN
