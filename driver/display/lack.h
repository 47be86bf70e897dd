/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Readings that a display lacks. No model has all the readings of its profile, and a set either
 * refuses or ignores those that it lacks. Such a reading "rests": polling and the fault summary
 * leave it out for a while. It is tried again after each rest, because some readings come and go
 * with the picture's source.
 */
#ifndef LG_LACK_H
#define LG_LACK_H

#include "display/types.h"

void lg_reading_note_lack(struct lg_reading *reading);
bool lg_reading_is_resting(const struct lg_reading *reading);
bool lg_reading_is_ignored(const struct lg_reading *reading);

#endif
