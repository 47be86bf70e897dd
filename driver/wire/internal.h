/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the wire share. No other layer includes this. */
#ifndef LG_WIRE_INTERNAL_H
#define LG_WIRE_INTERNAL_H

#include "wire/wire.h"

/* request.c */
void lg_request_enqueue(struct lg_request *request, bool first);
void lg_request_dequeue(struct lg_request *request);
struct lg_attempt lg_request_next_attempt(const struct lg_request *request);
void lg_request_finish(struct lg_request *request, int result, const struct lg_reply *reply);

/* attempt.c */
void lg_attempt_start(struct lg_request *request);
void lg_attempt_start_timing(struct lg_wire *wire);
void lg_attempt_finish(struct lg_lane *lane, int result, const struct lg_reply *reply);
void lg_wire_release(struct lg_wire *wire);

/* turn.c */
struct lg_request *lg_wire_pick(struct lg_wire *wire);

static inline ktime_t *lg_wire_broadcast_guard(struct lg_wire *wire, char letter)
{
	return &wire->broadcast_guards[letter - 'a'];
}

static inline ktime_t lg_wire_timeout(const struct lg_wire *wire)
{
	return ms_to_ktime(wire->timing->timeout_ms);
}

static inline bool lg_lane_is_busy(const struct lg_lane *lane)
{
	return !list_empty(&lane->node);
}

static inline bool lg_request_is_overdue(const struct lg_request *request)
{
	return request->lane->wire->clock.now >= request->due;
}

static inline char lg_request_letter(const struct lg_request *request)
{
	return request->message.opcode[1];
}

#endif
