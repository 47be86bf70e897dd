/* SPDX-License-Identifier: GPL-2.0-only */
/* The reads on one port and their replies, from the driver's events. This does no I/O. */
#ifndef LGCTL_DOCTOR_TRANSCRIPT_H
#define LGCTL_DOCTOR_TRANSCRIPT_H

#include "lgctl/trace/events.h"
#include "protocol/commands.h"

/* Starts out as all zeroes but for the port. */
struct transcript {
	char port[LG_PORT_NAME_SIZE];
	struct exchange *exchanges;
	size_t count;
	bool has_gaps;
};

void transcript_take(struct transcript *transcript, const struct event *event);
bool transcript_has(const struct transcript *transcript, unsigned int id,
		    const struct lg_command *read);
/* The set's reads as lines of a capture; to be freed. */
char *transcript_of_set(const struct transcript *transcript, unsigned int id);
void transcript_free(struct transcript *transcript);

#endif
