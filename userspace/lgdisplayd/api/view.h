/* SPDX-License-Identifier: GPL-2.0-only */
/* What the API tells of a set. All of it is from memory. */
#ifndef API_VIEW_H
#define API_VIEW_H

#include "lgdisplayd/schedule/keeping.h"
#include "sets/json.h"

/* Fills in a row of a sheet from make_status_sheet(). */
void recall_fields(const struct kept_set *kept, struct result *row);

/* As in "lgctl list --json" and "lgctl schedule --json", with what the page needs to draw it. */
json_object *view_of_set(const struct kept_set *kept);
/* An array: each file, what it takes, and its value if that is known. */
json_object *view_of_files(const struct kept_set *kept);

#endif
