// SPDX-License-Identifier: GPL-2.0-only
/* The fault summary of sets that do not give all their health readings. */

#include "sim/suite.h"

RIG_FIXTURE(signage, .sim_sets = "1:signage", .baud = 9600);
RIG_FIXTURE(commercial, .sim_sets = "1:commercial", .baud = 9600);

TEST_F(signage, a_part_that_the_set_lacks_is_no_fault)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 refuse dw:ff");
	EXPECT_GET("none", "set01/fault");
	sim(RIG, "behave 1");
	sim(RIG, "quirk 1 ignore dw");
	EXPECT_GET("none", "set01/fault");
	sim(RIG, "put 1 sv02 00");
	EXPECT_GET("no_signal", "set01/fault");
	EXPECT_NEWS("link=ok power=on fault=none fault=no_signal");
}

TEST_F(signage, unknown_is_for_a_set_that_is_on_and_gives_no_reading)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 refuse dw");
	sim(RIG, "quirk 1 ignore sv");
	EXPECT_GET("unknown", "set01/fault");
	sim(RIG, "put 1 ka 00");
	EXPECT_GET("none", "set01/fault");
}

TEST_F(signage, unknown_stands_through_a_needless_power_on_but_not_a_real_one)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 playback on");
	EXPECT_GET("unknown", "set01/fault");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("unknown", "set01/fault");
	EXPECT_PUT("ok", "set01/power", "off");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("none", "set01/fault");
}

TEST_F(signage, refusals_in_standby_and_while_booting_raise_no_alarm)
{
	sim(RIG, "quirk 1 playback on");
	must_put("set01/watch", "fault");
	tune(RIG, "poll_ms", 5000);
	sleep_ms(30000);
	EXPECT_NEWS("link=ok power=off fault=none");

	sim(RIG, "behave 1");
	sim(RIG, "quirk 1 warmup_ms 15000");
	sim(RIG, "quirk 1 warmup_ng on");
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_GET("none", "set01/fault");
	sleep_ms(60000);
	EXPECT_NEWS("power=on");
}

TEST_F(commercial, a_set_that_is_off_still_reports_what_is_wrong)
{
	sim(RIG, "put 1 kz 06");
	sim(RIG, "quirk 1 refuse dp");
	EXPECT_GET("ac_down", "set01/fault");
}

TEST_F(commercial, an_answer_that_makes_no_sense_is_not_good_news)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "put 1 kz 0b");
	EXPECT_GET("unknown", "set01/fault");
}

TEST_F(commercial, a_fault_stands_while_the_set_is_busy)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "put 1 dp 00");
	sim(RIG, "quirk 1 deaf_ms 5000");
	must_put("set01/watch", "fault");
	tune(RIG, "poll_ms", 300);
	sleep_ms(5000);
	EXPECT_NEWS("link=ok power=on fault=lamp");
	EXPECT_PUT("ok", "set01/input", "rgb");
	sleep_ms(20000);
	EXPECT_NEWS("");
}

TEST_F(commercial, a_faulty_set_that_dies_is_not_first_healthy)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "put 1 dp 00");
	EXPECT_GET("lamp", "set01/fault");
	news_of_set01();
	sim(RIG, "quirk 1 dead on");
	EXPECT_GET("!ETIMEDOUT", "set01/lamp");
	EXPECT_NEWS("link=silent power=unknown fault=no_reply");

	sim(RIG, "behave 1");
	must_put("set01/watch", "fault");
	tune(RIG, "poll_ms", 5000);
	sleep_ms(10000);
	EXPECT_NEWS("link=ok power=on fault=lamp");
}

TEST_F(commercial, a_set_that_comes_back_clears_its_alarm_with_only_power_watched)
{
	sim(RIG, "put 1 ka 01");
	sim(RIG, "quirk 1 dead on");
	tune(RIG, "poll_ms", 5000);
	sleep_ms(10000);
	news_of_set01();
	sim(RIG, "behave 1");
	sleep_ms(60000);
	EXPECT_NEWS("link=ok power=on fault=none");
}

TEST_HARNESS_MAIN
