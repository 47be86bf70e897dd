/* SPDX-License-Identifier: GPL-2.0-only */
/* An IP address with a port: where the daemon listens, or where a client is. */
#ifndef NET_ENDPOINT_H
#define NET_ENDPOINT_H

#include <netinet/in.h>
#include <stdbool.h>

#include "conf/address.h"

union endpoint {
	struct sockaddr any;
	struct sockaddr_in v4;
	struct sockaddr_in6 v6;
};

/* ADDRESS or ADDRESS:PORT. The only name that it takes is localhost, so it never blocks. */
bool parse_endpoint(const char *text, unsigned int default_port, union endpoint *endpoint);
/* An IPv4 client of an IPv6 socket is given its IPv4 form. */
struct address address_of(const union endpoint *endpoint);
/* "ADDRESS:PORT", to be freed. */
char *endpoint_text(const union endpoint *endpoint);
socklen_t endpoint_size(const union endpoint *endpoint);
/* Whatever their ports are. */
bool have_same_address(const union endpoint *a, const union endpoint *b);
bool is_loopback(const union endpoint *endpoint);
/* 0.0.0.0 or [::]. */
bool is_any_address(const union endpoint *endpoint);

/*
 * Makes a socket of this @type that does not block, and binds it. A stream is also listened to.
 * Returns a fault or NULL.
 */
char *listen_on(const union endpoint *endpoint, int type, int *fd);
/* A connection that does not block and sends without delay, or -1. */
int accept_client(int listener, union endpoint *client);

#endif
