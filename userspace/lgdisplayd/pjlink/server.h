/* SPDX-License-Identifier: GPL-2.0-only */
/* Serves a [pjlink] section: logs its clients in, and takes their requests to its sets. */
#ifndef PJLINK_SERVER_H
#define PJLINK_SERVER_H

#include "lgdisplayd/controllers/service.h"

extern const struct protocol pjlink_protocol;

#endif
