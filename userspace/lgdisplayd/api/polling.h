/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is read from the displays for the page and the API. It depends on whether anyone is looking,
 * and never on how many are.
 */
#ifndef API_POLLING_H
#define API_POLLING_H

#include "lgdisplayd/schedule/keeping.h"

void polling_start(struct keeping *keeping);
/* Whether there is a section [web]. */
void polling_set_served(bool is_served);
/* Whether any stream of events is open. */
void polling_set_watched(bool is_watched);
void polling_note_scrape(void);

#endif
