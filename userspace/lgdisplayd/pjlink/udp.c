// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/pjlink/udp.h"

#include <poll.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "base/message.h"
#include "lgdisplayd/net/interface.h"
#include "lgdisplayd/pjlink/view.h"

#define LONGEST_SEARCH_DELAY_MS 10000
#define LOOK_AGAIN_MS 5000
/* A wall's panels change one by one, and so do power and input. */
#define GATHER_NEWS_MS 100

static const char *const notice_names[] = { "POWR", "INPT", "ERST" };

/* A socket on one address hears no broadcast, so each kind of those has another. */
enum {
	OWN,
	NETWORK_BROADCAST,
	GENERAL_BROADCAST,
	SOCKETS
};

struct pjlink_udp {
	struct service *service;
	struct ear {
		struct watch watch;
		struct pjlink_udp *udp;
		int fd;
	} ears[SOCKETS];
	struct search {
		struct alarm alarm;
		struct pjlink_udp *udp;
		union endpoint peer;
	} searches[MOST_SEARCHES];
	struct alarm link_check, news;
	bool is_linked;
	char *noticed[ARRAY_SIZE(notice_names)];
};

static void send_line(const struct pjlink_udp *udp, const union endpoint *peer, const char *name,
		      const char *value)
{
	char *line __free(memory) = text_of("%%2%s=%s\r", name, value);

	sendto(udp->ears[OWN].fd, line, strlen(line), 0, &peer->any, endpoint_size(peer));
}

/* False if there is no way to the peer yet. */
static bool send_mac(const struct pjlink_udp *udp, const union endpoint *peer, const char *name)
{
	struct interface interface;
	bool is_found = find_interface_towards(&udp->service->endpoint, peer, &interface);
	char *mac __free(memory) = mac_text(interface.mac);

	if (is_found)
		send_line(udp, peer, name, mac);
	return is_found;
}

/* Some controllers listen where they sent from, and others on PJLink's port. */
static void answer_search(struct alarm *alarm)
{
	struct search *search = container_of(alarm, struct search, alarm);
	in_port_t own_port = search->udp->service->endpoint.v4.sin_port;

	send_mac(search->udp, &search->peer, "ACKN");
	if (search->peer.v4.sin_port == own_port)
		return;
	search->peer.v4.sin_port = own_port;
	send_mac(search->udp, &search->peer, "ACKN");
}

/* The random delay keeps a building's displays from all answering at once. */
static void add_search(struct pjlink_udp *udp, const union endpoint *peer)
{
	struct address address = address_of(peer);
	struct search *chosen = NULL;
	unsigned int chance;

	for (struct search *search = udp->searches; search < udp->searches + MOST_SEARCHES;
	     search++) {
		struct address other = address_of(&search->peer);

		if (search->alarm.is_set && !strcmp(other.host, address.host)) {
			search->peer = *peer;
			return;
		}
		chosen = search->alarm.is_set ? chosen : search;
	}
	if (!chosen || getrandom(&chance, sizeof(chance), 0) < 0)
		return;
	*chosen = (struct search){ { answer_search }, udp, *peer };
	alarm_set(&chosen->alarm, chance % LONGEST_SEARCH_DELAY_MS);
}

static void on_datagram(struct watch *watch, unsigned int events UNUSED)
{
	struct ear *ear = container_of(watch, struct ear, watch);
	union endpoint peer = {};
	socklen_t size = sizeof(peer);
	char text[16] = "";

	if (recvfrom(ear->fd, text, sizeof(text) - 1, 0, &peer.any, &size) <= 0)
		return;
	text[strcspn(text, "\r\n")] = '\0';
	if (!strcasecmp(text, "%2SRCH") && service_allows(ear->udp->service, &peer))
		add_search(ear->udp, &peer);
}

static void start_hearing(struct ear *ear, int fd)
{
	ear->fd = fd;
	watch_set(&ear->watch, fd, POLLIN);
}

/* Other sections may share the broadcast address. If this fails, only the search is lost. */
static void hear_broadcast(struct ear *ear, const struct interface *interface, in_addr_t address)
{
	struct sockaddr_in place = ear->udp->service->endpoint.v4;
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return;
	place.sin_addr.s_addr = address;
	if (!setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int)) &&
	    !setsockopt(fd, SOL_SOCKET, SO_BINDTODEVICE, interface->name,
			strlen(interface->name)) &&
	    !bind(fd, (struct sockaddr *)&place, sizeof(place)))
		start_hearing(ear, fd);
	else
		close(fd);
}

/* At boot, the address may come later than we do. */
static void check_link(struct alarm *alarm)
{
	struct pjlink_udp *udp = container_of(alarm, struct pjlink_udp, link_check);
	const struct service *service = udp->service;
	struct interface interface = {};

	udp->is_linked =
		(is_any_address(&service->endpoint) ||
		 find_interface(&service->endpoint, &interface)) &&
		(!service->notify.any.sa_family || send_mac(udp, &service->notify, "LKUP"));
	if (!udp->is_linked) {
		alarm_set(alarm, LOOK_AGAIN_MS);
		return;
	}
	if (interface.broadcast.s_addr && service->endpoint.any.sa_family == AF_INET) {
		hear_broadcast(&udp->ears[NETWORK_BROADCAST], &interface,
			       interface.broadcast.s_addr);
		hear_broadcast(&udp->ears[GENERAL_BROADCAST], &interface, INADDR_BROADCAST);
	}
	udp_hear_news(udp);
}

/* NULL while it is not known. In a notice, power is only 1 or 0. */
static char *notice_value(const struct projector *projector, const char *name)
{
	struct pjlink_request request = { '2', .parameter = "?" };
	bool is_on = is_on_or_warming(projector->phase);

	if (!strcmp(name, "POWR"))
		return is_on || projector->value(projector, "power") ? text_of("%d", is_on) : NULL;
	if (!strcmp(name, "INPT") &&
	    (projector->phase != PHASE_ON || !projector->value(projector, "input")))
		return NULL;
	memcpy(request.name, name, sizeof(request.name));
	return pjlink_decide(&request, projector, NULL);
}

static void send_notices(struct alarm *alarm)
{
	struct pjlink_udp *udp = container_of(alarm, struct pjlink_udp, news);
	struct projector projector = projector_of(udp->service);

	for (size_t i = 0; i < ARRAY_SIZE(notice_names); i++) {
		char *value __free(memory) = notice_value(&projector, notice_names[i]);

		if (!value || !strcmp(value, udp->noticed[i] ?: ""))
			continue;
		send_line(udp, &udp->service->notify, notice_names[i], value);
		free(udp->noticed[i]);
		udp->noticed[i] = copy_of(value);
	}
	/* A warm-up can end with no news. */
	if (projector.phase == PHASE_WARMING)
		udp_hear_news(udp);
}

void udp_hear_news(struct pjlink_udp *udp)
{
	if (udp->is_linked && udp->service->notify.any.sa_family && !udp->news.is_set)
		alarm_set(&udp->news, GATHER_NEWS_MS);
}

char *udp_open(struct service *service, struct pjlink_udp **opened)
{
	struct pjlink_udp *udp;
	int fd;
	char *fault = listen_on(&service->endpoint, SOCK_DGRAM, &fd);

	if (fault)
		return text_add(&fault, " (UDP)");
	udp = *opened = must(malloc(sizeof(*udp)));
	*udp = (struct pjlink_udp){ service, .link_check.ring = check_link,
				    .news.ring = send_notices };
	for (size_t i = 0; i < SOCKETS; i++)
		udp->ears[i] = (struct ear){ { on_datagram }, udp, -1 };
	start_hearing(&udp->ears[OWN], fd);
	alarm_set(&udp->link_check, 0);
	return NULL;
}

void udp_close(struct pjlink_udp *udp)
{
	for (size_t i = 0; i < SOCKETS; i++) {
		watch_cancel(&udp->ears[i].watch);
		if (udp->ears[i].fd >= 0)
			close(udp->ears[i].fd);
	}
	for (size_t i = 0; i < MOST_SEARCHES; i++)
		alarm_cancel(&udp->searches[i].alarm);
	for (size_t i = 0; i < ARRAY_SIZE(notice_names); i++)
		free(udp->noticed[i]);
	alarm_cancel(&udp->link_check);
	alarm_cancel(&udp->news);
	free(udp);
}
