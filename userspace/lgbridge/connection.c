// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/connection.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/sockios.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lgbridge/dial.h"
#include "lgbridge/events.h"

#define FIRST_PAUSE_MS 100
#define LONGEST_PAUSE_MS 4000

int connection_init(struct connection *connection, const struct line *line,
		    const struct address *address)
{
	*connection = (struct connection){
		.line = line, .address = *address, .name = address_text(address), .fd = -1
	};
	if (pipe2(connection->dial_pipe, O_CLOEXEC | O_NONBLOCK))
		return fail("cannot make a pipe: %s", strerror(errno));
	return events_watch(connection->dial_pipe[0], FROM_NETWORK);
}

static void back_off(struct connection *connection)
{
	connection->pause = connection->pause ? connection->pause * 2 : FIRST_PAUSE_MS;
	if (connection->pause > LONGEST_PAUSE_MS)
		connection->pause = LONGEST_PAUSE_MS;
	connection->dial_due = connection->dialed_at + connection->pause;
}

void connection_drop(struct connection *connection)
{
	if (connection->fd < 0)
		return;
	close(connection->fd);
	connection->fd = -1;
	connection->generation++;
	connection->in_flight_count = 0;
	/* A peer that hangs up on everyone, such as a busy serial server, is not hammered. */
	if (connection->used || now_ms() - connection->dialed_at > LONGEST_PAUSE_MS)
		connection->pause = connection->dial_due = 0;
	else
		back_off(connection);
}

static void take_dial_result(struct connection *connection)
{
	struct dial_result result;

	if (read(connection->dial_pipe[0], &result, sizeof(result)) != sizeof(result))
		return;
	connection->dialing = false;
	connection->tried = true;
	connection->used = false;
	connection->fd = result.fd;
	if (result.fd < 0)
		back_off(connection);
	else if (events_watch(result.fd, FROM_NETWORK))
		connection_drop(connection);

	if (result.fd < 0 && !connection->reported_down)
		say("cannot reach %s: %s. That is usual while the display is off; if it is on, check "
		    "the address and that network control is enabled. Still trying",
		    connection->name, result.problem);
	else if (result.fd >= 0 && connection->reported_down)
		say("connected to %s", connection->name);
	connection->reported_down = result.fd < 0;
}

size_t connection_read(struct connection *connection, void *data, size_t size)
{
	ssize_t length;

	if (connection->dialing)
		take_dial_result(connection);
	if (connection->fd < 0)
		return 0;
	length = read(connection->fd, data, size);
	if (length > 0)
		return length;
	if (!length || errno != EAGAIN)
		connection_drop(connection);
	return 0;
}

static void forget_acknowledged(struct connection *connection)
{
	size_t first = connection->in_flight_count;
	int waiting;

	if (ioctl(connection->fd, SIOCOUTQ, &waiting))
		return;
	while (first && waiting > 0)
		waiting -= connection->in_flight[--first].length;
	connection->in_flight_count -= first;
	memmove(connection->in_flight, connection->in_flight + first,
		connection->in_flight_count * sizeof(connection->in_flight[0]));
}

bool connection_send(struct connection *connection, const void *data, size_t length)
{
	if (connection->fd < 0) {
		/* Somebody wants the display, so it may be back. */
		connection->dial_due = connection->dialed_at + FIRST_PAUSE_MS;
		return false;
	}
	connection->used = true;
	if (connection->in_flight_count == MAX_IN_FLIGHT)
		forget_acknowledged(connection);
	if (connection->in_flight_count == MAX_IN_FLIGHT ||
	    write(connection->fd, data, length) != (ssize_t)length) {
		connection_drop(connection);
		return false;
	}
	connection->in_flight[connection->in_flight_count].length = length;
	connection->in_flight[connection->in_flight_count++].since = now_ms();
	return true;
}

/*
 * TCP would go on trying for minutes, and deliver a command long after its caller was told
 * that it failed. TCP_USER_TIMEOUT is not enough: it starts late if the route is gone, and
 * timeout_ms can change.
 */
static milliseconds watch_in_flight(struct connection *connection)
{
	while (connection->in_flight_count) {
		milliseconds since = connection->in_flight[0].since;
		milliseconds deadline = line_first_look(since);

		if (now_ms() < deadline)
			return deadline;
		forget_acknowledged(connection);
		if (!connection->in_flight_count || connection->in_flight[0].since != since)
			continue;
		deadline = line_deadline(connection->line, since);
		if (now_ms() < deadline)
			return deadline;
		connection_drop(connection);
	}
	return NEVER;
}

milliseconds connection_run(struct connection *connection)
{
	milliseconds deadline = watch_in_flight(connection);

	if (connection->fd >= 0 || connection->dialing)
		return deadline;
	if (now_ms() < connection->dial_due)
		return connection->dial_due;
	connection->dialing = true;
	connection->dialed_at = now_ms();
	dial(&connection->address, connection->dial_pipe[1]);
	return NEVER;
}
