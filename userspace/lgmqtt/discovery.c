// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/discovery.h"

#include <stdlib.h>
#include <string.h>

#include "common/message.h"
#include "lgmqtt/broker.h"
#include "lgmqtt/entities.h"

/* A set's entities are some 70 KiB. Commands and their results pass between two sets. */
#define PAUSE_MS 50

static void send_next(struct alarm *alarm);

static TAILQ_HEAD(, announcement) due = TAILQ_HEAD_INITIALIZER(due);
static struct alarm pace = { .ring = send_next };

static void leave_line(struct announcement *announcement)
{
	if (announcement->is_due)
		TAILQ_REMOVE(&due, announcement, place);
	announcement->is_due = false;
}

/* Withdraws what the broker has of the set, but for @kept. */
static void withdraw_others(const struct announcement *announcement, const struct entities *kept)
{
	struct set before = make_set(announcement->set->name, "", announcement->profile, 1);
	struct entities entities =
		*announcement->profile ? list_entities(&before) : (struct entities){};

	for (size_t i = 0; i < entities.count; i++) {
		const struct entity *entity = &entities.items[i];

		if (!entities_have(kept, entity->component, entity->name))
			broker_retain(entity_topic(entity->component, before.name, entity->name),
				      "");
	}
	free(entities.items);
}

static void send_entities(struct announcement *announcement)
{
	const struct set *set = announcement->set;
	struct entities entities = list_entities(set);

	if (strcmp(announcement->profile, set->profile) != 0)
		withdraw_others(announcement, &entities);
	stpcpy(announcement->profile, set->profile);
	for (size_t i = 0; i < entities.count; i++) {
		const struct entity *entity = &entities.items[i];
		char *config = describe_entity(set, entity, announcement->identity);

		broker_retain(entity_topic(entity->component, set->name, entity->name), config);
		free(config);
	}
	free(entities.items);
}

/* With no connection this rests, since the next one has everything repeated. */
static void send_next(struct alarm *alarm)
{
	struct announcement *announcement = TAILQ_FIRST(&due);

	if (!announcement || !broker_is_connected())
		return;
	if (!broker_has_backlog()) {
		leave_line(announcement);
		send_entities(announcement);
	}
	if (!TAILQ_EMPTY(&due))
		alarm_set(alarm, PAUSE_MS);
}

void discovery_repeat(struct announcement *announcement)
{
	if (!announcement->is_made)
		return;
	if (!announcement->is_due)
		TAILQ_INSERT_TAIL(&due, announcement, place);
	announcement->is_due = true;
	if (!pace.is_set)
		alarm_set(&pace, 0);
}

void discovery_update(struct announcement *announcement, const struct state *state)
{
	bool is_news = !announcement->is_made ||
		       strcmp(announcement->profile, announcement->set->profile) != 0;

	/* A broadcast set is no display. */
	if (!discovery_is_wanted() || !announcement->set->id)
		return;
	for (size_t i = 0; i < IDENTITY_FILES; i++) {
		const char *text = state_value(state, identity_files[i]);

		if (!text || !strcmp(text, announcement->identity[i] ?: ""))
			continue;
		free(announcement->identity[i]);
		announcement->identity[i] = must(strdup(text));
		is_news = true;
	}
	announcement->is_made = true;
	if (is_news)
		discovery_repeat(announcement);
}

void discovery_withdraw(struct announcement *announcement)
{
	leave_line(announcement);
	withdraw_others(announcement, &(struct entities){});
	for (size_t i = 0; i < IDENTITY_FILES; i++)
		free(announcement->identity[i]);
	*announcement = (struct announcement){ .set = announcement->set };
}

bool discovery_adopt(struct announcement *announcement, const struct topic *entity)
{
	static struct entities entities;
	static char listed[sizeof(announcement->profile)];
	const struct set *set = announcement->set;

	/* Thousands may come in a row, and most are of one profile. */
	if (strcmp(listed, set->profile) != 0) {
		free(entities.items);
		entities = list_entities(set);
		stpcpy(listed, set->profile);
	}
	if (!*announcement->profile)
		stpcpy(announcement->profile, set->profile);
	return set->is_missing ||
	       (set->id && entities_have(&entities, entity->component, entity->file));
}
