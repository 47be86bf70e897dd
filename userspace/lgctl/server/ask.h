/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands that ask lgdisplayd share. */
#ifndef SERVER_ASK_H
#define SERVER_ASK_H

#include "sets/server.h"

/* With its "command", and with "sets" unless @selection is NULL. */
json_object *make_request(const char *command, const char *selection);
/* Each takes over @request. If that fails, it says why and exits. */
json_object *ask_for_json(json_object *request);
void ask_and_print(json_object *request);

/* "Mon 2027-01-04 08:00" for a time of JSON, or NULL for NULL. To be freed. */
char *readable_time(const char *text);

#endif
