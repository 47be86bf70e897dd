// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/http/connection.h"

#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>

#include "base/message.h"
#include "lgdisplayd/http/linger.h"

/* For a phone that has left the network without a word. */
#define ACKNOWLEDGED_WITHIN_MS 60000

/* 0 is no limit. */
static const unsigned int deadlines_ms[CONNECTION_IS_DROPPED + 1] = {
	[CONNECTION_AWAITS] = REQUEST_WITHIN_MS,
	[CONNECTION_SENDS] = ANSWER_TAKEN_WITHIN_MS,
};

static struct list_head connections = { &connections, &connections };

void connection_enter(struct connection *connection, enum connection_state state)
{
	if (connection->state == CONNECTION_IS_DROPPED)
		return;
	connection->state = state;
	list_del(&connection->place);
	list_add_tail(&connection->place, &connections);
	if (deadlines_ms[state])
		alarm_set(&connection->deadline, deadlines_ms[state]);
	else
		alarm_cancel(&connection->deadline);
}

void connection_suspend(struct connection *connection)
{
	connection->is_suspended = true;
	MHD_suspend_connection(connection->library);
	/* Otherwise a page that was closed would count as open until the next event. */
	if (connection->state == CONNECTION_STREAMS)
		watch_set(&connection->hangup, connection->fd, POLLRDHUP);
}

void connection_resume(struct connection *connection)
{
	if (!connection->is_suspended)
		return;
	connection->is_suspended = false;
	watch_cancel(&connection->hangup);
	MHD_resume_connection(connection->library);
	alarm_set(connection->run, 0);
}

void connection_drop(struct connection *connection)
{
	connection_enter(connection, CONNECTION_IS_DROPPED);
	shutdown(connection->fd, SHUT_RDWR);
	connection_resume(connection);
}

void connections_resume_all(void)
{
	struct connection *connection;

	list_for_each_entry(connection, &connections, place)
		connection_resume(connection);
}

/* An address that hoards connections loses its own first. */
bool connections_make_room(const union endpoint *client)
{
	struct connection *connection, *oldest = NULL, *oldest_own = NULL;
	size_t count = 0, own_count = 0;

	list_for_each_entry(connection, &connections, place) {
		count += connection->state != CONNECTION_IS_DROPPED;
		if (!deadlines_ms[connection->state])
			continue;
		oldest = oldest ?: connection;
		if (have_same_address(&connection->client, client) && !own_count++)
			oldest_own = connection;
	}
	if (own_count >= MOST_SLOW_CONNECTIONS)
		oldest = oldest_own;
	else if (count < MOST_CONNECTIONS)
		return true;
	if (oldest)
		connection_drop(oldest);
	return oldest;
}

static void on_deadline(struct alarm *alarm)
{
	connection_drop(container_of(alarm, struct connection, deadline));
}

static void on_hangup(struct watch *watch, unsigned int events UNUSED)
{
	connection_drop(container_of(watch, struct connection, hangup));
}

struct connection *connection_new(struct MHD_Connection *library, struct alarm *run,
				  bool is_encrypted)
{
	struct connection *connection = must(malloc(sizeof(*connection)));
	const struct sockaddr *client =
		MHD_get_connection_info(library, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;

	*connection = (struct connection){
		library,
		run,
		MHD_get_connection_info(library, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
		.client.any.sa_family = client->sa_family,
		.is_encrypted = is_encrypted,
		.deadline.ring = on_deadline,
		.hangup.ready = on_hangup,
	};
	memcpy(&connection->client, client, endpoint_size(&connection->client));
	setsockopt(connection->fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &(int){ ACKNOWLEDGED_WITHIN_MS },
		   sizeof(int));
	list_add_tail(&connection->place, &connections);
	connection_enter(connection, CONNECTION_AWAITS);
	return connection;
}

void connection_free(struct connection *connection)
{
	int unread = 0;

	ioctl(connection->fd, FIONREAD, &unread);
	if (connection->state != CONNECTION_IS_DROPPED &&
	    (unread || connection->may_have_unread_input))
		linger(connection->fd);
	alarm_cancel(&connection->deadline);
	watch_cancel(&connection->hangup);
	list_del(&connection->place);
	free(connection);
}
