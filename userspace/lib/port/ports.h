/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of each attached port: where it leads, and which file is for it. */
#ifndef PORT_PORTS_H
#define PORT_PORTS_H

#include "port/bindings.h"

struct port_facts {
	char name[TTY_NAME_SIZE];
	ino_t attachment;
	char *device; /* a path or a URL */
	struct config record; /* its holder's; empty if there is none */
	const struct config *file; /* NULL if it is not bound */
	struct port_facts *next;
};

/* Looked up once, and kept until forget_ports(). Not for use in threads. */
const struct port_facts *port_facts(const char *port);

/* Also forgets the files. */
void forget_ports(void);
/* For a program that keeps running: does that if this attachment of the port is a new one. */
void forget_ports_if_new(const char *port);

/* The attached port that leads to this URL, or NULL. */
const struct port_facts *port_with_url(const char *url);

#endif
