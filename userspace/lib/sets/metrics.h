/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets and the ports' counters, in the text format of Prometheus. */
#ifndef SETS_METRICS_H
#define SETS_METRICS_H

#include <stdio.h>

#include "sets/wishes.h"

/* Fills in one row of a sheet from make_status_sheet(). */
void read_metrics(const struct set *set, struct result *row);
/* @wishes is as in sets/wishes.h. */
void print_metrics(FILE *out, const struct sheet *sheet, const struct strings *ports,
		   json_object *wishes);

#endif
