/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the sections for controllers fit this machine: its sets, and their password files. */
#ifndef ROOMS_CHECK_H
#define ROOMS_CHECK_H

#include "lgdisplayd/config/config.h"

/* Those of @known that the terms select, in their order. A term may select none. */
struct sets sets_of_room(const char *selection, const struct sets *known);
/* Says which two have one Set ID, to be freed. NULL if none do. */
char *find_shared_id(const struct sets *sets);
/* Returns a fault or NULL. *@password is NULL if the section has none, and is to be freed. */
char *password_of_room(const struct room *room, char **password);

/* Returns a fault, as "FILE:LINE: cause", or NULL. */
char *check_rooms(const struct server_config *config, const char *file, const struct sets *known);
struct strings room_warnings(const struct server_config *config, const struct sets *known);

#endif
