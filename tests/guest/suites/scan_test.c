// SPDX-License-Identifier: GPL-2.0-only
/* Scanning a port for Set IDs. */

#include "rig/suite.h"

RIG_FIXTURE(chain, .sim_sets = "2-4,12,99 1000:signage", .sets = "3", .baud = 9600);

#define EXPECT_SCAN(found, range)                           \
	do {                                                \
		EXPECT_PUT("ok", port(RIG, "scan"), range); \
		EXPECT_GET(found, port(RIG, "scan"));       \
	} while (0)

TEST_F(chain, finds_sets_with_power_reads_alone)
{
	char expected[1024];
	size_t len = 0;

	spend_first_frame(RIG, 2);
	sim(RIG, "quirk 12 refuse ka");
	EXPECT_SCAN("2 3 4 12 99", "1-99");
	for (int id = 1; id <= 99; id++)
		len += snprintf(expected + len, sizeof(expected) - len, "ka %02X FF\r", id);
	EXPECT_WIRE(expected);
	EXPECT_STREQ("set03\n", run(NULL, "ls " SETS));

	EXPECT_SCAN("1000", "998-1000");
	EXPECT_SCAN("", "5");
}

TEST_F(chain, refuses_a_bad_range)
{
	static const char *const bad[] = { "", "0-5", "5-4", "1-1001", "1-", "-5", "1 5", "1-2-3" };

	for_each_item(range, bad)
		EXPECT_PUT("!EINVAL", port(RIG, "scan"), *range);
	EXPECT_WIRE("");
}

TEST_F(chain, lets_others_through_and_yields_to_a_signal)
{
	struct call *scan, *next;

	EXPECT_SCAN("2", "2");
	scan = call_blocked(port(RIG, "scan"), "1-1000");
	next = call_blocked(port(RIG, "scan"), "4");
	EXPECT_GET("10", "set03/volume");
	kill(next->pid, SIGUSR1);
	EXPECT_STREQ("!EINTR", call_result(next));
	kill(scan->pid, SIGUSR1);
	EXPECT_STREQ("!EINTR", call_result(scan));
	EXPECT_GET("2", port(RIG, "scan"));
}

TEST_HARNESS_MAIN
