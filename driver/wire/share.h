/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How much of the wire polling gets: half at most, and much less while a script is writing. On a
 * long chain some poll is always due, so taking turns with the writes would halve their speed.
 */
#ifndef LG_SHARE_H
#define LG_SHARE_H

#include "wire/types.h"

void lg_share_begin_round(struct lg_wire *wire);
void lg_share_note_release(struct lg_wire *wire);
ktime_t lg_share_next_poll(const struct lg_wire *wire);

#endif
