/* SPDX-License-Identifier: GPL-2.0-only */
/* All the sections for controllers at work: keeps them in step with the file and with the sets. */
#ifndef ROOMS_ROOMS_H
#define ROOMS_ROOMS_H

#include "lgdisplayd/controllers/service.h"

struct open_rooms {
	struct open_room {
		struct service *service;
		char *settings; /* all that the section says, to tell whether it has changed */
	} * items;
	size_t count;
};

struct rooms {
	struct keeping *keeping;
	struct observer observer;
	struct alarm review;
	struct served_sets served; /* every set that has ever been served */
	struct open_rooms open, prepared;
	struct strings warnings; /* that have been given, and still hold */
};

/* It opens nothing yet. Call it after keeping_start(). */
void rooms_start(struct rooms *rooms, struct keeping *keeping);

/*
 * A file comes into force in two steps, so that one which cannot leaves the old as it was. The
 * first opens the new ports, and returns a fault or NULL. Whatever it returns, one of the other two
 * must follow before the loop goes on. A section that has not changed keeps its clients.
 */
char *rooms_prepare(struct rooms *rooms, const struct server_config *config);
void rooms_commit(struct rooms *rooms);
void rooms_cancel(struct rooms *rooms);

#endif
