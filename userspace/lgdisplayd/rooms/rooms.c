// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/rooms/rooms.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "lgdisplayd/config/rooms.h"
#include "lgdisplayd/frames/server.h"
#include "lgdisplayd/pjlink/server.h"
#include "lgdisplayd/rooms/check.h"

static const struct protocol *const protocols[] = {
	[ROOM_PJLINK] = &pjlink_protocol, [ROOM_FRAMES] = &frames_protocol
};

static struct rooms *rooms_of(struct observer *observer)
{
	return container_of(observer, struct rooms, observer);
}

static struct served *find_served(const struct rooms *rooms, const char *name)
{
	for_each_in(item, &rooms->served) {
		if (!strcmp((*item)->set->name, name))
			return *item;
	}
	return NULL;
}

static void spread_news(struct rooms *rooms)
{
	for_each_in(room, &rooms->open) {
		if (room->service->protocol->hear_news)
			room->service->protocol->hear_news(room->service);
	}
}

static void on_news(struct served *served)
{
	spread_news(served->context);
}

static struct served *serve(struct rooms *rooms, const char *name)
{
	struct served *served = find_served(rooms, name);

	if (served)
		return served;
	served = served_new(rooms->keeping, &keeping_find(rooms->keeping, name)->keeper.set);
	served->on_news = on_news;
	served->context = rooms;
	return *append(&rooms->served, served);
}

/* Notices need the input to be polled. Everything else is read when a controller asks for it. */
static unsigned int input_poll_ms(const struct rooms *rooms, const struct served *served)
{
	unsigned int poll_ms = sysfs_number(served->set->directory, "device/poll_ms");

	for_each_in(room, &rooms->open) {
		for_each_in(item, &room->service->sets) {
			if (*item == served && poll_ms && room->service->notify.any.sa_family)
				return MAX(poll_ms, POLL_MS_PER_FILE * keeping_count_on_port(
									       rooms->keeping,
									       served->set->port));
		}
	}
	return 0;
}

static void choose_sets(struct rooms *rooms, struct service *service, const struct sets *known,
			struct strings *warnings)
{
	struct sets chosen __free(sets) = sets_of_room(service->selection, known);
	char *fault __free(memory) =
		service->protocol == &frames_protocol ? find_shared_id(&chosen) : NULL;

	if (fault)
		strings_take(warnings, text_of("%s: %s; until then, that ID is not served",
					       service->heading, fault));
	free(service->sets.items);
	service->sets = (struct served_sets){};
	for_each_of(set, &chosen) {
		struct live_set *live =
			served_live(*append(&service->sets, serve(rooms, set->name)));

		/* This shows that the warm-up is over when the set will not tell its input. */
		if (live)
			live_want(live, "mute", 0);
	}
}

static void review(struct alarm *alarm)
{
	struct rooms *rooms = container_of(alarm, struct rooms, review);
	struct sets known __free(sets) = keeping_known_sets(rooms->keeping);
	struct strings warnings = room_warnings(rooms->keeping->config, &known);

	for_each_in(room, &rooms->open)
		choose_sets(rooms, room->service, &known, &warnings);
	for_each_in(item, &rooms->served) {
		if (served_live(*item))
			live_poll(served_live(*item), "input", POLLER_CONTROLLERS,
				  input_poll_ms(rooms, *item));
	}
	for_each_string(warning, &warnings) {
		if (!strings_have(&rooms->warnings, warning))
			say_at(LOG_WARNING, "%s", warning);
	}
	strings_free(&rooms->warnings);
	rooms->warnings = warnings;
	spread_news(rooms);
}

/* The alarm lets the other observers catch up first. */
static void review_soon(struct rooms *rooms)
{
	if (rooms->open.count || rooms->served.count)
		alarm_set(&rooms->review, 0);
}

static void on_reviewed(struct observer *observer)
{
	review_soon(rooms_of(observer));
}

static void on_changed(struct observer *observer, struct live_set *set, const char *file,
		       const char *value, const char *origin UNUSED)
{
	struct served *served = find_served(rooms_of(observer), live_info(set)->name);

	if (served)
		served_learn(served, file, value);
}

void rooms_start(struct rooms *rooms, struct keeping *keeping)
{
	*rooms = (struct rooms){ keeping,
				 { .changed = on_changed, .reviewed = on_reviewed },
				 { review } };
	live_observe(keeping->live, &rooms->observer);
}

static bool has_service(const struct open_rooms *list, const struct service *service)
{
	for_each_in(room, list) {
		if (room->service == service)
			return true;
	}
	return false;
}

static char *prepare_room(struct rooms *rooms, const struct room *room)
{
	char *password __free(memory) = NULL, *fault = password_of_room(room, &password);
	struct open_room *prepared;

	if (fault)
		return fault;
	prepared = append(&rooms->prepared, { NULL, room_heading(room) });
	for (size_t key = 0; key < CONFIG_KEYS; key++)
		text_add(&prepared->settings, "\n%s", room->section.settings[key].text ?: "");
	for_each_in(old, &rooms->open) {
		if (!strcmp(old->settings, prepared->settings) &&
		    !strcmp(old->service->password ?: "", password ?: ""))
			prepared->service = old->service;
	}
	if (!prepared->service)
		prepared->service = service_new(protocols[room->protocol], room, copy_of(password));
	return NULL;
}

char *rooms_prepare(struct rooms *rooms, const struct server_config *config)
{
	char *fault = NULL;

	for_each_room(room, config)
		fault = fault ?: prepare_room(rooms, room);
	/* A section that has changed may want the port that it has had. */
	for_each_in(old, &rooms->open) {
		if (!fault && !has_service(&rooms->prepared, old->service))
			service_stop_listening(old->service);
	}
	for_each_in(room, &rooms->prepared) {
		if (!fault && room->service->listener < 0)
			fault = service_listen(room->service);
	}
	return fault;
}

/* Empties @list, and ends those of its services that are not in @kept. */
static void close_rooms(struct open_rooms *list, const struct open_rooms *kept)
{
	struct open_rooms closing = *list;

	*list = (struct open_rooms){};
	for_each_in(room, &closing) {
		if (!has_service(kept, room->service))
			service_free(room->service);
		free(room->settings);
	}
	free(closing.items);
}

void rooms_commit(struct rooms *rooms)
{
	close_rooms(&rooms->open, &rooms->prepared);
	rooms->open = rooms->prepared;
	rooms->prepared = (struct open_rooms){};
	review_soon(rooms);
}

void rooms_cancel(struct rooms *rooms)
{
	close_rooms(&rooms->prepared, &rooms->open);
	for_each_in(room, &rooms->open) {
		if (room->service->listener < 0)
			say_fault(service_listen(room->service));
	}
}
