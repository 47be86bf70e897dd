// SPDX-License-Identifier: GPL-2.0-only
/* The power state machine, against its drawing in docs/internals/power.md. */
#include <kselftest_harness.h>

#include "display/power.h"

#define WARMUP_MS 20000

/* A letter for each state, and a column for each event in the order of enum lg_power_event. */
static const char letters[] = "ufwsn";
static const char *const next_states[LG_POWER_STATES] = {
	[LG_POWER_UNKNOWN] = "nfufsuufuu", [LG_POWER_OFF] = "sfffwfnfff",
	[LG_POWER_WAKING] = "swwwwwsfnf",  [LG_POWER_STARTING] = "swswsssfnn",
	[LG_POWER_ON] = "nfnfsnnfnn",
};

TEST(every_transition)
{
	for (int state = 0; state < LG_POWER_STATES; state++) {
		char seen[LG_POWER_EVENTS + 1] = "";

		for (int event = 0; event < LG_POWER_EVENTS; event++) {
			struct lg_power power = { .state = state, .warmup_ms = WARMUP_MS };

			lg_power_handle(&power, event, 0, 0);
			seen[event] = letters[power.state];
		}
		EXPECT_STREQ(next_states[state], seen);
	}
}

TEST(a_warmup_lasts_warmup_ms_and_then_stays_over)
{
	struct lg_power power = { .warmup_ms = WARMUP_MS };

	lg_power_handle(&power, LG_POWER_ON_SENT, 0, 0);
	EXPECT_TRUE(lg_power_is_warming_up(&power, ms_to_ktime(WARMUP_MS) - 1));
	EXPECT_FALSE(lg_power_is_warming_up(&power, ms_to_ktime(WARMUP_MS)));
	lg_power_set_warmup_ms(&power, 2 * WARMUP_MS, ms_to_ktime(WARMUP_MS));
	EXPECT_FALSE(lg_power_is_warming_up(&power, ms_to_ktime(WARMUP_MS)));
}

TEST(a_refused_power_on_does_not_lengthen_a_warmup)
{
	struct lg_power power = { .warmup_ms = WARMUP_MS }, earlier;

	lg_power_handle(&power, LG_POWER_ON_SENT, 0, 0);
	earlier = power;
	lg_power_handle(&power, LG_POWER_ON_SENT, ms_to_ktime(1000), 1);
	lg_power_take_back(&power, &earlier, ms_to_ktime(1020));
	EXPECT_TRUE(lg_power_is_warming_up(&power, ms_to_ktime(1020)));
	EXPECT_FALSE(lg_power_is_warming_up(&power, ms_to_ktime(WARMUP_MS)));
}

TEST_HARNESS_MAIN
