/* SPDX-License-Identifier: GPL-2.0-only */
/* Ending what has run out of time, and taking back a frame that the line will not send. */
#ifndef LG_EXPIRE_H
#define LG_EXPIRE_H

#include "wire/types.h"

void lg_wire_expire(struct lg_wire *wire);
void lg_wire_recall(struct lg_wire *wire);

#endif
