/* SPDX-License-Identifier: GPL-2.0-only */
/* What a set's strays mean for a request: whether it may go, and whether to believe its reply. */
#ifndef LG_DOUBT_H
#define LG_DOUBT_H

#include "wire/strays.h"

bool lg_strays_may_come(const struct lg_strays *strays, const struct lg_clock *clock, char letter);
ktime_t lg_strays_hold_until(const struct lg_strays *strays, const struct lg_clock *clock,
			     const struct lg_attempt *attempt);
enum lg_origin lg_strays_origin(const struct lg_strays *strays, const struct lg_clock *clock,
				const struct lg_attempt *attempt, const struct lg_reply *reply,
				bool fits);

#endif
