// SPDX-License-Identifier: GPL-2.0-only
/* How long lgbridge waits for a TV's answer, on a clock that the test moves. */
#include <kselftest_harness.h>
#include <time.h>

#include "lgbridge/dialogue.h"

static milliseconds clock_ms, step_ms;
static bool dropped;

/* Time passes between any two looks at the clock, as it does on a busy machine. */
int clock_gettime(clockid_t clock, struct timespec *now)
{
	(void)clock;
	clock_ms += step_ms;
	*now = (struct timespec){ clock_ms / 1000, clock_ms % 1000 * 1000000 };
	return 0;
}

bool connection_send(struct connection *connection, const void *data, size_t length)
{
	return connection && data && length;
}

void connection_drop(struct connection *connection)
{
	connection->generation++;
	dropped = true;
}

TEST(a_silent_tv_gets_four_fifths_of_timeout_ms)
{
	struct line line = { .port.directory = "/tmp/dialogue-XXXXXX" };
	struct connection connection = { .line = &line, .name = "the TV" };
	struct dialogue dialogue = { .connection = &connection };
	FILE *timeout;

	ASSERT_NE(NULL, mkdtemp(line.port.directory));
	ASSERT_EQ(0, chdir(line.port.directory));
	timeout = fopen("timeout_ms", "w");
	ASSERT_NE(NULL, timeout);
	fputs("1000\n", timeout);
	fclose(timeout);

	for (step_ms = 1; step_ms <= 20; step_ms++) {
		dropped = false;
		dialogue_ask(&dialogue, &(struct request){});
		while (dialogue_run(&dialogue) != NEVER)
			;
		EXPECT_TRUE(dropped);
		EXPECT_GE(clock_ms - dialogue.since, 800);
		EXPECT_LT(clock_ms - dialogue.since, 1000);
	}
	unlink("timeout_ms");
	rmdir(line.port.directory);
}

TEST_HARNESS_MAIN
