// SPDX-License-Identifier: GPL-2.0-only
#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <netinet/ether.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "network.h"
#include "secret.h"
#include "set.h"
#include "wire.h"

#define WAKE_REPEATS 16

static union {
	struct sockaddr any;
	struct sockaddr_in v4;
	struct sockaddr_in6 v6;
} address;
static const char *address_text;

static struct watch listener = { .fd = -1 }, client = { .fd = -1 }, wake_listener;
static bool listening, speaks_words, frozen;
static nanoseconds hang_up_at = NEVER;
static char mac_text[sizeof("02:00:00:00:00:01")];
static struct bytes wake_packet, ciphertext;

bool network_choose_address(const char *text)
{
	const char *colon = strrchr(text, ':');
	SCOPED struct bytes host = { 0 };
	unsigned int port;

	address_text = text;
	if (!parse_number(colon ? colon + 1 : text, 0, 65535, &port) || !port)
		return false;
	bytes_add(&host, text, colon ? colon - text : 0);
	if (!strcmp(host.data, "[::1]")) {
		address.v6 = (struct sockaddr_in6){ .sin6_family = AF_INET6,
						    .sin6_port = htons(port),
						    .sin6_addr = in6addr_loopback };
		return true;
	}
	address.v4 = (struct sockaddr_in){ .sin_family = AF_INET, .sin_port = htons(port) };
	return inet_pton(AF_INET, colon ? host.data : "127.0.0.1", &address.v4.sin_addr) == 1 &&
	       ntohl(address.v4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
}

bool network_choose_mac(const char *text)
{
	const struct ether_addr *mac = ether_aton(text);

	bytes_clear(&wake_packet);
	bytes_add(&wake_packet, "\xff\xff\xff\xff\xff\xff", ETH_ALEN);
	for (int i = 0; mac && i < WAKE_REPEATS; i++)
		bytes_add(&wake_packet, mac, ETH_ALEN);
	for (size_t i = 0; mac && i < ETH_ALEN; i++)
		snprintf(mac_text + 3 * i, sizeof(mac_text) - 3 * i,
			 "%02x:", mac->ether_addr_octet[i]);
	return mac;
}

const char *network_mac(void)
{
	return *mac_text ? mac_text : NULL;
}

void network_freeze(void)
{
	frozen = client.fd >= 0;
}

void network_hang_up(void)
{
	if (client.fd >= 0)
		close(client.fd);
	client.fd = -1;
	frozen = false;
	hang_up_at = NEVER;
}

static void take(const char *data, size_t length, nanoseconds now)
{
	SCOPED struct bytes lines = { 0 };

	if (!secret_in_use()) {
		wire_receive(data, length, now);
		return;
	}
	bytes_add(&ciphertext, data, length);
	while (secret_open(&ciphertext, &lines))
		;
	wire_receive(lines.data, lines.length, now);
}

static void client_ready(struct watch *watch, nanoseconds now)
{
	char data[1024];
	ssize_t length;

	while ((length = read(watch->fd, data, sizeof(data))) > 0) {
		if (!frozen && hang_up_at == NEVER)
			take(data, length, now);
	}
	if (!length || errno != EAGAIN) {
		/* The client may have closed only its sending side, so send what is due first. */
		wire_run(now);
		network_hang_up();
	}
}

static void turn_away(int fd)
{
	if (!speaks_words)
		dprintf(fd, "Port already in use\r\n");
	close(fd);
}

/* There is one connection at a time. A new one replaces it, unless a quirk says otherwise. */
static void accept_clients(struct watch *watch, nanoseconds now)
{
	const struct quirks *quirks = &set_first()->quirks;
	int fd, on = 1;

	while ((client.fd < 0 || !quirks->one_client) &&
	       (fd = accept4(watch->fd, NULL, NULL, SOCK_NONBLOCK)) >= 0) {
		if (client.fd >= 0)
			client_ready(&client, now);
		if (client.fd >= 0 && quirks->turns_away) {
			turn_away(fd);
			continue;
		}
		network_hang_up();
		wire_run(now);
		wire_reset();
		bytes_clear(&ciphertext);
		setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
		client = (struct watch){ fd, client_ready };
		loop_watch(&client);
	}
}

static bool hears_wake_on_lan(const struct set *set, nanoseconds now)
{
	return !set->quirks.dead && !set->quirks.no_wake && !set_is_on(set) &&
	       now >= set->cool_at && now >= set->admits_off_at;
}

static void wake_ready(struct watch *watch, nanoseconds now)
{
	char data[256];
	ssize_t length;

	wire_run(now);
	while ((length = recv(watch->fd, data, sizeof(data), 0)) >= 0) {
		if (!memmem(data, length, wake_packet.data, wake_packet.length))
			continue;
		for (unsigned int id = 1; id <= MAX_SET_ID; id++)
			if (sets[id] && hears_wake_on_lan(sets[id], now))
				set_press(sets[id], KEY_POWER_ON, now);
	}
}

static void bind_watch(struct watch *watch, int type)
{
	int on = 1;

	watch->fd = socket(address.any.sa_family, type | SOCK_NONBLOCK, 0);
	if (watch->fd < 0 || setsockopt(watch->fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) ||
	    bind(watch->fd, &address.any, sizeof(address)))
		err(1, "cannot listen on %s", address_text);
	loop_watch(watch);
}

void network_open(bool words)
{
	speaks_words = words;
	listener.ready = accept_clients;
	bind_watch(&listener, SOCK_STREAM);
	if (wake_packet.length) {
		wake_listener.ready = wake_ready;
		bind_watch(&wake_listener, SOCK_DGRAM);
	}
	network_run(loop_now(), NEVER);
}

void network_write(const struct bytes *bytes)
{
	unsigned int hangs_up_ms = set_first()->quirks.hangs_up_ms;

	if (client.fd < 0 || frozen)
		return;
	if (write(client.fd, bytes->data, bytes->length) != (ssize_t)bytes->length)
		network_hang_up();
	else if (hangs_up_ms)
		hang_up_at = loop_now() + hangs_up_ms * MILLISECOND;
}

/* Returns when the TCP port opens: 0 if it is open, and NEVER while standby keeps it closed. */
static nanoseconds port_opens_at(nanoseconds now)
{
	const struct set *set = set_first();

	if (speaks_words ? set->quirks.standby_online || now < set->admits_off_at :
			   !set->quirks.standby_offline)
		return 0;
	if (!set_is_on(set))
		return NEVER;
	return set->quirks.warmup_ms && !set->quirks.warmup_ng ? set->warm_at : 0;
}

static nanoseconds next_of(nanoseconds now, nanoseconds due, nanoseconds other)
{
	return other > now && other < due ? other : due;
}

nanoseconds network_run(nanoseconds now, nanoseconds wire_due)
{
	nanoseconds opens_at;

	if (listener.fd < 0)
		return wire_due;
	opens_at = port_opens_at(now);
	if (opens_at <= now && !listening) {
		if (listen(listener.fd, SOMAXCONN))
			err(1, "cannot listen on %s", address_text);
		listening = true;
	} else if (opens_at > now && listening && wire_due == NEVER) {
		/*
		 * The wire is idle, so the power-off has been acknowledged. shutdown() stops the
		 * listening but keeps the address for later.
		 */
		shutdown(listener.fd, SHUT_RDWR);
		network_hang_up();
		listening = false;
	}

	if (hang_up_at <= now)
		network_hang_up();
	/* A client may have been waiting for its turn. */
	if (listening && client.fd < 0)
		accept_clients(&listener, now);
	return next_of(now, next_of(now, next_of(now, wire_due, opens_at), hang_up_at),
		       set_first()->admits_off_at);
}
