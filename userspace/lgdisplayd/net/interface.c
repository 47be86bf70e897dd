// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/net/interface.h"

#include <ifaddrs.h>
#include <netpacket/packet.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool has_address(const struct ifaddrs *entry, const union endpoint *local)
{
	const union endpoint *own = (const union endpoint *)entry->ifa_addr;
	struct address wanted = address_of(local), found;

	if (!own || (own->any.sa_family != AF_INET && own->any.sa_family != AF_INET6))
		return false;
	found = address_of(own);
	/* All of 127.0.0.0/8 is the loopback interface's, though it lists only one address. */
	return !strcmp(found.host, wanted.host) ||
	       (!strcmp(found.host, "127.0.0.1") && is_loopback(local) &&
		!strchr(wanted.host, ':'));
}

static void describe(const struct ifaddrs *all, const struct ifaddrs *entry,
		     struct interface *interface)
{
	const struct sockaddr_in *address = (const struct sockaddr_in *)entry->ifa_addr;
	const struct sockaddr_in *mask = (const struct sockaddr_in *)entry->ifa_netmask;

	/* A second address may have a label such as eth0:1. */
	snprintf(interface->name, sizeof(interface->name), "%.*s",
		 (int)strcspn(entry->ifa_name, ":"), entry->ifa_name);
	if (address->sin_family == AF_INET && mask && ~mask->sin_addr.s_addr)
		interface->broadcast.s_addr = address->sin_addr.s_addr | ~mask->sin_addr.s_addr;
	for (; all; all = all->ifa_next) {
		const struct sockaddr_ll *link = (const struct sockaddr_ll *)all->ifa_addr;

		if (link && link->sll_family == AF_PACKET && link->sll_halen == MAC_BYTES &&
		    !strcmp(all->ifa_name, interface->name))
			memcpy(interface->mac, link->sll_addr, MAC_BYTES);
	}
}

bool find_interface(const union endpoint *local, struct interface *interface)
{
	struct ifaddrs *all, *entry;

	*interface = (struct interface){};
	if (getifaddrs(&all))
		return false;
	for (entry = all; entry && !has_address(entry, local);)
		entry = entry->ifa_next;
	if (entry)
		describe(all, entry, interface);
	freeifaddrs(all);
	return *interface->name;
}

bool find_interface_towards(const union endpoint *local, const union endpoint *peer,
			    struct interface *interface)
{
	union endpoint source = *local;
	socklen_t size = sizeof(source);
	int fd = is_any_address(local) ? socket(peer->any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0) :
					 -1;

	if (fd >= 0 && !connect(fd, &peer->any, endpoint_size(peer)))
		getsockname(fd, &source.any, &size);
	if (fd >= 0)
		close(fd);
	return find_interface(&source, interface);
}
