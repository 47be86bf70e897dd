// SPDX-License-Identifier: GPL-2.0-only
#include "daemon/peer.h"

#include <errno.h>
#include <linux/sockios.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "live/world.h"

#define MOST_DESCRIPTORS 1024
#define STEP_MS 10
#define HEAR_WITHIN_MS 30000

static union endpoint endpoint_at(const char *address)
{
	union endpoint endpoint;

	if (!parse_endpoint(address, 0, &endpoint))
		die("'%s' is no address", address);
	return endpoint;
}

int socket_at(const char *from, int type)
{
	union endpoint local = endpoint_at(from);
	int fd = socket(AF_INET, type, 0);

	if (fd < 0 || bind(fd, &local.any, sizeof(local.v4)))
		die("cannot bind to %s: %m", from);
	setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &(int){ 1 }, sizeof(int));
	/* A peer that does not read would otherwise take megabytes to stall. */
	if (type == SOCK_STREAM)
		setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &(int){ 8192 }, sizeof(int));
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	return fd;
}

static bool is_far_end(const struct peer *peer, int fd)
{
	struct sockaddr_in own = {}, seen = {};
	socklen_t size = sizeof(own);

	return !getsockname(peer->fd, (struct sockaddr *)&own, &size) &&
	       !getpeername(fd, (struct sockaddr *)&seen, &size) && own.sin_port == seen.sin_port &&
	       own.sin_addr.s_addr == seen.sin_addr.s_addr;
}

static bool becomes_ready(int fd, short events, int real_ms)
{
	return poll(&(struct pollfd){ fd, events }, 1, real_ms) > 0;
}

struct peer peer_connect(const char *from, const char *to)
{
	struct peer peer = { socket_at(from, SOCK_STREAM) };
	union endpoint far = endpoint_at(to);

	if (connect(peer.fd, &far.any, sizeof(far.v4)))
		die("cannot connect to %s: %m", to);
	do {
		pass(0);
		for (peer.far_fd = 0; peer.far_fd < MOST_DESCRIPTORS; peer.far_fd++) {
			if (is_far_end(&peer, peer.far_fd))
				return peer;
		}
	} while (!becomes_ready(peer.fd, POLLRDHUP, 1));
	return peer;
}

/* Bytes have arrived once they are acknowledged, which the receiver is told not to put off. */
static void deliver(const struct peer *peer, int from, int to)
{
	int waiting;

	while (is_far_end(peer, peer->far_fd) && !ioctl(from, SIOCOUTQ, &waiting) && waiting) {
		setsockopt(to, IPPROTO_TCP, TCP_QUICKACK, &(int){ 1 }, sizeof(int));
		usleep(10);
	}
}

void peer_say(struct peer *peer, const char *bytes)
{
	send(peer->fd, bytes, strlen(bytes), MSG_NOSIGNAL);
	deliver(peer, peer->fd, peer->far_fd);
}

const char *peer_hear(struct peer *peer, char end)
{
	char heard[512] = "";
	size_t length = 0;

	for (peer->took_ms = 0; peer->took_ms < HEAR_WITHIN_MS; peer->took_ms += STEP_MS) {
		ssize_t count;

		pass(peer->took_ms ? STEP_MS : 0);
		deliver(peer, peer->far_fd, peer->fd);
		if (!is_far_end(peer, peer->far_fd))
			becomes_ready(peer->fd, POLLRDHUP, PATIENCE_MS);
		while ((count = recv(peer->fd, heard + length, 1, MSG_DONTWAIT)) > 0) {
			if ((heard[length++] == end && length > 1) || length == sizeof(heard) - 1)
				return text("%s", heard);
		}
		if (!count || errno != EAGAIN)
			return text("%s" HUNG_UP, heard);
	}
	return text("%s", heard);
}

void send_datagram(int fd, const char *to, const char *bytes)
{
	union endpoint far = endpoint_at(to);

	if (sendto(fd, bytes, strlen(bytes), 0, &far.any, sizeof(far.v4)) < 0)
		die("cannot send to %s: %m", to);
}

const char *hear_datagram(int fd)
{
	char heard[64] = "";

	for (int tries = 0; tries < 500 && !becomes_ready(fd, POLLIN, tries / 4); tries++)
		pass(500);
	recv(fd, heard, sizeof(heard) - 1, MSG_DONTWAIT);
	return text("%s", heard);
}

bool is_quiet(int fd, unsigned int ms)
{
	pass(ms);
	return !becomes_ready(fd, POLLIN, 20);
}
