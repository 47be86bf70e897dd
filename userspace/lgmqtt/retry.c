// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/retry.h"

#include "base/message.h"

#define FIRST_PAUSE_MS 1000
#define LONGEST_PAUSE_MS 30000
/* A shorter connection counts as a failure, as when two machines push each other off the broker. */
#define LASTING_MS (2 * LONGEST_PAUSE_MS)
#define FLAPPING_AFTER 3

void retry_note_failure(struct retry *retry, const char *broker, enum trouble trouble,
			const char *cause)
{
	if (!(retry->told & 1U << trouble))
		say_at(LOG_ERR, "cannot connect to %s: %s; trying again until it works", broker,
		       cause);
	retry->told |= 1U << trouble;
	retry->failures++;
}

void retry_note_connection(struct retry *retry, const char *broker)
{
	if (retry->short_connections < FLAPPING_AFTER || retry->failures > retry->short_connections)
		say("connected to %s", broker);
	retry->failures = retry->short_connections;
	retry->told = 0;
}

void retry_note_loss(struct retry *retry, const char *broker, long long lasted_ms,
		     const char *cause, bool may_be_twin)
{
	retry->short_connections = lasted_ms < LASTING_MS ? retry->short_connections + 1 : 0;
	retry->failures = retry->short_connections;
	if (retry->short_connections < FLAPPING_AFTER) {
		say_at(LOG_WARNING, "lost %s: %s; trying again until it works", broker, cause);
		retry->told = 1U << TROUBLE_UNREACHABLE;
	}
	if (retry->short_connections == FLAPPING_AFTER)
		say_at(LOG_WARNING, "%s keeps closing the connection; %s", broker,
		       may_be_twin ? "if another machine has the same host_name, change one" :
				     cause);
}

unsigned int retry_pause_ms(const struct retry *retry, unsigned int chance)
{
	unsigned int ms = FIRST_PAUSE_MS;

	for (unsigned int i = 1; i < retry->failures && ms < LONGEST_PAUSE_MS; i++)
		ms *= 2;
	if (ms > LONGEST_PAUSE_MS)
		ms = LONGEST_PAUSE_MS;
	return ms - chance % (ms / 2);
}
