// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/net/allow.h"

#include <limits.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

#define ALL_BITS 128
#define BITS_BEFORE_IPV4 96

static struct in6_addr as_ipv6(const union endpoint *endpoint)
{
	struct in6_addr address = { .s6_addr = { [10] = 0xff, [11] = 0xff } };

	if (endpoint->any.sa_family == AF_INET6)
		return endpoint->v6.sin6_addr;
	address.s6_addr32[3] = endpoint->v4.sin_addr.s_addr;
	return address;
}

static struct in6_addr first_bits(struct in6_addr address, unsigned int bits)
{
	for (; bits < ALL_BITS; bits++)
		address.s6_addr[bits / CHAR_BIT] &= ~(0x80 >> bits % CHAR_BIT);
	return address;
}

static bool parse_network(char *text, struct network *network)
{
	const char *host = strsep(&text, "/");
	bool is_ipv6 = strchr(host, ':');
	char *bracketed __free(memory) = text_of(is_ipv6 && *host != '[' ? "[%s]" : "%s", host);
	unsigned int skipped = is_ipv6 ? 0 : BITS_BEFORE_IPV4, bits = ALL_BITS - skipped;
	union endpoint endpoint;

	if (!parse_endpoint(bracketed, 0, &endpoint) || endpoint.v4.sin_port ||
	    (text && !parse_number(text, 0, bits, &bits)))
		return false;
	*network =
		(struct network){ first_bits(as_ipv6(&endpoint), skipped + bits), skipped + bits };
	/* 0.0.0.0 alone is meant as everyone, but would be nobody. */
	return network->bits < ALL_BITS ||
	       !is_one_of(address_of(&endpoint).host, LIST("0.0.0.0", "::"));
}

struct networks networks_of(const char *list)
{
	struct strings items __free(strings) = strings_split(list ?: "", ", \t");
	struct networks networks = {};

	for_each_string(item, &items) {
		if (!parse_network(item, append(&networks, {}))) {
			networks_free(&networks);
			break;
		}
	}
	return networks;
}

SPELLER(spell_networks)
{
	struct networks networks __free(networks) = networks_of(text);
	char *list = NULL;

	for_each_in(network, &networks) {
		union endpoint endpoint = { .v6 = { AF_INET6, .sin6_addr = network->address } };
		struct address address = address_of(&endpoint);

		text_add(&list, "%s%s", list ? ", " : "", address.host);
		if (network->bits < ALL_BITS)
			text_add(&list, "/%u",
				 network->bits -
					 (strchr(address.host, ':') ? 0 : BITS_BEFORE_IPV4));
	}
	return list;
}

bool networks_have(const struct networks *networks, const union endpoint *endpoint)
{
	for_each_in(network, networks) {
		struct in6_addr start = first_bits(as_ipv6(endpoint), network->bits);

		if (IN6_ARE_ADDR_EQUAL(&start, &network->address))
			return true;
	}
	return false;
}

void networks_free(struct networks *networks)
{
	free(networks->items);
	*networks = (struct networks){};
}
