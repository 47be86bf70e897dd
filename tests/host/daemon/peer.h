/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A controller's end of a loopback connection to the daemon in this process. Virtual time stands
 * still until the kernel has delivered what was sent, so a busy machine changes no result.
 */
#ifndef DAEMON_PEER_H
#define DAEMON_PEER_H

#include "lgdisplayd/net/endpoint.h"

#define HUNG_UP "(hung up)"

struct peer {
	int fd, far_fd;
	unsigned int took_ms; /* of the last peer_hear() */
};

/* A socket of this @type on the address @from. */
int socket_at(const char *from, int type);
struct peer peer_connect(const char *from, const char *to);
void peer_say(struct peer *peer, const char *bytes);
/* What comes up to and with the byte @end. After 30 s it gives what it has, or else HUNG_UP. */
const char *peer_hear(struct peer *peer, char end);

void send_datagram(int fd, const char *to, const char *bytes);
/* The next one, which must come. */
const char *hear_datagram(int fd);
/* Whether none comes in that time. */
bool is_quiet(int fd, unsigned int ms);

#endif
