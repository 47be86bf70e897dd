// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "log.h"
#include "wire.h"

#define BITS_PER_BYTE 10
#define LONGEST_LINE 1024
/* Once this many requests are waiting, further bytes are lost, as when a UART overruns. */
#define MOST_LINES 16384
/* The length of "a 01 OK01x". */
#define USUAL_REPLY 10

struct piece {
	struct piece *next;
	/* For a request, when it has arrived. For a piece of a burst, the pause before it. */
	nanoseconds time;
	struct bytes bytes;
};

struct burst {
	struct burst *next;
	nanoseconds ready;
	bool collides;
	struct piece *pieces;
};

static unsigned int baud_rate;
static struct wire_ends wire_ends;

static struct bytes partial_line;
static struct piece *lines, **lines_end = &lines;
static size_t line_count;
static nanoseconds receiving_until;

/* Sorted by @ready. The first may be partly sent. */
static struct burst *bursts;
static nanoseconds sending_until;

void wire_init(unsigned int baud, struct wire_ends ends)
{
	baud_rate = baud;
	wire_ends = ends;
}

nanoseconds wire_duration(size_t length)
{
	return baud_rate ? (nanoseconds)length * BITS_PER_BYTE * SECOND / baud_rate : 0;
}

static nanoseconds later(nanoseconds a, nanoseconds b)
{
	return a > b ? a : b;
}

static void drop_piece(struct piece **list)
{
	struct piece *piece = *list;

	*list = piece->next;
	bytes_clear(&piece->bytes);
	free(piece);
}

static void drop_burst(struct burst **list)
{
	struct burst *burst = *list;

	*list = burst->next;
	while (burst->pieces)
		drop_piece(&burst->pieces);
	free(burst);
}

void wire_receive(const char *data, size_t length, nanoseconds now)
{
	for (size_t i = 0; i < length && line_count < MOST_LINES; i++) {
		receiving_until = later(receiving_until, now) + wire_duration(1);
		bytes_add(&partial_line, &data[i], 1);
		if (data[i] != '\r' && partial_line.length < LONGEST_LINE)
			continue;
		*lines_end = must(calloc(1, sizeof(**lines_end)));
		**lines_end = (struct piece){ NULL, receiving_until, partial_line };
		lines_end = &(*lines_end)->next;
		line_count++;
		partial_line = (struct bytes){ 0 };
	}
}

void wire_reset(void)
{
	bytes_clear(&partial_line);
	while (lines)
		drop_piece(&lines);
	while (bursts)
		drop_burst(&bursts);
	lines_end = &lines;
	line_count = 0;
	receiving_until = sending_until = 0;
}

struct burst *wire_send(nanoseconds ready, bool collides)
{
	struct burst *burst = must(calloc(1, sizeof(*burst))), **place = &bursts;

	while (*place && (*place)->ready <= ready)
		place = &(*place)->next;
	*burst = (struct burst){ *place, ready, collides, NULL };
	*place = burst;
	return burst;
}

void burst_add(struct burst *burst, nanoseconds pause, const char *data, size_t length)
{
	struct piece **place = &burst->pieces;

	while (*place)
		place = &(*place)->next;
	*place = must(calloc(1, sizeof(**place)));
	(*place)->time = pause;
	bytes_add(&(*place)->bytes, data, length);
}

static nanoseconds next_delivery(void)
{
	while (bursts && !bursts->pieces)
		drop_burst(&bursts);
	if (!bursts)
		return NEVER;
	return later(bursts->ready, sending_until) + bursts->pieces->time +
	       wire_duration(bursts->pieces->bytes.length);
}

static void interleave(struct bytes *into, const struct bytes *other)
{
	struct bytes mixed = { 0 };

	for (size_t i = 0; i < into->length || i < other->length; i++) {
		if (i < into->length)
			bytes_add(&mixed, &into->data[i], 1);
		if (i < other->length)
			bytes_add(&mixed, &other->data[i], 1);
	}
	bytes_clear(into);
	*into = mixed;
}

static void deliver_piece(nanoseconds now)
{
	struct bytes *bytes = &bursts->pieces->bytes;

	for (struct burst **other = &bursts->next; *other && (*other)->ready <= now;) {
		if ((*other)->pieces && (bursts->collides || (*other)->collides)) {
			interleave(bytes, &(*other)->pieces->bytes);
			drop_burst(other);
		} else {
			other = &(*other)->next;
		}
	}
	if (bytes->length) {
		log_line(now, '<', bytes->data, bytes->length);
		wire_ends.to_host(bytes);
	}
	sending_until = now;
	drop_piece(&bursts->pieces);
}

static void deliver_line(void)
{
	log_line(lines->time, '>', lines->bytes.data, lines->bytes.length);
	wire_ends.to_sets(&lines->bytes, lines->time);
	drop_piece(&lines);
	line_count--;
	if (!lines)
		lines_end = &lines;
}

nanoseconds wire_run(nanoseconds now)
{
	for (;;) {
		nanoseconds delivery = next_delivery(), reply_due;

		if (lines && lines->time <= now && lines->time < delivery) {
			deliver_line();
		} else if (delivery <= now) {
			deliver_piece(delivery);
		} else {
			/*
			 * A request needs no wake-up of its own, because anything that looks at the
			 * sets calls wire_run() first. So wake only when its reply would be due.
			 */
			reply_due = lines ? lines->time + wire_duration(USUAL_REPLY) : NEVER;
			return reply_due < delivery ? reply_due : delivery;
		}
	}
}
