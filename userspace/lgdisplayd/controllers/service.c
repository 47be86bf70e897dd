// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/controllers/service.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/config/rooms.h"

#define COMPLAIN_EVERY_MS 60000
#define PAUSE_MS 1000

static void complain(struct service *service, const char *host, const char *trouble)
{
	if (loop_now_ms() < service->next_complaint_ms)
		return;
	service->next_complaint_ms = loop_now_ms() + COMPLAIN_EVERY_MS;
	say_at(LOG_WARNING, "%s: %s %s", service->heading, host, trouble);
}

bool service_allows(struct service *service, const union endpoint *peer)
{
	struct address address = address_of(peer);

	if (service->allows_all || networks_have(&service->allowed, peer))
		return true;
	complain(service, address.host, "was turned away, since it is not in allow");
	return false;
}

void client_free(struct client *client)
{
	if (client->service->protocol->free_client)
		client->service->protocol->free_client(client);
	request_cancel(&client->request);
	stream_close(&client->stream);
	list_del(&client->place);
	client->service->client_count--;
	free(client);
}

static void on_end(struct stream *stream)
{
	client_free(container_of(stream, struct client, stream));
}

static void on_line(struct stream *stream, char *line)
{
	struct client *client = container_of(stream, struct client, stream);

	list_move_tail(&client->place, &client->service->clients);
	/* Any web page can make a browser on an allowed machine post commands to this port. */
	if (starts_with(line, "POST /"))
		stream_answer_last(stream, "");
	else
		client->service->protocol->take(client, line);
}

static void on_done(struct request *request, enum verdict verdict, const char *value)
{
	struct client *client = container_of(request, struct client, request);

	client->service->protocol->answer(client, verdict, value);
}

/* Returns the client that has made way for one of this @address. */
static struct client *most_dispensable(const struct service *service, const char *address)
{
	struct client *client, *other, *chosen = NULL;
	size_t most = 0;

	list_for_each_entry(client, &service->clients, place) {
		size_t count = !strcmp(client->address, address);

		if (chosen && !strcmp(client->address, chosen->address))
			continue;
		list_for_each_entry(other, &service->clients, place)
			count += !strcmp(other->address, client->address);
		if (count > most) {
			most = count;
			chosen = client;
		}
	}
	return chosen;
}

static void add_client(struct service *service, int fd, const union endpoint *peer)
{
	struct client *client = must(calloc(1, service->protocol->client_size));
	struct address address = address_of(peer);

	if (service->client_count == MOST_CLIENTS) {
		struct client *old = most_dispensable(service, address.host);

		complain(service, old->address,
			 "has lost a connection, since there are " QUOTED(MOST_CLIENTS));
		client_free(old);
	}
	*client = (struct client){ { fd, on_line, on_end }, service };
	memcpy(client->address, address.host, sizeof(client->address));
	client->request = (struct request){ on_done, client->address };
	list_add_tail(&client->place, &service->clients);
	service->client_count++;
	stream_start(&client->stream);
	if (service->protocol->greet)
		service->protocol->greet(client);
}

static void on_connection(struct watch *watch, unsigned int events UNUSED)
{
	struct service *service = container_of(watch, struct service, watch);
	union endpoint peer;
	int fd = accept_client(service->listener, &peer);

	if (fd >= 0 && service_allows(service, &peer)) {
		add_client(service, fd, &peer);
	} else if (fd >= 0) {
		close(fd);
	} else if (errno != EAGAIN && errno != ECONNABORTED) {
		/* With no descriptor to spare, the connection would keep waking us. */
		complain(service, "cannot accept a client:", strerror(errno));
		watch_cancel(watch);
		alarm_set(&service->pause, PAUSE_MS);
	}
}

static void resume(struct alarm *alarm)
{
	struct service *service = container_of(alarm, struct service, pause);

	watch_set(&service->watch, service->listener, POLLIN);
}

struct service *service_new(const struct protocol *protocol, const struct room *room,
			    char *password)
{
	struct service *service = must(calloc(1, protocol->service_size));

	*service = (struct service){ protocol,
				     copy_of(room->section.name),
				     room_heading(room),
				     copy_of(sets_of(&room->section)),
				     password,
				     room->endpoint,
				     room->notify,
				     networks_of(room->section.settings[KEY_ALLOW].text),
				     .allows_all = !room->section.settings[KEY_ALLOW].text,
				     .listener = -1,
				     .watch.ready = on_connection,
				     .pause.ring = resume };
	INIT_LIST_HEAD(&service->clients);
	return service;
}

char *service_listen(struct service *service)
{
	char *fault __free(memory) = listen_on(&service->endpoint, SOCK_STREAM, &service->listener);

	if (!fault && service->protocol->listen)
		fault = service->protocol->listen(service);
	if (!fault) {
		resume(&service->pause);
		return NULL;
	}
	service_stop_listening(service);
	return text_of("%s: %s", service->heading, fault);
}

void service_stop_listening(struct service *service)
{
	if (service->listener < 0)
		return;
	if (service->protocol->stop_listening)
		service->protocol->stop_listening(service);
	alarm_cancel(&service->pause);
	watch_cancel(&service->watch);
	close(service->listener);
	service->listener = -1;
}

void service_free(struct service *service)
{
	struct client *client, *next;

	service_stop_listening(service);
	list_for_each_entry_safe(client, next, &service->clients, place)
		client_free(client);
	if (service->protocol->free_service)
		service->protocol->free_service(service);
	networks_free(&service->allowed);
	free(service->sets.items);
	free(service->name);
	free(service->heading);
	free(service->selection);
	free(service->password);
	free(service);
}
