// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/frames/server.h"

#include "base/message.h"
#include "lgdisplayd/frames/codec.h"

struct frames_client {
	struct client client;
	struct frame frame;
	/* The set that answers, as it was when the frame came, and what the frame means to it. */
	struct served *served;
	struct set set;
	struct meaning meaning;
};

static struct frames_client *frames_client_of(struct client *client)
{
	return container_of(client, struct frames_client, client);
}

static void answer(struct client *client, enum verdict verdict, const char *value)
{
	struct frames_client *own = frames_client_of(client);
	const struct meaning *meaning = &own->meaning;
	char reply[FRAME_REPLY_SIZE];

	/* Clients give up on a set that does not tell its power, so silence is told as standby. */
	if (meaning->command == LG_POWER_COMMAND && !own->served->set->is_missing)
		value = is_on_or_warming(served_phase(own->served)) ? "on" : "off";
	if (meaning->command && *meaning->value && verdict == VERDICT_DONE)
		frame_acknowledge(&own->frame, &own->set, reply);
	else if (meaning->command && !*meaning->value && value)
		frame_tell(&own->frame, &own->set, meaning->command, value, reply);
	else
		frame_refuse(&own->frame, &own->set, reply);
	stream_answer(&client->stream, reply);
}

/*
 * For ID 00, a set that has the command is better than one that lacks it, and so is one that is
 * on.
 */
static int fitness(struct served *served, const struct frame *frame)
{
	struct meaning meaning;

	if (served->set->is_missing)
		return 0;
	return 1 + 2 * frame_decode(frame, served->set, &meaning) +
	       is_on_or_warming(served_phase(served));
}

/* NULL if no set has the ID, or if two have it. */
static struct served *choose_set(const struct served_sets *sets, const struct frame *frame)
{
	struct served *chosen = NULL;

	for_each_in(item, sets) {
		if (frame->id && (*item)->set->id != frame->id)
			continue;
		if (frame->id && chosen)
			return NULL;
		if (!chosen || fitness(*item, frame) > fitness(chosen, frame))
			chosen = *item;
	}
	return chosen;
}

static void write_to_all(struct client *client, const struct frame *frame)
{
	struct meaning meaning;

	for_each_in(item, &client->service->sets) {
		if (frame_decode(frame, (*item)->set, &meaning) && *meaning.value)
			request_write(&client->request, *item, meaning.command->name,
				      meaning.value);
	}
}

static void take(struct client *client, char *line)
{
	struct frames_client *own = frames_client_of(client);
	const struct meaning *meaning = &own->meaning;
	const struct set *set;
	bool has_deadline;

	if (!frame_parse(line, client->stream.line_is_unended, &own->frame) ||
	    !(own->served = choose_set(&client->service->sets, &own->frame))) {
		stream_answer(&client->stream, "");
		return;
	}
	set = own->served->set;
	own->set = make_set(set->name, "", set->profile, set->id);
	if (!frame_decode(&own->frame, set, &own->meaning)) {
		own->meaning.command = NULL;
		answer(client, VERDICT_FAILED, NULL);
		return;
	}
	/* A frame cannot be taken back later, so a set that is on is waited for, however slow. */
	has_deadline = meaning->command == LG_POWER_COMMAND || !own->frame.id ||
		       served_phase(own->served) == PHASE_STANDBY;
	if (!*meaning->value)
		request_read(&client->request, own->served, meaning->command->name);
	else if (own->frame.id)
		request_write(&client->request, own->served, meaning->command->name,
			      meaning->value);
	else
		write_to_all(client, &own->frame);
	request_wait(&client->request, has_deadline);
}

const struct protocol frames_protocol = { sizeof(struct service), sizeof(struct frames_client),
					  take, answer };
