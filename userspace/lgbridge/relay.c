// SPDX-License-Identifier: GPL-2.0-only
/*
 * The main loop. It hands the driver's frames to frames.c or dialogue.c, and input from the network
 * back.
 */

#include "lgbridge/relay.h"

#include <unistd.h>

#include "base/service.h"
#include "lgbridge/events.h"

/* A name server that is down must not keep the sets from appearing. */
#define START_MS 3000

/* All that a tty can hold, so one read empties it. */
#define TTY_BUFFER_SIZE 4096

int relay_init(struct relay *relay, const struct address *address)
{
	if (connection_init(&relay->connection, relay->line, address))
		return -1;
	relay->frames.connection = relay->waking.connection = &relay->connection;
	relay->waking.failure = relay->word_set_id ? DID_NOT_WAKE : DID_NOT_WAKE_SIGNAGE;
	if (relay->word_set_id)
		dialogue_init(&relay->dialogue, &relay->connection, relay->cipher);
	return 0;
}

static void note_power_request(struct relay *relay, const struct request *request)
{
	enum lg_effect effect = request_effect(request);

	if (lg_effect_may_switch_off(effect))
		waking_cancel(&relay->waking);
	else if (effect == LG_EFFECT_ON)
		waking_try(&relay->waking, request->id);
	else
		return;
	note_switching(&relay->connection.complaints);
}

static void take_frame(struct relay *relay)
{
	struct request request;
	bool understood = request_parse(&relay->frame, &request);

	if (!relay->word_set_id)
		frames_pass(&relay->frames, &relay->frame, understood ? &request : NULL);
	else if (understood && request.id == relay->word_set_id)
		dialogue_ask(&relay->dialogue, &request);
	else
		return;
	if (understood)
		note_power_request(relay, &request);
}

static void from_driver(struct relay *relay)
{
	char data[TTY_BUFFER_SIZE];
	ssize_t length = read(relay->line->master, data, sizeof(data));

	for (ssize_t i = 0; i < length; i++) {
		if (frame_add(&relay->frame, data[i]))
			take_frame(relay);
	}
}

static void from_network(struct relay *relay)
{
	uint8_t data[4096];
	size_t length = connection_read(&relay->connection, data, sizeof(data));
	unsigned int times_on = relay->dialogue.times_on;

	if (relay->word_set_id)
		dialogue_hear(&relay->dialogue, data, length);
	else
		frames_hear(&relay->frames, data, length);
	if (relay->dialogue.times_on != times_on)
		waking_succeed(&relay->waking);
}

/* The process was stopped. The requests that waited meanwhile may have timed out, so drop them. */
static void start_afresh(struct relay *relay)
{
	dialogue_forget(&relay->dialogue);
	frames_forget(&relay->frames);
	connection_drop(&relay->connection);
	tcflush(relay->line->master, TCIFLUSH);
	relay->frame = (struct frame){};
}

static milliseconds earlier(milliseconds a, milliseconds b)
{
	return a < b ? a : b;
}

static milliseconds run_traffic(struct relay *relay)
{
	if (relay->word_set_id)
		return dialogue_run(&relay->dialogue);
	/* A peer that is on the network gets the power-on as a frame, and needs no waking. */
	if (relay->connection.fd >= 0)
		waking_succeed(&relay->waking);
	return frames_run(&relay->frames);
}

/* Does what is due, and returns when to call it again. */
static milliseconds run_all(struct relay *relay)
{
	unsigned int generation;
	milliseconds due;

	do {
		due = run_traffic(relay);
		generation = relay->connection.generation;
		due = earlier(connection_run(&relay->connection), due);
	} while (generation != relay->connection.generation);
	return earlier(waking_run(&relay->waking), due);
}

/* Does one round of work, waiting until @limit at most. Returns what it woke for. */
static unsigned int step(struct relay *relay, milliseconds limit)
{
	unsigned int sources = events_wait(earlier(run_all(relay), limit));

	begin_round();
	if (sources & FROM_SUSPENSION)
		start_afresh(relay);
	/* Network first, so that bytes from before a question are not taken for its answer. */
	if (sources & FROM_NETWORK)
		from_network(relay);
	if (sources & FROM_DRIVER)
		from_driver(relay);
	return sources;
}

void relay_start(struct relay *relay)
{
	milliseconds limit;

	begin_round();
	limit = now_ms() + START_MS;
	while (!stop_requested() && !relay->connection.tried && now_ms() < limit)
		step(relay, limit);
	if (!relay->word_set_id || relay->connection.fd < 0)
		return;
	dialogue_greet(&relay->dialogue);
	while (!stop_requested() && (limit = dialogue_run(&relay->dialogue)) != NEVER)
		step(relay, limit);
}

void relay_run(struct relay *relay)
{
	begin_round();
	while (!stop_requested() && !(step(relay, NEVER) & FROM_DECLARER))
		;
}
