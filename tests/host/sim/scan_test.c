// SPDX-License-Identifier: GPL-2.0-only
/* Scanning a port for Set IDs. */

#include "sim/suite.h"

RIG_FIXTURE(chain, .sim_sets = "2-4,12,99 1000:signage", .sets = "3", .baud = 9600);

TEST_F(chain, finds_a_slow_set)
{
	sim(RIG, "quirk 2,12 delay_ms 700");
	EXPECT_PUT("ok", port(RIG, "scan"), "1-12");
	EXPECT_GET("2 3 4 12", port(RIG, "scan"));
}

TEST_F(chain, asks_again_after_a_collision)
{
	/* Set 2 is so slow that its reply and set 3's come out as one. */
	sim(RIG, "script 2 ka 1 0 -");
	sim(RIG, "script 3 ka 1 0 aa  0023  OOKK0000xx");
	EXPECT_PUT("ok", port(RIG, "scan"), "1-5");
	EXPECT_GET("2 3 4", port(RIG, "scan"));
	EXPECT_EQ(1, occurrences(wire(RIG), "ka 04 FF\r"));
}

TEST_F(chain, copes_with_sets_that_talk_over_each_other)
{
	sim(RIG, "quirk all collide on");
	sim(RIG, "quirk 2 delay_ms 50");
	sim(RIG, "quirk 3 delay_ms 25");
	EXPECT_PUT("ok", port(RIG, "scan"), "1-5");
	EXPECT_GET("2 3 4", port(RIG, "scan"));
}

TEST_HARNESS_MAIN
