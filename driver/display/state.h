/* SPDX-License-Identifier: GPL-2.0-only */
/* Recording what has been learnt of a display, and telling its owner of the changes. */
#ifndef LG_STATE_H
#define LG_STATE_H

#include "display/types.h"

void lg_reading_store(struct lg_reading *reading, u64 asked, u64 gist, u64 code, const char *text);
void lg_reading_settle(struct lg_reading *reading, u64 asked, int error);

const char *lg_display_link_name(const struct lg_display *display);
void lg_display_change_link(struct lg_display *display, enum lg_link link);
bool lg_display_is_known_silent(const struct lg_display *display);

void lg_display_power_event(struct lg_display *display, enum lg_power_event event);
void lg_display_notice_warmup_end(struct lg_display *display);
void lg_display_take_back_power_on(struct lg_display *display, const struct lg_power *earlier);
void lg_display_hold_power(struct lg_display *display, u64 asked);
void lg_display_announce_power(struct lg_display *display);

#endif
