/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_BRIDGE_H
#define SIM_BRIDGE_H

#include "lgsim/wire.h"

/* Takes a frame in place of frames_receive(), and passes on all that is not about an app. */
void bridge_receive(const struct bytes *line, nanoseconds now);

#endif
