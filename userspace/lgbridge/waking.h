/* SPDX-License-Identifier: GPL-2.0-only */
/* Wake-on-LAN for each power-on, and a warning in the log if the display stays off. */
#ifndef LGBRIDGE_WAKING_H
#define LGBRIDGE_WAKING_H

#include "lgbridge/connection.h"
#include "lgbridge/dial.h"

struct waking {
	struct connection *connection;
	const struct wake_target *target; /* NULL with no MAC */
	enum complaint failure; /* what to say if Wake-on-LAN does not work */

	bool under_way;
	milliseconds last_try, give_up_at;
};

/* The driver has sent a power-on to set @id, which it repeats until the display is on. */
void waking_try(struct waking *waking, unsigned int id);
void waking_succeed(struct waking *waking);
void waking_cancel(struct waking *waking);

/* Does what is due, and returns when to call it again. */
milliseconds waking_run(struct waking *waking);

#endif
