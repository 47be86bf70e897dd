// SPDX-License-Identifier: GPL-2.0-only
/* Usage: [OPERATIONS=N] [SEED=N] [TRACE=LINES] random. Runs episodes from that seed upwards. */

#include <unistd.h>

#include "episode.h"
#include "rig/rig.h"

#define TRACE_LINES "150"

struct tally tally;

void violation(const char *format, ...)
{
	va_list arguments;

	if (!tracing) {
		/* The same seed fails in the same way, this time with a trace. */
		setenv("SEED", text("%llu", (unsigned long long)episode.seed), 1);
		setenv("TRACE", TRACE_LINES, 1);
		setenv("OPERATIONS", "1", 1);
		setenv("REPLAYING", "1", 1);
		execl("/proc/self/exe", "random", NULL);
	}

	trace_print(setting("TRACE", 0));
	printf("not ok - simulation with SEED=%llu: ", (unsigned long long)episode.seed);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	puts("");
	fflush(stdout);
	_Exit(1);
}

int main(void)
{
	unsigned long operations = setting("OPERATIONS", 1000000);
	unsigned int seed = setting("SEED", 1), first_seed = seed;

	tracing = setting("TRACE", 0);
	while (tally.operations < operations)
		episode_run(seed++);
	if (getenv("REPLAYING"))
		violation("it failed, but not when it was run again");

	printf("# simulation: %lu operations, of which %lu succeeded and %lu were interrupted\n",
	       tally.operations, tally.successes, tally.interrupted);
	printf("# simulation: %lu stops, %lu stalls, %lu copies and %lu late replies\n",
	       tally.stops, tally.stalls, tally.copies, tally.late_replies);
	printf("ok - simulation with seeds %u to %u\n", first_seed, seed - 1);
	return 0;
}
