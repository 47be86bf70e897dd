// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/relay.h"

#include <unistd.h>

#include "common/service.h"
#include "lgbridge/events.h"

/* A name server that is down must not keep the sets from appearing. */
#define START_MS 3000
/* Spoils a reply that was broken off, so that no later byte can make a value of it. */
#define REPLY_BREAK "\xff"

/* All that a tty can hold, so one read empties it. */
#define TTY_BUFFER_SIZE 4096

#define KEY_CODE_POWER 0x08
#define KEY_CODE_POWER_OFF 0xc5

static void power_on(const struct relay *relay)
{
	if (relay->wake_target)
		wake(relay->wake_target, now_ms() + line_patience(relay->line));
	else if (relay->connection.fd < 0)
		say("cannot power on %s: it is off the network, and only Wake-on-LAN can wake it. "
		    "Give its MAC address with --mac, or as mac in the configuration",
		    relay->connection.name);
}

static bool may_switch_off(const struct request *request)
{
	return request_is(request, "ka", 0) || request_is(request, "mc", KEY_CODE_POWER) ||
	       request_is(request, "mc", KEY_CODE_POWER_OFF);
}

static void take_frame(struct relay *relay)
{
	struct request request;
	bool understood = request_parse(&relay->frame, &request);

	if (relay->in_words && (!understood || request.id != relay->word_set_id))
		return;
	if (understood && may_switch_off(&request))
		wake_cancel();
	if (relay->in_words)
		dialogue_ask(&relay->dialogue, &request);
	else
		connection_send(&relay->connection, relay->frame.text, relay->frame.length);
	if (understood && request_is(&request, "ka", 1))
		power_on(relay);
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

	if (relay->in_words) {
		dialogue_hear(&relay->dialogue, data, length);
	} else if (length) {
		line_write(relay->line, data, length);
		relay->mid_reply = data[length - 1] != 'x' && data[length - 1] >= ' ';
	}
}

/* Whatever waited while the process was stopped is of unknown age. */
static void start_afresh(struct relay *relay)
{
	relay->dialogue.waiting = false;
	connection_drop(&relay->connection);
	tcflush(relay->line->master, TCIFLUSH);
	relay->frame = (struct frame){};
}

static milliseconds earlier(milliseconds a, milliseconds b)
{
	return a < b ? a : b;
}

/* Does one round of work, waiting until @limit at most. Returns what it woke for. */
static unsigned int step(struct relay *relay, milliseconds limit)
{
	milliseconds due = earlier(dialogue_run(&relay->dialogue), limit);
	unsigned int sources;

	due = earlier(connection_run(&relay->connection), due);
	if (relay->mid_reply && relay->connection.fd < 0) {
		line_write(relay->line, REPLY_BREAK, sizeof(REPLY_BREAK) - 1);
		relay->mid_reply = false;
	}
	sources = events_wait(due);
	if (sources & FROM_SUSPENSION)
		start_afresh(relay);
	/* In this order: what came before a question must not be taken for its answer. */
	if (sources & FROM_NETWORK)
		from_network(relay);
	if (sources & FROM_DRIVER)
		from_driver(relay);
	return sources;
}

void relay_start(struct relay *relay)
{
	milliseconds limit = now_ms() + START_MS;

	while (!stop_requested() && !relay->connection.tried && now_ms() < limit)
		step(relay, limit);
	if (!relay->in_words || relay->connection.fd < 0)
		return;
	dialogue_greet(&relay->dialogue);
	while (!stop_requested() && (limit = dialogue_run(&relay->dialogue)) != NEVER)
		step(relay, limit);
}

void relay_run(struct relay *relay)
{
	while (!stop_requested() && !(step(relay, NEVER) & FROM_DECLARER))
		;
}
