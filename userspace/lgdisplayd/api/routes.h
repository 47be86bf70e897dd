/* SPDX-License-Identifier: GPL-2.0-only */
/* The table of routes. docs/reference/openapi.json describes those below /api/v1, and /metrics. */
#ifndef API_ROUTES_H
#define API_ROUTES_H

#include "lgdisplayd/api/call.h"

/* Ends with an empty row. */
extern const struct route routes[];

/*
 * NULL if there is none. Then @methods gets those that the path has, if any. Otherwise @words gets
 * what the route's stars stand for.
 */
const struct route *find_route(const char *method, const char *path, struct strings *words,
			       struct strings *methods);
/* Adds the request's parameters to @arguments. Returns a fault or NULL. */
char *take_parameters(const struct route *route, const struct strings *names,
		      const struct strings *values, json_object *arguments);

#endif
