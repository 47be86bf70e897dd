/* SPDX-License-Identifier: GPL-2.0-only */
/* The language of the control socket. */
#ifndef LGSIM_ORDERS_H
#define LGSIM_ORDERS_H

#include "bytes.h"
#include "loop.h"

/* Carries out one line, which it takes apart, and adds the answer with no newline. */
void orders_run(char *line, nanoseconds now, struct bytes *answer);

#endif
