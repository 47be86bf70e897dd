/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets' side of the serial protocol: takes a request such as "ka 01 ff", and answers it. */
#ifndef LGSIM_FRAMES_H
#define LGSIM_FRAMES_H

#include "bytes.h"
#include "loop.h"

void frames_receive(const struct bytes *line, nanoseconds now);

#endif
