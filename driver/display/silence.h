/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Deciding whether a display's silence is expected. A set may be deaf during its warm-up, and
 * during the "busy spell" after a write. A timeout then does not change "link", "power" or "fault".
 */
#ifndef LG_SILENCE_H
#define LG_SILENCE_H

#include "display/types.h"

void lg_silence_note(struct lg_display *display);
void lg_silence_end(struct lg_display *display);
void lg_display_set_busy(struct lg_display *display, bool busy, bool is_slow);

bool lg_display_is_busy(const struct lg_display *display);
bool lg_display_is_likely_busy(const struct lg_display *display);
bool lg_display_may_be_deaf(const struct lg_display *display);
bool lg_display_is_deaf(const struct lg_display *display);

#endif
