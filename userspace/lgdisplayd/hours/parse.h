/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading OpenStreetMap's opening_hours. What it does not support, it refuses by name. */
#ifndef HOURS_PARSE_H
#define HOURS_PARSE_H

#include "lgdisplayd/hours/rules.h"

/* Each returns NULL, or a fault with the word that is wrong and an example. Free @hours anyway. */
char *hours_parse(struct hours *hours, const char *text);
/* A list of dates alone, which becomes one rule. */
char *holidays_parse(struct hours *hours, const char *text);

void hours_free(struct hours *hours);

#endif
