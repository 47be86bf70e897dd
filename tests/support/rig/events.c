// SPDX-License-Identifier: GPL-2.0-only
/* The two ways in which a set tells of a change: uevents and poll(). */

#include <linux/netlink.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "rig.h"

int uevents_open(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);

	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)))
		die("uevent socket: %m");
	return fd;
}

const char *next_uevent(int uevents, const char *set, unsigned int ms)
{
	char event[2048], ending[64];

	snprintf(ending, sizeof(ending), "/%s\nSUBSYSTEM=lgdisplay\n", set);
	while (poll(&(struct pollfd){ uevents, POLLIN, 0 }, 1, ms) > 0) {
		ssize_t len = recv(uevents, event, sizeof(event) - 1, 0);

		if (len < 0)
			die("receiving a uevent: %m");
		for (ssize_t i = 0; i < len; i++)
			event[i] = event[i] ?: '\n';
		event[len] = '\0';
		if (strstr(event, ending))
			return text("%s", event);
	}
	return "none";
}

static const char *variable(const char *event, const char *name)
{
	const char *found = strstr(event, name);

	if (!found)
		return "!missing";
	found += strlen(name);
	return text("%.*s", (int)strcspn(found, "\n"), found);
}

const char *next_change(int uevents, const char *set, unsigned int ms)
{
	for (;;) {
		const char *event = next_uevent(uevents, set, ms);

		if (!strcmp(event, "none"))
			return event;
		if (strstr(event, "\nACTION=change\n"))
			return text("%s=%s", variable(event, "LGDISPLAY_EVENT="),
				    variable(event, "LGDISPLAY_VALUE="));
	}
}

bool woken(int fd, unsigned int ms)
{
	struct pollfd watched = { fd, POLLPRI, 0 };

	return poll(&watched, 1, ms) > 0 && (watched.revents & POLLPRI);
}
