/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing the coming week, with a line for each day. */
#ifndef SERVER_WEEK_H
#define SERVER_WEEK_H

#include "sets/json.h"

/* @schedules is lgdisplayd's answer to "week". */
void draw_weeks(json_object *schedules);

#endif
