/* SPDX-License-Identifier: GPL-2.0-only */
/* The routes that change sets. Each answers when all the displays have. */
#ifndef API_WRITING_H
#define API_WRITING_H

#include "lgdisplayd/api/call.h"

void serve_put(struct call *call);
void serve_post(struct call *call);
void serve_scene(struct call *call);
void serve_resume(struct call *call);

#endif
