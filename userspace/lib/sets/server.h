/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How lgctl asks lgdisplayd. It sends one packet, a JSON object with a "command" and its arguments.
 * The answer is one packet too: an object with the "outcome", and any "message". The output comes
 * with it as an open file, so the daemon never waits for a slow reader. This is private to the two.
 */
#ifndef SETS_SERVER_H
#define SETS_SERVER_H

#include <sys/socket.h>
#include <sys/un.h>

#include "sets/json.h"

#define SERVER_DIRECTORY "/run/lgdisplayd"
#define SERVER_DENIED "permission denied; join the group lgdisplay and log in again, or use sudo"
#define LONGEST_PACKET 65536

enum outcome {
	OUTCOME_DONE,
	OUTCOME_BAD_ARGUMENT,
	OUTCOME_NOT_FOUND,
	OUTCOME_DENIED,
	OUTCOME_FAILED,
	OUTCOME_NO_SERVER,
};

/*
 * A daemon that may not make its directory, as when a user tries it out, has an abstract
 * address.
 */
socklen_t server_address(struct sockaddr_un *address, bool is_abstract);
/* A connected socket, or a negative errno. */
int server_connect(void);
/* Whether the other end is root, our own user, or in the group lgdisplay. */
bool peer_is_trusted(int socket);

struct server_answer {
	enum outcome outcome;
	char *message; /* unless it is done */
	FILE *output; /* if it is done */
};

/* @timeout_s may be 0 for none. */
struct server_answer server_ask(json_object *request, unsigned int timeout_s);
/* Its output, or NULL. */
json_object *server_answer_json(const struct server_answer *answer);
void server_answer_free(struct server_answer *answer);

/* @output is a descriptor, or -1. */
void server_send_answer(int socket, enum outcome outcome, const char *message, int output);

#endif
