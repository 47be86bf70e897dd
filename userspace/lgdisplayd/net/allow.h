/* SPDX-License-Identifier: GPL-2.0-only */
/* The key "allow": the addresses and networks that are served. */
#ifndef NET_ALLOW_H
#define NET_ALLOW_H

#include "base/array.h"
#include "conf/format.h"
#include "lgdisplayd/net/endpoint.h"

/* IPv4 is kept in its IPv6 form, ::ffff:192.0.2.20. */
struct network {
	struct in6_addr address;
	unsigned int bits;
};

struct networks {
	struct network *items;
	size_t count;
};

/* Gives such as "192.0.2.20, 198.51.100.0/24". */
SPELLER(spell_networks);
/* Those of a list. None if it is NULL, or if any item is faulty. */
struct networks networks_of(const char *list);
bool networks_have(const struct networks *networks, const union endpoint *endpoint);
void networks_free(struct networks *networks);

#endif
