/* SPDX-License-Identifier: GPL-2.0-only */
/* The routes that tell of sets and scenes. Only serve_file() asks a display. */
#ifndef API_READING_H
#define API_READING_H

#include "lgdisplayd/api/call.h"

void serve_sets(struct call *call);
void serve_set(struct call *call);
void serve_file(struct call *call);
void serve_scenes(struct call *call);
void serve_metrics(struct call *call);
/* The route's command, as JSON or as a file of CSV. */
void serve_report(struct call *call);

#endif
