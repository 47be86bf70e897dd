/* SPDX-License-Identifier: GPL-2.0-only */
/* PJLink over UDP: answering a search, and sending notices to the controller of "notify". */
#ifndef PJLINK_UDP_H
#define PJLINK_UDP_H

#include "lgdisplayd/controllers/service.h"

/* That wait for their answer, one for each address. More are ignored. */
#define MOST_SEARCHES 16

struct pjlink_udp;

/* Returns a fault or NULL. */
char *udp_open(struct service *service, struct pjlink_udp **udp);
/* Sends a notice for whatever has changed. */
void udp_hear_news(struct pjlink_udp *udp);
void udp_close(struct pjlink_udp *udp);

#endif
