// SPDX-License-Identifier: GPL-2.0-only
/* volume_max and temperature_max. */

#include "sim/suite.h"

RIG_FIXTURE(volume, .sim_sets = "1,2", .sets = "0-2", .baud = 9600);

TEST_F(volume, a_higher_one_is_refused_unsent)
{
	must_put("set01/volume_max", "30");
	EXPECT_PUT("!ERANGE", "set01/volume", "31");
	EXPECT_WIRE("");
	EXPECT_PUT("ok", "set01/volume", "30");
	EXPECT_PUT("ok", "set01/contrast", "31");
	EXPECT_PUT("ok", "set02/volume", "100");
}

TEST_F(volume, a_limit_of_0_allows_only_silence)
{
	must_put("set01/volume_max", "0");
	EXPECT_PUT("!ERANGE", "set01/volume", "1");
	EXPECT_PUT("ok", "set01/volume", "+1");
	EXPECT_GET("0", "set01/volume");
}

TEST_F(volume, a_step_stops_at_the_limit)
{
	must_put("set01/volume_max", "30");
	EXPECT_PUT("ok", "set01/volume", "+50");
	EXPECT_GET("30", "set01/volume");

	sim(RIG, "put 1 kf 50");
	EXPECT_GET("80", "set01/volume");
	EXPECT_PUT("ok", "set01/volume", "-5");
	EXPECT_GET("30", "set01/volume");
}

TEST_F(volume, keys_are_not_limited)
{
	must_put("set01/volume_max", "10");
	EXPECT_PUT("ok", "set01/key", "volume_up");
	EXPECT_GET("11", "set01/volume");
}

TEST_F(volume, a_broadcast_keeps_to_the_lowest_on_its_port)
{
	must_put("set01/volume_max", "60");
	must_put("set02/volume_max", "40");
	EXPECT_PUT("!ERANGE", "set00/volume", "41");
	EXPECT_PUT("ok", "set00/volume", "40");
	machine_remove_set(2);
	EXPECT_PUT("ok", "set00/volume", "60");
	must_put("set00/volume_max", "20");
	EXPECT_PUT("!ERANGE", "set00/volume", "21");
	EXPECT_PUT("ok", "set01/volume", "21");
}

TEST_F(volume, a_write_that_waits_obeys_a_new_limit)
{
	struct call *direct, *broadcast;

	sim(RIG, "quirk 1 warmup_ms 8000");
	must_put("set01/power", "on");
	direct = call_blocked("set01/volume", "90");
	broadcast = call_blocked("set00/volume", "80");
	sleep_ms(3000);
	must_put("set01/volume_max", "30");
	EXPECT_STREQ("!ETIMEDOUT", call_result(direct));
	EXPECT_STREQ("!ERANGE", call_result(broadcast));
	sleep_ms(10000);
	EXPECT_STREQ("0a 0a", sim(RIG, "get all kf"));
}

TEST_F(volume, a_write_that_has_gone_out_keeps_its_result)
{
	struct call *call = call_blocked("set01/volume", "90");

	must_put("set01/volume_max", "30");
	EXPECT_STREQ("ok", call_result(call));
}

RIG_FIXTURE(heat, .sim_sets = "1:signage", .baud = 9600, .keep_defaults = true);

TEST_F(heat, without_a_limit_the_temperature_is_not_asked_for)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "put 1 dn 63");
	EXPECT_GET("none", "set01/fault");
	EXPECT_EQ(0, occurrences(wire(RIG), "dn "));
}

TEST_F(heat, overheat_begins_at_the_limit_and_is_announced)
{
	sim(RIG, "put 1 ka 01");
	must_put("set01/temperature_max", "60");
	must_put("set01/watch", "fault");
	sim(RIG, "put 1 dn 3b");
	sleep_ms(6000);
	EXPECT_NEWS("link=ok power=on fault=none");
	sim(RIG, "put 1 dn 3c");
	sim(RIG, "put 1 dw 00");
	sleep_ms(5000);
	EXPECT_GET("fan overheat", "set01/fault");
	sim(RIG, "put 1 dw 01");
	sleep_ms(5000);
	news_of_set01();
	sim(RIG, "put 1 dn 3b");
	sleep_ms(5000);
	EXPECT_NEWS("fault=none");
}

TEST_F(heat, a_new_limit_counts_at_once)
{
	sim(RIG, "put 1 ka 01");
	EXPECT_GET("none", "set01/fault");
	EXPECT_GET("40", "set01/temperature");
	news_of_set01();
	must_put("set01/temperature_max", "40");
	must_put("set01/temperature_max", "41");
	must_put("set01/temperature_max", "39");
	must_put("set01/temperature_max", "0");
	EXPECT_NEWS("fault=overheat fault=none fault=overheat fault=none");
}

TEST_F(heat, an_old_temperature_raises_no_alarm)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "put 1 dn 50");
	EXPECT_GET("80", "set01/temperature");
	sim(RIG, "put 1 dn 20");
	sleep_ms(60000);
	must_put("set01/temperature_max", "60");
	EXPECT_GET("none", "set01/fault");
	EXPECT_EQ(NULL, strstr(news_of_set01(), "overheat"));
}

TEST_F(heat, it_ends_when_the_set_tells_no_temperature)
{
	sim(RIG, "put 1 ka 01");
	must_put("set01/temperature_max", "30");
	EXPECT_GET("overheat", "set01/fault");
	sim(RIG, "quirk 1 refuse dn");
	sleep_ms(2000);
	EXPECT_GET("none", "set01/fault");
	sim(RIG, "behave 1");
	sleep_ms(2000);
	EXPECT_GET("overheat", "set01/fault");
	sim(RIG, "quirk 1 dead on");
	sleep_ms(20000);
	EXPECT_GET("no_reply", "set01/fault");
}

TEST_F(volume, a_write_that_has_gone_out_never_ends_in_erange)
{
	struct call *write;

	sim(RIG, "put 1 ka 01");
	get("set01/power");
	sim(RIG, "script 1 kf 0 0 -");
	must_put("set01/contrast", "5");
	write = call_blocked("set01/volume", "80");
	sleep_ms(500);
	must_put("set01/volume_max", "40");
	EXPECT_STREQ("!ETIMEDOUT", call_result(write));
}

TEST_HARNESS_MAIN
