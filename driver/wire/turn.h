/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing the request that is sent next. */
#ifndef LG_TURN_H
#define LG_TURN_H

#include "wire/types.h"

struct lg_request *lg_wire_pick(struct lg_wire *wire);

#endif
