/* SPDX-License-Identifier: GPL-2.0-only */
/* Serves a [frames] section: each frame goes to the set that has its ID. */
#ifndef FRAMES_SERVER_H
#define FRAMES_SERVER_H

#include "lgdisplayd/controllers/service.h"

extern const struct protocol frames_protocol;

#endif
