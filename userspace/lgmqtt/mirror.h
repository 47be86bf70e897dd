/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping each set's retained topics in step with the live view. */
#ifndef LGMQTT_MIRROR_H
#define LGMQTT_MIRROR_H

#include "live/live.h"

/* lgmqtt's one view of the sets. */
extern struct live *live;

/* Returns a fault or NULL. */
char *mirror_start(void);

/* For a new connection. */
void publish_everything(void);

/* The broker has kept values of this set from before. Empties those that are not known now. */
void clear_old_values(const char *name, const char *old_profile);

#endif
