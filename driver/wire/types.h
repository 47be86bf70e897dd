/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Requests, lanes and the wire. The three point at one another, so they are declared together, with
 * their accessors and nothing else. wire.h says how they are used.
 */
#ifndef LG_WIRE_TYPES_H
#define LG_WIRE_TYPES_H

#include "wire/strays.h"
#include "wire/transmit.h"
#include "wire/verdict.h"

enum lg_priority {
	LG_PRIORITY_WRITE,
	LG_PRIORITY_READ,
	LG_PRIORITY_POLL,
	LG_PRIORITIES,
};

enum lg_request_state {
	LG_REQUEST_IDLE,
	LG_REQUEST_PENDING,
	LG_REQUEST_IN_FLIGHT,
};

struct lg_request;
struct lg_wire;

/**
 * struct lg_request_ops - what the owner of a request is told; all are optional
 * @sending: the request is about to go out, perhaps not for the first time
 * @judge: returns 0, -EBADMSG if the reply does not fit, -EBUSY to try again, or another error
 * @done: the request has its result. The reply is NULL if none came. This may submit requests,
 *	and cancel those of its own lane.
 */
struct lg_request_ops {
	void (*sending)(struct lg_request *request);
	int (*judge)(struct lg_request *request, const struct lg_reply *reply);
	void (*done)(struct lg_request *request, const struct lg_reply *reply);
};

/**
 * struct lg_request - a message for one set, and what became of it
 * @ops: its owner's callbacks
 * @lane: the set that it is for
 * @command: what it is about, or NULL if it must not be sent twice
 * @message: what to send
 * @expected: for a read, the likeliest gist of its answer, or LG_GIST_UNKNOWN
 * @slot_ms: how long it may keep the wire, or 0 to leave that to the wire
 * @slow_ms: the time that the set gets for it, if that is more than timeout_ms
 * @is_write: it may change the set
 * @is_brief: if the set answers it at all, it does so at its usual pace, so a short slot will do
 * @node: on the wire's list for its priority, while it is pending
 * @lane_node: on the lane's list, while it is pending
 * @state: how far it has got
 * @priority: which list it waits on
 * @submitted: when it was submitted
 * @due: when it becomes overdue
 * @not_before: it is not sent before this, since the set has said "wait"
 * @tick: the wire's tick at its latest sending
 * @attempts: how often it has been sent
 * @may_retry: if it times out, it is sent once more
 * @passed_over: it was overdue when its turn came but could not go, so younger requests to its set
 *	now give way to it
 * @rechecks: its last reply was in doubt, so it is being sent again
 * @needs_full_slot: its reply in a short slot may have collided with another set's
 * @garbled: its last attempt met garbage where the reply should have been
 * @stuck: the line would not carry its last attempt
 * @result: 0 or an error, once it is idle again
 *
 * The owner fills in the members up to @is_brief, and may read the rest. It must see the request
 * idle, or cancel it, before freeing it.
 */
struct lg_request {
	const struct lg_request_ops *ops;
	struct lg_lane *lane;
	const struct lg_command *command;
	struct lg_message message;
	u64 expected;
	unsigned int slot_ms;
	u16 slow_ms;
	bool is_write;
	bool is_brief;

	struct list_head node;
	struct list_head lane_node;
	enum lg_request_state state;
	enum lg_priority priority;
	ktime_t submitted;
	ktime_t due;
	ktime_t not_before;
	u64 tick;
	u8 attempts;
	bool may_retry;
	bool passed_over;
	bool rechecks;
	bool needs_full_slot;
	bool garbled;
	bool stuck;
	int result;
};

/**
 * struct lg_lane - the traffic with one Set ID; it lives as long as the wire
 * @wire: its wire
 * @id: the Set ID
 * @pending: its requests that wait to go
 * @node: on the wire's in_flight list while @attempt awaits its reply
 * @request: the request of @attempt, or NULL if that has been cancelled
 * @attempt: the latest sending
 * @recheck_at: when to ask again, if a reply to @attempt was in doubt; otherwise 0
 * @garbage_before: the wire's count of garbage when @attempt went out
 * @changed: the tick of the last request that may have changed the set
 * @disturbed: like @changed, but power-ons do not count
 * @read_latency: how long the set takes over a read, or 0 if that is not known
 * @short_slot: @attempt was given less of the wire than slot_ms
 * @yielded: @attempt is a read that had been passed over. The set's next turn goes to a write, so
 *	that neither kind can starve the other.
 * @silent: the set has said nothing since a brief request timed out
 * @uses_own_id: the set's last answer had its own ID
 * @uses_id_zero: the set's last answer had ID 0. Both are false until the set has answered.
 * @strays: the replies that the set may still send
 */
struct lg_lane {
	struct lg_wire *wire;
	unsigned int id;
	struct list_head pending;

	struct list_head node;
	struct lg_request *request;
	struct lg_attempt attempt;
	ktime_t recheck_at;
	u64 garbage_before;

	u64 changed;
	u64 disturbed;
	ktime_t read_latency;
	bool short_slot;
	bool yielded;
	bool silent;
	bool uses_own_id;
	bool uses_id_zero;
	struct lg_strays strays;
};

/* The values of the port's sysfs files of the same names. */
struct lg_timing {
	unsigned int timeout_ms;
	unsigned int slot_ms;
	unsigned int gap_ms;
};

struct lg_statistics {
	u64 requests;
	u64 replies;
	u64 rejected;
	u64 timeouts;
	u64 retries;
};

/*
 * Callbacks that see the traffic, for tracing. The Set ID of a verdict is that of the set which the
 * reply is put down to. Garbage comes in runs of bytes.
 */
struct lg_wire_observer {
	void (*sent)(struct lg_wire *wire, const char *frame);
	void (*received)(struct lg_wire *wire, const struct lg_reply *reply);
	void (*judged)(struct lg_wire *wire, unsigned int id, const struct lg_reply *reply,
		       enum lg_verdict verdict);
	void (*garbage)(struct lg_wire *wire, const u8 *bytes, size_t count);
	void (*finished)(struct lg_wire *wire, const struct lg_request *request);
};

/**
 * struct lg_wire - one serial line, with any number of sets on it
 * @timing: the user's settings, which may change between events
 * @observer: who is told of the traffic
 * @clock: the time
 * @lanes: by Set ID; NULL for one that has never been used
 * @pending: the requests that wait to go, by priority
 * @in_flight: the lanes that await a reply
 * @paused: nothing is sent
 * @tick: a counter that orders sendings and outcomes, since two may have the same time
 * @all_changed: the tick of the last broadcast or pause, when any set may have changed
 * @broadcast_guards: by letter; until then a reply with that letter is ignored, because it may
 *	answer a broadcast
 * @spoilt_until: until then an NG is ignored, because it may answer a frame that was cut short
 * @tx: the frame that is going out
 * @speaker: the lane that holds the wire, if any
 * @last_speaker: the last lane that did
 * @jammed: the lane whose abandoned frame is still in the line, if any
 * @just_sent: the speaker's timeout and slot have yet to be started
 * @frame_has_left: the line has been seen to have sent the speaker's frame
 * @last_priority: that of the last request sent
 * @last_was_poll: the last request that was no write was a poll
 * @slot: how long the speaker may keep the wire
 * @slot_end: when that is over
 * @wire_free: no request goes before this
 * @next_poll: no poll goes before this
 * @writing_until: until then more writes are expected, so a poll goes only from @poll_turn on
 * @poll_turn: when a poll may next go between writes
 * @poll_pace: the most time from one such turn to the next
 * @parser: the reply that is coming in
 * @junk_allowed: parser.junk_bytes may grow to this without counting as garbage, since some sets
 *	echo the request
 * @garbage: grows whenever garbage arrives
 * @statistics: the counters that the user sees
 */
struct lg_wire {
	const struct lg_timing *timing;
	const struct lg_wire_observer *observer;
	struct lg_clock clock;

	struct lg_lane *lanes[LG_ID_MAX + 1];
	struct list_head pending[LG_PRIORITIES];
	struct list_head in_flight;
	bool paused;

	u64 tick;
	u64 all_changed;
	ktime_t broadcast_guards[LG_LETTERS];
	ktime_t spoilt_until;

	struct lg_transmitter tx;
	struct lg_lane *speaker;
	struct lg_lane *last_speaker;
	struct lg_lane *jammed;
	bool just_sent;
	bool frame_has_left;
	enum lg_priority last_priority;
	bool last_was_poll;
	ktime_t slot;
	ktime_t slot_end;
	ktime_t wire_free;
	ktime_t next_poll;
	ktime_t writing_until;
	ktime_t poll_turn;
	ktime_t poll_pace;

	struct lg_parser parser;
	u64 junk_allowed;
	u64 garbage;
	struct lg_statistics statistics;
};

/* Returns a tick that is later than all before it. */
static inline u64 lg_wire_next_tick(struct lg_wire *wire)
{
	return ++wire->tick;
}

static inline bool lg_request_is_idle(const struct lg_request *request)
{
	return request->state == LG_REQUEST_IDLE;
}

static inline bool lg_lane_is_broadcast(const struct lg_lane *lane)
{
	return lane->id == LG_BROADCAST_ID;
}

/* The tick at which the set may last have changed. A value that was asked for earlier is stale. */
static inline u64 lg_lane_changed(const struct lg_lane *lane)
{
	return max(lane->changed, lane->wire->all_changed);
}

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
