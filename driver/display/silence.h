/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a display's silence is news. A set is deaf while it boots, and after some commands. */
#ifndef LG_SILENCE_H
#define LG_SILENCE_H

#include "display/types.h"

void lg_silence_note(struct lg_display *display);
void lg_silence_end(struct lg_display *display);
void lg_display_set_busy(struct lg_display *display, bool busy);

bool lg_display_is_busy(const struct lg_display *display);
bool lg_display_may_be_deaf(const struct lg_display *display);
bool lg_display_is_deaf(const struct lg_display *display);

#endif
