/* SPDX-License-Identifier: GPL-2.0-only */
/* Comma-separated values, as RFC 4180 has them, but with plain line ends. */
#ifndef BASE_CSV_H
#define BASE_CSV_H

#include <stdbool.h>
#include <stdio.h>

/* NULL is an empty cell. Text that a spreadsheet would take for a formula gets a ' in front. */
void csv_cell(FILE *out, const char *text, bool is_last);

#endif
