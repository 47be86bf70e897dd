/* SPDX-License-Identifier: GPL-2.0-only */
/* For the owner of a display: setting it up, and the settings that its user can change. */
#ifndef LG_DISPLAY_H
#define LG_DISPLAY_H

#include "display/types.h"

size_t lg_display_storage_size(const struct lg_profile *profile);
void lg_display_init(struct lg_display *display, const struct lg_display_ops *ops,
		     struct lg_chain *chain, struct lg_lane *lane, const struct lg_profile *profile,
		     void *storage);
void lg_display_publish(struct lg_display *display);
void lg_display_set_silent_standby(struct lg_display *display, bool on);
void lg_display_set_warmup_ms(struct lg_display *display, unsigned int warmup_ms);
void lg_display_watch(struct lg_display *display, const char *file, bool watched);

#endif
