// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carries the sets' replies to the machine, in place of lgsim's reply.c. It delays, doubles and
 * splits them right up to the bounds in docs/reference/protocol-limits.md. A reply that other
 * traffic would push past its bound is lost instead.
 */

#include "episode.h"
#include "lgsim/frames.h"
#include "lgsim/reply.h"

#define QUEUE_MAX 256
#define COPY_BOUND (50 * MILLISECOND)
#define SPLIT_PAUSE (8 * MILLISECOND)

struct reply {
	unsigned int id;
	bool is_copy;
	/* When it can start, and when it must have arrived. */
	ktime_t ready, latest;
	/* Where it pauses, or 0. */
	size_t split_at;
	size_t length;
	char text[64];
};

/* In order of readiness. */
static struct reply queue[QUEUE_MAX];
static size_t queued;
/* The reply that is on the wire, when its next piece arrives, and how much has. */
static struct reply speaking;
static ktime_t piece_due, wire_free;
static size_t delivered;
static ktime_t last_ready[SETS_MAX + 1];
/* When the request that is being answered left the machine. */
static ktime_t written;

/* Turns off lgsim's own loss of requests. hear() loses them instead, at each set's own rate. */
bool chaos_strikes(void)
{
	return false;
}

static void hear(const struct bytes *request, nanoseconds now)
{
	int id = request->length > 5 ? hex_value(request->data + 3, 2) : -1;

	written = now - wire_duration(request->length);
	if (id < 0 || id > SETS_MAX || !chance(episode.characters[id].loses_requests))
		frames_receive(request, now);
}

void replies_start(void)
{
	wire_init(machine.baud, (struct wire_ends){ hear, machine_receive });
	queued = 0;
	piece_due = NEVER;
	wire_free = 0;
	memset(last_ready, 0, sizeof(last_ready));
}

static void enqueue(const struct reply *reply)
{
	size_t place = queued;

	if (queued == QUEUE_MAX)
		return;
	for (; place && queue[place - 1].ready > reply->ready; place--)
		queue[place] = queue[place - 1];
	queue[place] = *reply;
	queued++;
}

static void append(struct reply *reply, const char *text, size_t length)
{
	length = min(length, sizeof(reply->text) - reply->length);
	memcpy(reply->text + reply->length, text, length);
	reply->length += length;
}

static void dress(struct reply *reply, const struct bytes *request, const struct bytes *text)
{
	static const char noise[] = "\xf8kg 01 01\r\n\x80";
	const struct character *character = &episode.characters[reply->id];
	bool echoes = chance(character->echoes);

	if (chance(character->is_noisy))
		append(reply, noise, below(sizeof(noise)));
	if (echoes)
		append(reply, request->data, request->length);
	append(reply, text->data, text->length);
	if (chance(character->splits))
		reply->split_at = below(reply->length);
}

void reply_send(struct set *set, const struct bytes *request, const struct answer *answer,
		const struct bytes *text)
{
	const struct character *character = &episode.characters[set->id];
	bool is_broadcast = !strncmp(request->data + 2, " 00 ", 4);
	struct reply reply = { .id = set->id, .ready = answer->ready + character->latency };
	bool is_slow = !strncmp(request->data, "xb", 2) && !strstr(request->data, " FF");
	ktime_t due = written + timeout() + (is_slow ? extra_time() : 0);

	truth_note_answer(set->id, answer);
	if (!text->length || chance(character->loses_replies))
		return;

	if (chance(character->is_late)) {
		reply.ready += (ktime_t)below(2 * timeout());
		tally.late_replies++;
	}
	/* The manual trusts a set to keep its order until it has been seen to double a reply. */
	reply.ready = max(reply.ready, last_ready[set->id]);
	if (reply.ready < due || doubles_unnoticed(set->id))
		last_ready[set->id] = reply.ready;

	/* Sets answer a broadcast all at once, so those replies form no queue. */
	reply.latest = is_broadcast ? min(reply.ready + 3 * wire_duration(text->length),
					  due - ms_to_ktime(LG_COPY_MS)) :
				      due + timeout();
	dress(&reply, request, text);
	enqueue(&reply);
}

static void take_first(struct reply *reply)
{
	*reply = queue[0];
	memmove(queue, queue + 1, --queued * sizeof(queue[0]));
}

/* Replies of different sets that overlap come out as rubbish. */
static void collide(ktime_t end)
{
	struct reply other;

	while (episode.has_collisions && queued && queue[0].ready < end &&
	       queue[0].id != speaking.id) {
		take_first(&other);
		memset(speaking.text, 0xf8, speaking.length);
	}
}

static void start_speaking(void)
{
	ktime_t start, end;

	take_first(&speaking);
	start = max(speaking.ready, wire_free);
	end = start + wire_duration(speaking.length) + (speaking.split_at ? SPLIT_PAUSE : 0);
	if (max(end, machine.now) > speaking.latest)
		return;

	collide(end);
	wire_free = end;
	delivered = 0;
	piece_due = speaking.split_at ? start + wire_duration(speaking.split_at) : end;
}

static void double_the_reply(void)
{
	struct reply copy = speaking;

	copy.is_copy = true;
	copy.ready = machine.now + (ktime_t)below(COPY_BOUND - wire_duration(10));
	copy.latest = machine.now + COPY_BOUND;
	enqueue(&copy);
}

static void deliver_piece(void)
{
	size_t end = speaking.split_at > delivered ? speaking.split_at : speaking.length;
	struct bytes piece = { speaking.text + delivered, end - delivered };
	/* The set that it is from, and a ditto mark for a copy. */
	char label[] = { '<', (char)('0' + speaking.id), speaking.is_copy ? '"' : ' ', '\0' };

	trace_bytes(machine.now, label, piece.data, piece.length);
	machine_receive(&piece);
	delivered = end;
	piece_due = end < speaking.length ? wire_free : NEVER;
	if (piece_due != NEVER)
		return;

	tally.copies += speaking.is_copy;
	if (!speaking.is_copy && chance(episode.characters[speaking.id].doubles))
		double_the_reply();
}

ktime_t replies_run(void)
{
	for (;;) {
		ktime_t due = piece_due == NEVER && queued ? queue[0].ready : piece_due;

		if (due > machine.now)
			return due;
		if (piece_due == NEVER)
			start_speaking();
		else
			deliver_piece();
	}
}
