/* SPDX-License-Identifier: GPL-2.0-only */
/* The sections [pjlink] and [frames]: their defaults, and the checks across their lines. */
#ifndef CONFIG_ROOMS_H
#define CONFIG_ROOMS_H

#include "lgdisplayd/config/config.h"

/* The words of their headings. */
extern const char *const room_protocol_names[ROOM_PROTOCOLS];

/* Such as "[frames wall]", to be freed. */
char *room_heading(const struct room *room);

/* Returns a fault or NULL, and with a fault it sets *@line. */
char *complete_rooms(struct server_config *config, int *line);

#endif
