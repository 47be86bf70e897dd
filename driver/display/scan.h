/* SPDX-License-Identifier: GPL-2.0-only */
/* The call that finds the Set IDs that answer, with power reads in quick succession. */
#ifndef LG_SCAN_H
#define LG_SCAN_H

#include "display/call.h"

/**
 * struct lg_probe - a scan's read of one Set ID
 * @request: the read
 * @garbage_before: the wire's count of garbage when it went out
 * @wanted: it has yet to be sent, or met garbage and is to be sent again
 */
struct lg_probe {
	struct lg_request request;
	u64 garbage_before;
	bool wanted;
};

/**
 * struct lg_scan - a call that scans
 * @call: the call
 * @node: on the chain's list of scans
 * @probes: one for each Set ID, in order
 * @count: how many there are
 * @submitted: how many of them this pass has dealt with
 * @finished: how many of them, from the first, are known to have ended
 * @rechecking: this is the second pass, for the probes that met garbage
 */
struct lg_scan {
	struct lg_call call;
	struct list_head node;
	struct lg_probe *probes;
	size_t count;
	size_t submitted;
	size_t finished;
	bool rechecking;
};

void lg_scan_start(struct lg_scan *scan, struct lg_chain *chain, struct lg_probe *probes,
		   unsigned int first, size_t count);

#endif
