// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a scan: one pass over all the Set IDs, and a second over those that met garbage. */

#include "display/scan.h"
#include "wire/attempt.h"
#include "wire/wire.h"

/* The second pass has slots this many times longer, so replies that collided will not again. */
#define LG_SCAN_RECHECK_FACTOR	3

static struct lg_probe *to_lg_probe(struct lg_request *request)
{
	return container_of(request, struct lg_probe, request);
}

static struct lg_scan *to_lg_scan(struct lg_call *call)
{
	return container_of(call, struct lg_scan, call);
}

static void lg_probe_sending(struct lg_request *request)
{
	to_lg_probe(request)->garbage_before = request->lane->wire->garbage;
}

static void lg_probe_done(struct lg_request *request, const struct lg_reply *reply)
{
	struct lg_probe *probe = to_lg_probe(request);

	/* Any garbage while it was in flight may have been its reply. */
	probe->wanted = !reply && !request->stuck &&
			probe->garbage_before != request->lane->wire->garbage;
}

static const struct lg_request_ops lg_probe_ops = {
	.sending = lg_probe_sending,
	.done = lg_probe_done,
};

/* Only one is pending at a time, so that other readers get their turns. */
static bool lg_scan_has_pending_probe(const struct lg_scan *scan)
{
	return scan->submitted &&
	       scan->probes[scan->submitted - 1].request.state == LG_REQUEST_PENDING;
}

/* Returns true when every probe of the pass has ended. */
static bool lg_scan_pass(struct lg_scan *scan)
{
	struct lg_probe *probes = scan->probes;

	while (scan->submitted < scan->count && !lg_scan_has_pending_probe(scan)) {
		struct lg_probe *probe = &probes[scan->submitted++];

		if (!probe->wanted)
			continue;
		probe->request.slot_ms = lg_wire_probe_slot_ms(&scan->call.chain->wire) *
					 (scan->rechecking ? LG_SCAN_RECHECK_FACTOR : 1);
		lg_request_submit(&probe->request, LG_PRIORITY_READ, false);
	}

	while (scan->finished < scan->submitted &&
	       lg_request_is_idle(&probes[scan->finished].request))
		scan->finished++;
	return scan->finished == scan->count;
}

/* The previous scan's result is replaced only if this one runs to its end. */
static int lg_scan_step(struct lg_call *call)
{
	struct lg_scan *scan = to_lg_scan(call);
	struct lg_chain *chain = call->chain;
	size_t i;

	if (!list_is_first(&scan->node, &chain->scans) || !lg_scan_pass(scan))
		return -EINPROGRESS;

	if (!scan->rechecking) {
		scan->rechecking = true;
		scan->submitted = 0;
		scan->finished = 0;
		if (!lg_scan_pass(scan))
			return -EINPROGRESS;
	}

	memset(chain->scanned, 0, sizeof(chain->scanned));
	for (i = 0; i < scan->count; i++)
		chain->scanned[scan->probes[i].request.lane->id] = !scan->probes[i].request.result;
	return 0;
}

static void lg_scan_release(struct lg_call *call)
{
	struct lg_scan *scan = to_lg_scan(call);
	size_t i;

	for (i = 0; i < scan->count; i++)
		lg_wire_cancel(&scan->probes[i].request);
	list_del(&scan->node);
}

static const struct lg_call_ops lg_scan_ops = {
	.step = lg_scan_step,
	.release = lg_scan_release,
};

/**
 * lg_scan_start() - start a scan
 * @scan: the call
 * @chain: the chain, whose wire must have a lane for each of the IDs
 * @probes: room for @count probes, which must last until the call has ended
 * @first: the first Set ID
 * @count: how many IDs to ask
 */
void lg_scan_start(struct lg_scan *scan, struct lg_chain *chain, struct lg_probe *probes,
		   unsigned int first, size_t count)
{
	size_t i, total = 0;
	struct lg_scan *other;

	scan->probes = probes;
	scan->count = count;
	for (i = 0; i < count; i++) {
		probes[i].wanted = true;
		probes[i].request = (struct lg_request){
			.ops = &lg_probe_ops,
			.lane = chain->wire.lanes[first + i],
			.command = LG_POWER_COMMAND,
			.message = lg_value_query(LG_POWER_COMMAND),
			.expected = LG_GIST_UNKNOWN,
		};
	}

	list_add_tail(&scan->node, &chain->scans);
	list_for_each_entry(other, &chain->scans, node)
		total += other->count;
	lg_call_begin(&scan->call, &lg_scan_ops, chain, NULL,
		      (ktime_t)total * lg_chain_exchange_time(chain));
}
