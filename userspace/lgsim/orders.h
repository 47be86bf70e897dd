/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the control socket, such as "press 1 power". lgsim(1) lists them. */
#ifndef LGSIM_ORDERS_H
#define LGSIM_ORDERS_H

#include "bytes.h"
#include "loop.h"

/* Carries out the command in @line, which it modifies. Adds the answer, with no newline. */
void orders_run(char *line, nanoseconds now, struct bytes *answer);

#endif
