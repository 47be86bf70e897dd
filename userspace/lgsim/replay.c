// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "replay.h"
#include "reply.h"
#include "wire.h"

void replay_install(struct capture *capture)
{
	for (unsigned int id = 1; id <= MAX_SET_ID; id++) {
		if (!capture->sets[id].family)
			continue;
		set_create(id, capture->sets[id].family);
		/* It takes writes like a set that is on. Its power reads come from the capture. */
		set_store(sets[id], "ka", &(struct bytes){ "01", 2 }, 0);
		memset(sets[id]->was_stored, 0, sizeof(sets[id]->was_stored));
		sets[id]->recording = &capture->sets[id];
	}
}

/* The exchanges of one request are played in order, and the last then stands. */
static struct exchange *next_exchange(const struct recording *recording, const struct bytes *line)
{
	const char *request = line->data + strspn(line->data, "\n");
	size_t length = line->data + line->length - 1 - request;
	struct exchange *found = NULL;

	for (size_t i = 0; i < recording->count && (!found || found->was_played); i++) {
		struct exchange *exchange = &recording->exchanges[i];

		if (exchange->request.length == length &&
		    !strncasecmp(exchange->request.data, request, length))
			found = exchange;
	}
	return found;
}

static bool gives_value(const struct exchange *exchange)
{
	return exchange->reply_count && !strstr(exchange->replies[0].text.data, "NG");
}

/* A delay was measured at the other end, so it includes the bytes' time on the wire. */
static void play(struct set *set, const struct bytes *line, struct answer answer,
		 const struct recorded_reply *reply, nanoseconds now)
{
	nanoseconds own =
		reply->delay_ms * MILLISECOND - wire_duration(line->length + reply->text.length);

	answer.ready = now + (own > 0 ? own : 0);
	reply_send(set, line, &answer, &reply->text);
}

bool replay_answers(struct set *set, const struct bytes *line, const struct answer *answer,
		    bool is_read, nanoseconds now)
{
	const struct command *command = family_command(set->family, answer->opcode);
	struct exchange *exchange;

	/* A quirk that makes the set deaf or garbled comes first. */
	if (!set->recording || answer->verdict == SILENCE || answer->verdict == GARBLED)
		return false;
	exchange = next_exchange(set->recording, line);
	if (!exchange)
		return is_read;
	if (command && set->was_stored[command - commands] && gives_value(exchange))
		return false;

	exchange->was_played = true;
	for (size_t i = 0; i < exchange->reply_count; i++)
		play(set, line, *answer, &exchange->replies[i], now);
	return true;
}
