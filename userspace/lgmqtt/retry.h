/* SPDX-License-Identifier: GPL-2.0-only */
/* When to try the broker again, and which of its troubles are news to the user. */
#ifndef LGMQTT_RETRY_H
#define LGMQTT_RETRY_H

#include <stdbool.h>

enum trouble {
	TROUBLE_UNREACHABLE,
	TROUBLE_TLS,
	TROUBLE_REFUSED,
};

/* Starts out as all zeroes. */
struct retry {
	unsigned int failures; /* the pause doubles with each */
	unsigned int short_connections; /* in a row */
	unsigned int told; /* a bit for each trouble since the last connection */
};

/* Each records the event, and logs it unless the user has been told already. */
void retry_note_failure(struct retry *retry, const char *broker, enum trouble trouble,
			const char *cause);
void retry_note_connection(struct retry *retry, const char *broker);
/* It @may_be_twin unless the broker has given another reason. */
void retry_note_loss(struct retry *retry, const char *broker, long long lasted_ms,
		     const char *cause, bool may_be_twin);

/* @chance is a random number, which keeps a fleet from coming back all at once. */
unsigned int retry_pause_ms(const struct retry *retry, unsigned int chance);

#endif
