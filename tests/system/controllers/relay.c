// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: relay clients|display
 *
 * Carries TCP and UDP over standard input and output, since a guest has no network card. One end
 * stands in for the display beside the clients. The other stands in for the clients beside
 * lgdisplayd.
 */
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stddef.h>
#include <string.h>
#include <unistd.h>

#include "rig/rig.h"

#define DISPLAY "127.0.0.2"
#define CLIENTS "127.0.0.3"
#define PJLINK_PORT 4352
#define FRAMES_PORT 9761

/* The rest are connections, which have the same number at both ends. */
enum {
	CABLE,
	DATAGRAMS,
	PJLINK_LISTENER,
	FRAMES_LISTENER,
	FIRST_CONNECTION,
	CHANNELS = 256
};

/* One with a port opens its channel, and one with no bytes closes it. */
struct packet {
	uint16_t port;
	uint8_t channel, length;
	char bytes[UINT8_MAX];
};

static struct pollfd channels[CHANNELS];

static struct sockaddr_in address_of(const char *host, uint16_t port)
{
	return (struct sockaddr_in){ AF_INET, htons(port), { inet_addr(host) } };
}

static int bound_socket(int type, struct sockaddr_in address)
{
	int fd = socket(AF_INET, type, 0);

	setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)))
		die("bind: %m");
	return fd;
}

static int connected(int fd, struct sockaddr_in address)
{
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)))
		die("connect: %m");
	return fd;
}

static void send_packet(const struct packet *packet)
{
	if (write(STDOUT_FILENO, packet, offsetof(struct packet, bytes) + packet->length) < 0)
		die("write: %m");
}

static void close_channel(uint8_t channel)
{
	close(channels[channel].fd);
	channels[channel] = (struct pollfd){ -1, POLLIN };
}

static bool take_packet(void)
{
	struct packet packet;

	if (!fread(&packet, offsetof(struct packet, bytes), 1, stdin) ||
	    fread(packet.bytes, 1, packet.length, stdin) != packet.length)
		return false;
	if (packet.port)
		channels[packet.channel].fd =
			connected(bound_socket(SOCK_STREAM, address_of(CLIENTS, 0)),
				  address_of(DISPLAY, packet.port));
	else if (packet.length)
		send(channels[packet.channel].fd, packet.bytes, packet.length, MSG_NOSIGNAL);
	else
		close_channel(packet.channel);
	return true;
}

/* The numbers go round, so that a late packet cannot reach a new connection. */
static void take_connection(int listener)
{
	static int last = FIRST_CONNECTION;

	do
		last = last + 1 < CHANNELS ? last + 1 : FIRST_CONNECTION;
	while (channels[last].fd >= 0);
	channels[last].fd = accept(channels[listener].fd, NULL, NULL);
	send_packet(
		&(struct packet){ listener == PJLINK_LISTENER ? PJLINK_PORT : FRAMES_PORT, last });
}

static void take_bytes(int channel)
{
	struct packet packet = { .channel = channel };
	ssize_t length = recv(channels[channel].fd, packet.bytes, sizeof(packet.bytes), 0);

	if (length <= 0 && channel == DATAGRAMS)
		return;
	packet.length = length > 0 ? length : 0;
	send_packet(&packet);
	if (!packet.length)
		close_channel(channel);
}

int main(int argc, char **argv)
{
	bool is_by_clients = argc > 1 && !strcmp(argv[1], "clients");

	setbuf(stdin, NULL);
	for (int i = 0; i < CHANNELS; i++)
		channels[i] = (struct pollfd){ i == CABLE ? STDIN_FILENO : -1, POLLIN };
	channels[DATAGRAMS].fd =
		connected(bound_socket(SOCK_DGRAM,
				       address_of(is_by_clients ? DISPLAY : CLIENTS, PJLINK_PORT)),
			  address_of(is_by_clients ? CLIENTS : DISPLAY, PJLINK_PORT));
	for (int i = PJLINK_LISTENER; is_by_clients && i <= FRAMES_LISTENER; i++) {
		channels[i].fd = bound_socket(
			SOCK_STREAM,
			address_of(DISPLAY, i == PJLINK_LISTENER ? PJLINK_PORT : FRAMES_PORT));
		listen(channels[i].fd, SOMAXCONN);
	}
	while (poll(channels, CHANNELS, -1) > 0 && (!channels[CABLE].revents || take_packet())) {
		for (int i = DATAGRAMS; i < CHANNELS; i++) {
			if (channels[i].revents)
				(i == PJLINK_LISTENER || i == FRAMES_LISTENER ? take_connection :
										take_bytes)(i);
		}
	}
	return 0;
}
