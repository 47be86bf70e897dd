/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the WISHES_FILE of sets/wishes.h up to date, if we may write it. */
#ifndef COMMANDS_PUBLISH_H
#define COMMANDS_PUBLISH_H

#include "lgdisplayd/schedule/keeping.h"
#include "sets/json.h"

void publish_wishes(struct keeping *keeping);

/* One item of that file. */
json_object *wish_of(const struct kept_set *kept);

#endif
