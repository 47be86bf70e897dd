/* SPDX-License-Identifier: GPL-2.0-only */
/* An attempt is one sending of a request, up to its reply or its timeout. */
#ifndef LG_ATTEMPT_H
#define LG_ATTEMPT_H

#include "wire/types.h"

void lg_attempt_start(struct lg_request *request);
void lg_attempt_start_timing(struct lg_wire *wire);
void lg_attempt_finish(struct lg_lane *lane, int result, const struct lg_reply *reply);
void lg_wire_release(struct lg_wire *wire);
unsigned int lg_wire_probe_slot_ms(const struct lg_wire *wire);

#endif
