// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/net/endpoint.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"

#define IPV4_IN_IPV6 12

bool parse_endpoint(const char *text, unsigned int default_port, union endpoint *endpoint)
{
	struct address address;

	*endpoint = (union endpoint){ .v6 = {} };
	if (!parse_address(text, default_port, &address))
		return false;
	endpoint->v4.sin_port = htons(address.port);
	endpoint->any.sa_family = strchr(address.host, ':') ? AF_INET6 : AF_INET;
	if (endpoint->any.sa_family == AF_INET6)
		return inet_pton(AF_INET6, address.host, &endpoint->v6.sin6_addr) == 1;
	return inet_pton(AF_INET,
			 strcmp(address.host, "localhost") != 0 ? address.host : "127.0.0.1",
			 &endpoint->v4.sin_addr) == 1;
}

struct address address_of(const union endpoint *endpoint)
{
	const struct in6_addr *v6 = &endpoint->v6.sin6_addr;
	struct address address = { .port = ntohs(endpoint->v4.sin_port) };

	if (endpoint->any.sa_family == AF_INET)
		inet_ntop(AF_INET, &endpoint->v4.sin_addr, address.host, sizeof(address.host));
	else if (IN6_IS_ADDR_V4MAPPED(v6))
		inet_ntop(AF_INET, v6->s6_addr + IPV4_IN_IPV6, address.host, sizeof(address.host));
	else
		inet_ntop(AF_INET6, v6, address.host, sizeof(address.host));
	return address;
}

char *endpoint_text(const union endpoint *endpoint)
{
	struct address address = address_of(endpoint);

	return address_text(&address);
}

socklen_t endpoint_size(const union endpoint *endpoint)
{
	return endpoint->any.sa_family == AF_INET ? sizeof(endpoint->v4) : sizeof(endpoint->v6);
}

bool have_same_address(const union endpoint *a, const union endpoint *b)
{
	if (a->any.sa_family != b->any.sa_family)
		return false;
	return a->any.sa_family == AF_INET ? a->v4.sin_addr.s_addr == b->v4.sin_addr.s_addr :
					     IN6_ARE_ADDR_EQUAL(&a->v6.sin6_addr, &b->v6.sin6_addr);
}

bool is_loopback(const union endpoint *endpoint)
{
	struct address address = address_of(endpoint);

	return starts_with(address.host, "127.") || !strcmp(address.host, "::1");
}

bool is_any_address(const union endpoint *endpoint)
{
	return endpoint->any.sa_family == AF_INET ?
		       !endpoint->v4.sin_addr.s_addr :
		       IN6_IS_ADDR_UNSPECIFIED(&endpoint->v6.sin6_addr);
}

static void switch_on(int fd, int level, int option)
{
	setsockopt(fd, level, option, &(int){ 1 }, sizeof(int));
}

/* At boot the address may come later than we do, and the schedules must not wait for it. */
static bool bind_even_early(int fd, const union endpoint *endpoint, const char *name)
{
	if (!bind(fd, &endpoint->any, endpoint_size(endpoint)))
		return true;
	if (errno != EADDRNOTAVAIL)
		return false;
	say_at(LOG_WARNING, "%s is no address of this machine; it will be served once it is", name);
	switch_on(fd, IPPROTO_IP, IP_FREEBIND);
	return !bind(fd, &endpoint->any, endpoint_size(endpoint));
}

char *listen_on(const union endpoint *endpoint, int type, int *fd)
{
	char *name __free(memory) = endpoint_text(endpoint), *fault;

	*fd = socket(endpoint->any.sa_family, type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (*fd >= 0 && type == SOCK_STREAM)
		switch_on(*fd, SOL_SOCKET, SO_REUSEADDR);
	if (*fd >= 0 && bind_even_early(*fd, endpoint, name) &&
	    (type != SOCK_STREAM || !listen(*fd, SOMAXCONN)))
		return NULL;
	fault = text_of("cannot listen on %s: %s%s", name, strerror(errno),
			errno == EACCES ? "; choose a port from 1024 up" : "");
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
	return fault;
}

int accept_client(int listener, union endpoint *client)
{
	socklen_t size = sizeof(*client);
	int fd = accept4(listener, &client->any, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd >= 0)
		switch_on(fd, IPPROTO_TCP, TCP_NODELAY);
	return fd;
}
