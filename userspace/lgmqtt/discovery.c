// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/discovery.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "lgmqtt/broker.h"
#include "lgmqtt/entities.h"
#include "lgmqtt/topics.h"
#include "port/profiles.h"
#include "protocol/profile.h"

/* A set's entities are up to 100 KB. A pause after each set lets results through. */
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

static struct entities entities_of(const char *profile)
{
	struct set set = make_set("", "", profile ?: "", 1);

	return profile ? list_entities(&set) : (struct entities){};
}

/* The marker goes last, so that the next connection finishes this if it is cut short. */
static void withdraw_surplus(const char *set, const char *old_profile, const char *new_profile)
{
	struct entities old = entities_of(old_profile), new = entities_of(new_profile);

	for (size_t i = old.count; i--;) {
		if (!entities_have(&new, old.items[i].component, old.items[i].name))
			broker_retain(entity_topic(old.items[i].component, set, old.items[i].name),
				      "");
	}
	free(old.items);
	free(new.items);
}

static bool has_other_profile(const struct announcement *announcement, const char *profile)
{
	return strcmp(announcement->profile ?: "", profile) != 0;
}

static void send_entities(struct announcement *announcement)
{
	const struct set *set = announcement->set;
	const struct lg_profile *profile = find_profile(set->profile);
	struct entities entities = list_entities(set);

	if (has_other_profile(announcement, set->profile))
		withdraw_surplus(set->name, announcement->profile, set->profile);
	announcement->profile = profile ? profile->name : NULL;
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
		       has_other_profile(announcement, announcement->set->profile);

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
	withdraw_surplus(announcement->set->name, announcement->profile, NULL);
	for (size_t i = 0; i < IDENTITY_FILES; i++)
		free(announcement->identity[i]);
}

void discovery_adopt(struct announcement *announcement, const char *profile)
{
	if (!announcement->profile)
		announcement->profile = profile;
	else if (has_other_profile(announcement, profile))
		withdraw_surplus(announcement->set->name, profile, announcement->profile);
}
