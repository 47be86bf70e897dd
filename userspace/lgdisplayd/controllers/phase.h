/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's power, as controllers see it. */
#ifndef CONTROLLERS_PHASE_H
#define CONTROLLERS_PHASE_H

#include <stdbool.h>

/* These are PJLink's numbers. */
enum phase {
	PHASE_STANDBY,
	PHASE_ON,
	PHASE_COOLING,
	PHASE_WARMING
};

static inline bool is_on_or_warming(enum phase phase)
{
	return phase == PHASE_ON || phase == PHASE_WARMING;
}

#endif
