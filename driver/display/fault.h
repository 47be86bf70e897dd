/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The "fault" file: a one-line summary of what is wrong with a display. It is made from the link
 * and from the health readings, which are those that can report a fault, such as "fan".
 */
#ifndef LG_FAULT_H
#define LG_FAULT_H

#include "display/types.h"

#define LG_FAULT_TEXT_SIZE	80

bool lg_command_tells_faults(const struct lg_command *command);
bool lg_display_gives_health(const struct lg_display *display);
bool lg_display_is_overheated(const struct lg_display *display);
void lg_reading_note_health(struct lg_reading *reading);
void lg_display_explain_health(struct lg_display *display, bool set_has_replied);
void lg_display_show_faults(struct lg_display *display, char text[LG_FAULT_TEXT_SIZE]);
void lg_display_announce_faults(struct lg_display *display);

#endif
