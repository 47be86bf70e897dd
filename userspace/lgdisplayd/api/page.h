/* SPDX-License-Identifier: GPL-2.0-only */
/* The page's files and openapi.json, which are built into the program. */
#ifndef API_PAGE_H
#define API_PAGE_H

#include "lgdisplayd/api/call.h"

/* By the last word of the path. */
void serve_page_file(struct call *call);
/* The page itself. A stranger is sent on to the login. */
void serve_page(struct call *call);

#endif
