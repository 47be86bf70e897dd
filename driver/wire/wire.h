/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wire as the layer above sees it. It decides which request is sent next, matches replies to
 * requests, and deals with timeouts and retries.
 *
 * Each Set ID has a lane, which carries one request at a time until its reply or its timeout. The
 * request holds the wire itself only until its reply or the end of its slot. So with the defaults,
 * a dead set blocks its own lane for 1 s, but the other sets for only 200 ms.
 *
 * The wire's user handles each event in the same way: lg_wire_set_time(); then whatever has
 * happened, such as lg_wire_receive() or lg_request_submit(); then lg_wire_expire() and
 * lg_wire_send(). The wire wants its next event no later than clock.wake_at.
 */
#ifndef LG_WIRE_H
#define LG_WIRE_H

#include "wire/expire.h"
#include "wire/receive.h"
#include "wire/request.h"

void lg_wire_init(struct lg_wire *wire, const struct lg_timing *timing,
		  const struct lg_wire_observer *observer, const struct lg_line_ops *ops,
		  void *line);
void lg_wire_add_lane(struct lg_wire *wire, struct lg_lane *lane, unsigned int id);
void lg_wire_set_paused(struct lg_wire *wire, bool paused);

void lg_wire_set_time(struct lg_wire *wire, ktime_t now, bool is_look);
bool lg_wire_send(struct lg_wire *wire);
void lg_wire_cancel(struct lg_request *request);

#endif
