/* SPDX-License-Identifier: GPL-2.0-only */
/* One try to connect to the broker and log in. It blocks, so it is a job's work. */
#ifndef LGMQTT_LOGIN_H
#define LGMQTT_LOGIN_H

#include "lgmqtt/credentials.h"
#include "lgmqtt/library.h"
#include "lgmqtt/retry.h"

#define STATUS_ONLINE "online"
#define STATUS_OFFLINE "offline"

struct login {
	struct mosquitto *client; /* NULL if it failed */
	unsigned int keep_alive_ms;

	enum trouble trouble;
	char *cause; /* of a failure, to be freed */
};

struct login log_in(const struct credentials *credentials);

/* Words for what a call of libmosquitto has just returned. It may look at errno. */
const char *explain_client_error(int error);

#endif
