/* SPDX-License-Identifier: GPL-2.0-only */
/* The limits that a user can put on a display: volume_max and temperature_max. */
#ifndef LG_LIMIT_H
#define LG_LIMIT_H

#include "display/types.h"

void lg_display_set_limit(struct lg_display *display, enum lg_limit limit, u8 value);
u8 lg_display_ceiling(const struct lg_display *display, const struct lg_command *command);

#endif
