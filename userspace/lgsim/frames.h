/* SPDX-License-Identifier: GPL-2.0-only */
/* The serial protocol, from the sets' side. */
#ifndef LGSIM_FRAMES_H
#define LGSIM_FRAMES_H

#include "bytes.h"
#include "loop.h"

void frames_receive(const struct bytes *line, nanoseconds now);

#endif
