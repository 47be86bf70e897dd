// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/discovery.h"

#include <stdlib.h>
#include <string.h>

#include "base/loop.h"
#include "base/message.h"
#include "base/text.h"
#include "lgmqtt/broker.h"
#include "lgmqtt/entities.h"
#include "lgmqtt/topics.h"
#include "port/profiles.h"
#include "protocol/profile.h"

/* A set's entities are up to 100 KB. A pause after each set lets results through. */
#define PAUSE_MS 50

struct announcement {
	struct set set; /* only its name, until it has been identified */
	bool is_made; /* the set has been attached and identified since lgmqtt started */
	struct device_facts facts;
	const char *profile; /* that of the entities on the broker; NULL if there are none */
	struct list_head place, place_in_line; /* the second is empty unless it waits to be sent */
};

static void send_next(struct alarm *alarm);

static struct list_head announcements = { &announcements, &announcements }, line = { &line, &line };
static struct alarm pace = { .ring = send_next };

static struct announcement *find_announcement(const char *name)
{
	struct announcement *announcement;

	list_for_each_entry(announcement, &announcements, place) {
		if (!strcmp(announcement->set.name, name))
			return announcement;
	}
	return NULL;
}

static struct announcement *find_or_add(const char *name)
{
	struct announcement *announcement = find_announcement(name);

	if (announcement)
		return announcement;
	announcement = must(calloc(1, sizeof(*announcement)));
	announcement->set = make_set(name, "", "", 1);
	list_add_tail(&announcement->place, &announcements);
	INIT_LIST_HEAD(&announcement->place_in_line);
	return announcement;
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
	const struct set *set = &announcement->set;
	const struct lg_profile *profile = find_profile(set->profile);
	struct entities entities = list_entities(set);

	if (has_other_profile(announcement, set->profile))
		withdraw_surplus(set->name, announcement->profile, set->profile);
	announcement->profile = profile ? profile->name : NULL;
	for (size_t i = 0; i < entities.count; i++) {
		const struct entity *entity = &entities.items[i];
		char *config __free(memory) = describe_entity(set, entity, &announcement->facts);

		broker_retain(entity_topic(entity->component, set->name, entity->name), config);
	}
	free(entities.items);
}

/* With no connection this stops, since the next connection has everything repeated. */
static void send_next(struct alarm *alarm)
{
	struct list_head *first = line.next;

	if (list_empty(&line) || !broker_is_connected())
		return;
	if (!broker_has_backlog()) {
		list_del_init(first);
		send_entities(container_of(first, struct announcement, place_in_line));
	}
	if (!list_empty(&line))
		alarm_set(alarm, PAUSE_MS);
}

static void send_soon(struct announcement *announcement)
{
	if (list_empty(&announcement->place_in_line))
		list_add_tail(&announcement->place_in_line, &line);
	if (!pace.is_set)
		alarm_set(&pace, 0);
}

void discovery_repeat(void)
{
	struct announcement *announcement;

	list_for_each_entry(announcement, &announcements, place) {
		if (announcement->is_made)
			send_soon(announcement);
	}
}

static bool same_strings(const struct strings *a, const struct strings *b)
{
	char *first __free(memory) = strings_join(a, ","),
		    *second __free(memory) = strings_join(b, ",");

	return !strcmp(first, second);
}

static bool is_called_the_same(const struct set *a, const struct set *b)
{
	return !strcmp(a->label ?: "", b->label ?: "") &&
	       same_strings(&a->inputs.names, &b->inputs.names) &&
	       same_strings(&a->inputs.labels, &b->inputs.labels);
}

void discovery_update(const struct live_set *set)
{
	static const char *const identity_files[IDENTITY_COUNT] = { IDENTITY_FILES };
	const struct set *info = live_info(set);
	struct announcement *announcement;
	unsigned int volume_max =
		atoi(live_value(set, "volume_max", NULL) ?: QUOTED(LG_VOLUME_MAX));
	bool is_news;

	/* A broadcast set is no display. */
	if (!discovery_is_wanted() || !info->id)
		return;
	announcement = find_or_add(info->name);
	is_news = !announcement->is_made || has_other_profile(announcement, info->profile) ||
		  !is_called_the_same(&announcement->set, info) ||
		  announcement->facts.volume_max != volume_max;
	set_free(&announcement->set);
	announcement->set = copy_set(info);
	announcement->facts.volume_max = volume_max;
	for (size_t i = 0; i < IDENTITY_COUNT; i++) {
		const char *text = live_value(set, identity_files[i], NULL);

		if (!text || !strcmp(text, announcement->facts.identity[i] ?: ""))
			continue;
		free(announcement->facts.identity[i]);
		announcement->facts.identity[i] = copy_of(text);
		is_news = true;
	}
	announcement->is_made = true;
	if (is_news)
		send_soon(announcement);
}

void discovery_refresh(const struct live_set *set)
{
	const struct announcement *announcement = find_announcement(live_info(set)->name);

	if (announcement && announcement->is_made && live_value(set, "volume_max", NULL))
		discovery_update(set);
}

static void withdraw_if_unbound(struct live *live, struct announcement *announcement)
{
	if (!live_is_unbound(live, announcement->set.name))
		return;
	withdraw_surplus(announcement->set.name, announcement->profile, NULL);
	list_del(&announcement->place_in_line);
	list_del(&announcement->place);
	for (size_t i = 0; i < IDENTITY_COUNT; i++)
		free(announcement->facts.identity[i]);
	set_free(&announcement->set);
	free(announcement);
}

void discovery_review(struct live *live)
{
	struct announcement *announcement, *next;

	list_for_each_entry_safe(announcement, next, &announcements, place)
		withdraw_if_unbound(live, announcement);
}

void discovery_adopt(struct live *live, const char *name, const char *profile)
{
	struct announcement *announcement = find_or_add(name);

	if (!announcement->profile)
		announcement->profile = profile;
	else if (has_other_profile(announcement, profile))
		withdraw_surplus(name, profile, announcement->profile);
	withdraw_if_unbound(live, announcement);
}
