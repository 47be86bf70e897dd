// SPDX-License-Identifier: GPL-2.0-only
/* Keeps one TCP connection, and learns whether the peer hangs up after each answer. */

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
/* A peer that does not keep connections open closes them this soon after its answer. */
#define LINGER_MS 400
/* A peer that is turning us away hangs up this soon after the connection or a command. */
#define REBUFF_MS 1000
#define REBUFFS_BEFORE_COMPLAINING 2
/*
 * A frame waits no longer than this for a connection, however long timeout_ms is. Its caller may
 * have been interrupted meanwhile, and the bridge is not told of that.
 */
#define LONGEST_HOLD_MS 2000

int connection_init(struct connection *connection, const struct line *line,
		    const struct address *address)
{
	*connection = (struct connection){
		.line = line,
		.address = *address,
		.fd = -1,
		.complaints.name = address_text(address),
		.hangup_complaint = HANGS_UP,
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
	connection->failed_at = result.fd < 0 ? now_ms() : 0;
	connection->used = connection->reused = false;
	connection->active_at = now_ms();
	connection->answered_at = 0;
	connection->fd = result.fd;
	if (result.fd < 0)
		back_off(connection);
	else if (events_watch(result.fd, FROM_NETWORK))
		connection_drop(connection);

	if (result.fd < 0)
		complain(&connection->complaints, CANNOT_REACH, result.problem);
	else
		note_connected(&connection->complaints);
}

/* The peer has closed the connection, or has vanished. */
static void note_hangup(struct connection *connection)
{
	milliseconds now = now_ms();

	if (connection->answered_at && now < connection->answered_at + LINGER_MS)
		connection->habit = HABIT_HANGS_UP;
	if (!connection->answered_at && now < connection->active_at + REBUFF_MS &&
	    ++connection->rebuffs >= REBUFFS_BEFORE_COMPLAINING)
		complain(&connection->complaints, connection->hangup_complaint, NULL);
	connection_drop(connection);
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
		note_hangup(connection);
	return 0;
}

void connection_note_answer(struct connection *connection)
{
	if (connection->reused)
		connection->habit = HABIT_STAYS;
	connection->answered_at = now_ms();
	connection->rebuffs = 0;
}

void connection_hurry(struct connection *connection)
{
	if (connection->fd < 0 && connection->dial_due > connection->dialed_at + FIRST_PAUSE_MS)
		connection->dial_due = connection->dialed_at + FIRST_PAUSE_MS;
}

bool connection_is_too_late(const struct connection *connection, milliseconds since,
			    milliseconds *due)
{
	if (connection->failed_at > since || now_ms() >= since + LONGEST_HOLD_MS)
		return true;
	if (since + LONGEST_HOLD_MS < *due)
		*due = since + LONGEST_HOLD_MS;
	return line_share_has_passed(connection->line, since, HOLD_SHARE, due);
}

/*
 * Some peers hang up after each answer. A command that is sent just then is lost, and looks the
 * same as one that was obeyed. So with such a peer, each command waits for the hang-up and a new
 * connection. While the peer's habit is not known, only a command that the driver would not repeat,
 * such as a key, waits.
 */
bool connection_is_ready(struct connection *connection, milliseconds since, bool only_once,
			 milliseconds *due)
{
	milliseconds proven_at = connection->answered_at + LINGER_MS;

	if (connection->fd < 0)
		return false;
	if (!connection->answered_at || connection->habit == HABIT_STAYS)
		return true;
	if (now_ms() >= proven_at) {
		connection->habit = HABIT_STAYS;
		return true;
	}
	if ((connection->habit == HABIT_UNKNOWN && !only_once) ||
	    line_share_has_passed(connection->line, since, WAIT_SHARE, due))
		return true;
	if (proven_at < *due)
		*due = proven_at;
	return false;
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

bool connection_send(struct connection *connection, const void *data, size_t length,
		     milliseconds since)
{
	if (connection->in_flight_count == MAX_IN_FLIGHT)
		forget_acknowledged(connection);
	if (connection->in_flight_count == MAX_IN_FLIGHT ||
	    write(connection->fd, data, length) != (ssize_t)length) {
		note_hangup(connection);
		return false;
	}
	connection->used = true;
	connection->reused = connection->answered_at;
	connection->active_at = now_ms();
	connection->in_flight[connection->in_flight_count].length = length;
	connection->in_flight[connection->in_flight_count++].since = since;
	return true;
}

/*
 * Drops the connection if the peer has not received a frame in time. TCP would go on trying for
 * minutes, and deliver the command long after its caller was told that it failed. TCP_USER_TIMEOUT
 * is not enough: it starts late if the route is gone, and timeout_ms can change.
 */
static milliseconds watch_in_flight(struct connection *connection)
{
	milliseconds due = NEVER;

	if (connection->in_flight_count &&
	    now_ms() >= line_first_look(connection->in_flight[0].since))
		forget_acknowledged(connection);
	if (connection->in_flight_count &&
	    line_is_overdue(connection->line, connection->in_flight[0].since, false, &due))
		connection_drop(connection);
	return due;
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
