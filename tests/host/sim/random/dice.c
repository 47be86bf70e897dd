// SPDX-License-Identifier: GPL-2.0-only
/* Random numbers that depend only on the episode's seed, so that a failure can be replayed. */

#include "episode.h"

static unsigned short state[3];

void dice_seed(u64 seed)
{
	/* Neighbouring seeds would otherwise begin with nearly the same numbers. */
	u64 mixed = seed * 0x9e3779b97f4a7c15ULL >> 16;

	for (size_t i = 0; i < ARRAY_SIZE(state); i++)
		state[i] = mixed >> (16 * i);
}

u64 below(u64 limit)
{
	return (u64)(erand48(state) * (double)limit);
}

bool chance(unsigned int percent)
{
	return percent && below(100) < percent;
}
