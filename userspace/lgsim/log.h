/* SPDX-License-Identifier: GPL-2.0-only */
/* The record of what went over the wire, and of what the sets stored. */
#ifndef LGSIM_LOG_H
#define LGSIM_LOG_H

#include <stddef.h>

#include "loop.h"

void log_open(const char *path);
void log_line(nanoseconds when, char mark, const char *data, size_t length);

#endif
