/* SPDX-License-Identifier: GPL-2.0-only */
/* Putting requests on the wire's queues, and taking them off. */
#ifndef LG_REQUEST_H
#define LG_REQUEST_H

#include "wire/types.h"

/* For the owner of a request. */
void lg_request_submit(struct lg_request *request, enum lg_priority priority, bool may_retry);
void lg_request_submit_next(struct lg_request *request, enum lg_priority priority);
void lg_request_resubmit(struct lg_request *request, enum lg_priority priority, bool may_retry);

/* For the rest of the wire. */
void lg_request_enqueue(struct lg_request *request, bool first);
void lg_request_dequeue(struct lg_request *request);
struct lg_attempt lg_request_next_attempt(const struct lg_request *request);
void lg_request_finish(struct lg_request *request, int result, const struct lg_reply *reply);

#endif
