/* SPDX-License-Identifier: GPL-2.0-only */
/* One section of the file at work: its port, who may connect, and its clients. */
#ifndef CONTROLLERS_SERVICE_H
#define CONTROLLERS_SERVICE_H

#include "lgdisplayd/controllers/request.h"
#include "lgdisplayd/net/allow.h"
#include "lgdisplayd/net/stream.h"

/* Of one section. One more takes the place of the quietest client of the address that has most. */
#define MOST_CLIENTS 256

struct service;
struct client;

/* A protocol's own service and client are structs that begin with the common ones. */
struct protocol {
	size_t service_size, client_size;
	/* It must lead to one stream_answer(). */
	void (*take)(struct client *client, char *line);
	/* The request that take() has waited for is done. */
	void (*answer)(struct client *client, enum verdict verdict, const char *value);

	/* The rest are optional. These two are for further sockets; the first returns a fault. */
	char *(*listen)(struct service *service);
	void (*stop_listening)(struct service *service);
	/* Something may have changed about its sets, or which they are. */
	void (*hear_news)(struct service *service);
	void (*free_service)(struct service *service);
	void (*greet)(struct client *client);
	void (*free_client)(struct client *client);
};

struct service {
	const struct protocol *protocol;
	char *name, *heading; /* such as "wall" and "[frames wall]" */
	char *selection, *password;
	union endpoint endpoint, notify; /* the second has no family if there is none */
	struct networks allowed;
	bool allows_all; /* its section has no key "allow" */
	struct served_sets sets;

	int listener; /* -1 while it does not listen */
	struct watch watch;
	struct alarm pause;
	struct list_head clients; /* the quietest first */
	size_t client_count;
	long long next_complaint_ms;
};

struct client {
	struct stream stream;
	struct service *service;
	struct list_head place;
	char address[INET6_ADDRSTRLEN];
	struct request request;
};

/* Takes over @password, which may be NULL. It does not listen yet. */
struct service *service_new(const struct protocol *protocol, const struct room *room,
			    char *password);
/* Returns a fault or NULL. */
char *service_listen(struct service *service);
/* Its clients stay. */
void service_stop_listening(struct service *service);
void service_free(struct service *service);

/* If not, the log says so, at most once a minute. */
bool service_allows(struct service *service, const union endpoint *peer);
/* Hangs up. */
void client_free(struct client *client);

#endif
