// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/config/rooms.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/net/allow.h"

#define PJLINK_PORT 4352

const char *const room_protocol_names[] = { [ROOM_PJLINK] = "pjlink", [ROOM_FRAMES] = "frames" };

static const struct {
	unsigned int port;
	const char *guard;
} protocols[] = {
	[ROOM_PJLINK] = { PJLINK_PORT, "'allow = 192.0.2.20', or a password_file" },
	[ROOM_FRAMES] = { CONTROL_PORT, "'allow = 192.0.2.20'" },
};

char *room_heading(const struct room *room)
{
	return text_of("[%s %s]", room_protocol_names[room->protocol], room->section.name);
}

/* Gives the setting its port. */
static void complete_endpoint(struct setting *setting, unsigned int port, union endpoint *endpoint)
{
	parse_endpoint(setting->text ?: "0.0.0.0", port, endpoint);
	free(setting->text);
	setting->text = endpoint_text(endpoint);
}

static const char *check_notify(const struct room *room)
{
	struct networks allowed __free(networks) =
		networks_of(room->section.settings[KEY_ALLOW].text);
	bool takes_both =
		room->endpoint.any.sa_family == AF_INET6 && is_any_address(&room->endpoint);

	if (is_any_address(&room->notify))
		return "notify takes the address of one controller";
	if (!takes_both && room->notify.any.sa_family != room->endpoint.any.sa_family)
		return "notify and listen must both be IPv4, or both IPv6";
	if (allowed.count && !networks_have(&allowed, &room->notify))
		return "the address of notify is not allowed: add it to allow";
	return NULL;
}

static char *complete_room(struct room *room, enum room_protocol protocol, int *line)
{
	struct setting *settings = room->section.settings;

	room->protocol = protocol;
	*line = room->section.line;
	if (!sets_of(&room->section))
		return text_of("'%s' selects no sets: add a line such as 'sets = lobby'",
			       room->section.name);
	if (!settings[KEY_ALLOW].text && !settings[KEY_PASSWORD_FILE].text)
		return text_of("'%s' would be open to anyone: add a line such as %s",
			       room->section.name, protocols[protocol].guard);
	complete_endpoint(&settings[KEY_LISTEN], protocols[protocol].port, &room->endpoint);
	if (!settings[KEY_NOTIFY].text)
		return NULL;
	complete_endpoint(&settings[KEY_NOTIFY], PJLINK_PORT, &room->notify);
	*line = settings[KEY_NOTIFY].line;
	return copy_of(check_notify(room));
}

/* [::] takes IPv4 too, but 0.0.0.0 takes no IPv6. */
static bool covers(const union endpoint *wide, const union endpoint *other)
{
	struct address a = address_of(wide), b = address_of(other);

	return a.port == b.port &&
	       (!strcmp(a.host, b.host) ||
		(is_any_address(wide) && (strchr(a.host, ':') || !strchr(b.host, ':'))));
}

static char *check_overlap(const struct room *room, const struct named_section *other,
			   const union endpoint *endpoint, int *line)
{
	const struct setting *listen = &room->section.settings[KEY_LISTEN];

	if (!other->line || other == &room->section ||
	    (!covers(&room->endpoint, endpoint) && !covers(endpoint, &room->endpoint)))
		return NULL;
	*line = listen->line ?: room->section.line;
	return text_of(
		"the section on line %d also listens on %s: give each its own port or address, as in 'listen = 0.0.0.0:%u'",
		other->line, listen->text, ntohs(endpoint->v4.sin_port) % 65535 + 1);
}

char *complete_rooms(struct server_config *config, int *line)
{
	ARRAY_OF(const struct room *) earlier = {};
	char *fault = NULL;

	for (enum room_protocol protocol = 0; protocol < ROOM_PROTOCOLS; protocol++) {
		for_each_in(room, &config->rooms[protocol]) {
			fault = fault ?: complete_room(room, protocol, line);
			fault = fault ?:
					check_overlap(room, &config->web.section,
						      &config->web.endpoint, line);
			for_each_in(other, &earlier)
				fault = fault ?:
						check_overlap(room, &(*other)->section,
							      &(*other)->endpoint, line);
			append(&earlier, room);
		}
	}
	free(earlier.items);
	return fault;
}
