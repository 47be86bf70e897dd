/* SPDX-License-Identifier: GPL-2.0-only */
/* Every set that there should be: those attached, and those that only a file declares. */
#ifndef SETS_INVENTORY_H
#define SETS_INVENTORY_H

#include "port/bindings.h"
#include "sets/sets.h"

/* By name, each with all that its file says of it. Causes no traffic. */
struct sets take_inventory(struct bindings *bindings);

/*
 * Fills in the same for an attached set. False for one that lgctl bind or doctor has
 * declared for a moment, which the inventory leaves out too.
 */
bool describe_set(struct bindings *bindings, struct set *set);

/* Whether no set has this name, and none can get it from a file when its port is attached. */
bool name_is_unbound(const struct bindings *bindings, const struct sets *inventory,
		     const char *name);

/* Whether the driver or the inventory could have made it up: set01, set01-ttyUSB1 or set01-2. */
bool is_default_name(const char *name);

/* A warning for each file whose sets the inventory may lack, since it is faulty or closed to us. */
struct strings unread_file_warnings(const struct bindings *bindings);

/* The device of the set or attached port with this name, to be freed; NULL if there is none. */
char *device_named(const char *name);

#endif
