// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: tunnel listen|connect ADDRESS PORT
 * Carries TCP connections over one stream, its standard input and output, since a guest has no
 * network card. The end that listens runs on the host, and the end that connects in the guest.
 */
#include <arpa/inet.h>
#include <err.h>
#include <netinet/tcp.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Each end sends one frame of no bytes when its side has ended. After both, the number is free. */
struct head {
	uint16_t number, size;
};

static struct channel {
	int fd;
	unsigned int open_ways;
} channels[1024];

static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t output_lock = PTHREAD_MUTEX_INITIALIZER;
static struct sockaddr_in address = { AF_INET };

static void end_one_way(struct channel *channel)
{
	pthread_mutex_lock(&table_lock);
	if (!--channel->open_ways)
		close(channel->fd);
	pthread_mutex_unlock(&table_lock);
}

static void *send_on(void *context)
{
	struct channel *channel = context;
	char bytes[16384];
	struct head head = { channel - channels };

	do {
		ssize_t length = read(channel->fd, bytes, sizeof(bytes));

		head.size = length > 0 ? length : 0;
		pthread_mutex_lock(&output_lock);
		fwrite(&head, sizeof(head), 1, stdout);
		fwrite(bytes, 1, head.size, stdout);
		/* Before the other end hears of it, since that may use the number again at once. */
		if (!head.size)
			end_one_way(channel);
		fflush(stdout);
		pthread_mutex_unlock(&output_lock);
	} while (head.size);
	return NULL;
}

/* False if the number is in use. */
static bool claim(struct channel *channel)
{
	bool is_free;

	pthread_mutex_lock(&table_lock);
	is_free = !channel->open_ways;
	if (is_free)
		channel->open_ways = 2;
	pthread_mutex_unlock(&table_lock);
	return is_free;
}

static void start(void *(*work)(void *context), void *context)
{
	pthread_t thread;

	if (pthread_create(&thread, NULL, work, context) || pthread_detach(thread))
		errx(1, "cannot start a thread");
}

static void carry(struct channel *channel, int fd)
{
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	channel->fd = fd;
	start(send_on, channel);
}

static void *take_clients(void *context __attribute__((unused)))
{
	int listener = socket(AF_INET, SOCK_STREAM, 0), fd;

	setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));
	if (bind(listener, (struct sockaddr *)&address, sizeof(address)) || listen(listener, 64))
		err(1, "cannot listen on port %u", ntohs(address.sin_port));
	for (size_t next = 0; (fd = accept(listener, NULL, NULL)) >= 0;) {
		while (!claim(&channels[next]))
			next = (next + 1) % (sizeof(channels) / sizeof(channels[0]));
		carry(&channels[next], fd);
	}
	err(1, "accept");
}

/* If nothing listens, the first read fails, and that ends the connection. */
static int dial(void)
{
	int fd = socket(AF_INET, SOCK_STREAM, 0);

	if (connect(fd, (struct sockaddr *)&address, sizeof(address)))
		warn("connect");
	return fd;
}

int main(int argc, char **argv)
{
	static char bytes[UINT16_MAX];
	struct head head;
	bool listens;

	if (argc != 4 || !inet_aton(argv[2], &address.sin_addr))
		errx(2, "usage: tunnel listen|connect ADDRESS PORT");
	address.sin_port = htons(atoi(argv[3]));
	listens = !strcmp(argv[1], "listen");
	signal(SIGPIPE, SIG_IGN);
	if (listens)
		start(take_clients, NULL);
	while (fread(&head, sizeof(head), 1, stdin) &&
	       fread(bytes, 1, head.size, stdin) == head.size) {
		struct channel *channel = &channels[head.number];

		if (!listens && claim(channel))
			carry(channel, dial());
		if (head.size) {
			send(channel->fd, bytes, head.size, 0);
			continue;
		}
		shutdown(channel->fd, SHUT_WR);
		end_one_way(channel);
	}
	return 0;
}
