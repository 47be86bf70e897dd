// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/net/throttle.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"

#define FIRST_WAIT_MS 1000LL
#define LONGEST_WAIT_MS 60000LL
#define FORGET_AFTER_MS (15 * 60000LL)
/* Beyond this, a new one takes the place of the one that has been quiet the longest. */
#define MOST_SUSPECTS 1024

static struct suspect *find_suspect(const struct throttle *throttle, const char *key)
{
	for_each_in(suspect, &throttle->suspects) {
		if (!strcmp(suspect->key, key))
			return suspect;
	}
	return NULL;
}

long long throttle_wait_ms(const struct throttle *throttle, const char *key, long long now_ms)
{
	const struct suspect *suspect = find_suspect(throttle, key);
	unsigned int doublings;

	if (!suspect || suspect->failures <= throttle->free_failures)
		return 0;
	doublings = MIN(suspect->failures - throttle->free_failures - 1, 10);
	return MAX(suspect->last_ms + MIN(FIRST_WAIT_MS << doublings, LONGEST_WAIT_MS) - now_ms, 0);
}

static struct suspect *add_suspect(struct throttle *throttle, const char *key)
{
	struct suspect *quietest = throttle->suspects.items;

	if (throttle->suspects.count < MOST_SUSPECTS)
		return append(&throttle->suspects, { copy_of(key) });
	for (size_t i = 1; i < MOST_SUSPECTS; i++) {
		if (throttle->suspects.items[i].last_ms < quietest->last_ms)
			quietest = &throttle->suspects.items[i];
	}
	free(quietest->key);
	*quietest = (struct suspect){ copy_of(key) };
	return quietest;
}

void throttle_note_failure(struct throttle *throttle, const char *key, long long now_ms)
{
	struct suspect *suspect = find_suspect(throttle, key) ?: add_suspect(throttle, key);

	if (now_ms - suspect->last_ms > FORGET_AFTER_MS)
		suspect->failures = 0;
	suspect->failures++;
	suspect->last_ms = now_ms;
}

void throttle_forgive(struct throttle *throttle, const char *key, unsigned int failures)
{
	struct suspect *suspect = find_suspect(throttle, key);

	if (suspect)
		suspect->failures -= MIN(failures, suspect->failures);
}

void throttle_free(struct throttle *throttle)
{
	for_each_in(suspect, &throttle->suspects)
		free(suspect->key);
	free(throttle->suspects.items);
	*throttle = (struct throttle){ throttle->free_failures };
}
