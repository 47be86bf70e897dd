/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The history and the uptime, for scripts and spreadsheets. They rely on the members and
 * their order.
 */
#ifndef HISTORY_PRINT_H
#define HISTORY_PRINT_H

#include <stdio.h>

#include "lgdisplayd/history/uptime.h"

enum report_format {
	AS_JSON,
	AS_CSV,
	AS_TEXT
};

/*
 * Those of the sets with these @names, by time; of one @file alone unless that is NULL. Errors are
 * left for store_outcome().
 */
void print_changes(struct store *store, const struct strings *names, const char *file,
		   struct period period, enum report_format format, FILE *out);
void print_uptimes(const struct uptimes *uptimes, enum report_format format, FILE *out);

#endif
