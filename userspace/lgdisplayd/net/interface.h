/* SPDX-License-Identifier: GPL-2.0-only */
/* The network interface behind one of this machine's addresses. */
#ifndef NET_INTERFACE_H
#define NET_INTERFACE_H

#include <net/if.h>

#include "lgdisplayd/net/endpoint.h"

struct interface {
	char name[IF_NAMESIZE];
	uint8_t mac[MAC_BYTES]; /* zeroes if it has none */
	struct in_addr broadcast; /* of the address's network; 0 for IPv6 */
};

/* False if no interface has the address. */
bool find_interface(const union endpoint *local, struct interface *interface);
/* The one through which a socket that is bound to @local would reach @peer. Nothing is sent. */
bool find_interface_towards(const union endpoint *local, const union endpoint *peer,
			    struct interface *interface);

#endif
