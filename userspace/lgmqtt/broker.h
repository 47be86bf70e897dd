/* SPDX-License-Identifier: GPL-2.0-only */
/* The connection to the broker, which is made again for as long as lgmqtt runs. */
#ifndef LGMQTT_BROKER_H
#define LGMQTT_BROKER_H

#include <stdbool.h>
#include <stddef.h>

struct credentials;

struct message {
	const char *topic;
	const char *payload; /* any bytes; NULL if there are none */
	size_t length;
	bool is_retained;
};

struct broker_calls {
	/* The broker may have lost all that was published before. */
	void (*connected)(void);
	void (*received)(const struct message *message);
	/* A try has ended: we are online, or have said why not. */
	void (*tried)(void);
};

void broker_start(const struct credentials *credentials, const struct broker_calls *calls);
/* Says that we are offline, and waits a little for that to go out. */
void broker_stop(void);

bool broker_is_connected(void);
bool broker_has_backlog(void);

/* Each takes over @topic. With no connection, the message is dropped. */
void broker_publish(char *topic, const char *payload);
/* An empty payload removes what the broker has retained. */
void broker_retain(char *topic, const char *payload);

#endif
