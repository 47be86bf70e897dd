/* SPDX-License-Identifier: GPL-2.0-only */
/* What signage does beyond storing values: settings that depend on others, and a 75UH5F's gaps. */
#ifndef LGSIM_SIGNAGE_H
#define LGSIM_SIGNAGE_H

#include "set.h"

bool signage_ignores(const struct set *set, const char *opcode);
/* The data of the NG, or NULL if the set has nothing against the request. */
const char *signage_refusal(const struct set *set, const char *opcode, bool is_read);
/* Applies the side effects of a write whose first byte is @byte: "dd" changes what "dz" reads. */
void signage_follow_write(struct set *set, const char *opcode, int byte, nanoseconds now);

#endif
