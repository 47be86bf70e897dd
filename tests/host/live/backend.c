// SPDX-License-Identifier: GPL-2.0-only
/* live/backend.h on the simulated machine: which sets are bound and attached, and their events. */
#include "live/backend.h"

#include <stdlib.h>
#include <string.h>

#include "base/loop.h"
#include "base/message.h"
#include "live/parts.h"
#include "live/world.h"

#define MAX_SETS 1024

static struct slot {
	struct set set;
	bool is_bound, is_followed;
	struct strings watched;
} slots[MAX_SETS];

struct event {
	enum {
		ADDED,
		REMOVED,
		CHANGED,
		TOUCHED
	} kind;
	struct slot *slot;
	struct set set; /* as it was then */
	char file[64], value[256];
	struct list_head place;
};

static struct list_head events = { &events, &events };
static const struct backend_calls *calls;
static void *context;
static size_t slot_count;

static struct slot *slot_named(const char *name)
{
	for (size_t i = 0; i < slot_count; i++) {
		if (!strcmp(slots[i].set.name, name))
			return &slots[i];
	}
	return NULL;
}

int id_of_attached(const char *name)
{
	const struct slot *slot = slot_named(name);

	return slot && !slot->set.is_missing ? (int)slot->set.id : -1;
}

static void queue_event(struct event event)
{
	struct event *queued;

	if (!calls || (world.loses_uevents && event.kind != TOUCHED))
		return;
	event.set = copy_set(&event.slot->set);
	queued = memcpy(must(malloc(sizeof(event))), &event, sizeof(event));
	list_add_tail(&queued->place, &events);
}

void queue_change(unsigned int id, const char *file, const char *value)
{
	for (struct slot *slot = slots; slot < slots + slot_count; slot++) {
		struct event event = { value ? CHANGED : TOUCHED, slot };

		if (slot->set.is_missing || slot->set.id != id ||
		    (!value && !strings_have(&slot->watched, file)))
			continue;
		snprintf(event.file, sizeof(event.file), "%s", file);
		snprintf(event.value, sizeof(event.value), "%s", value ?: "");
		queue_event(event);
	}
}

bool deliver_event(void)
{
	struct event *event;

	if (!calls || list_empty(&events))
		return false;
	event = container_of(events.next, struct event, place);
	list_del(&event->place);
	if (event->kind == ADDED)
		calls->added(&event->set, context);
	else if (event->slot->is_followed && event->kind == REMOVED)
		calls->removed(&event->set, context);
	else if (event->slot->is_followed && event->kind == CHANGED)
		calls->changed(&event->set, event->file, event->value, context);
	else if (event->slot->is_followed)
		calls->touched(&event->set, event->file, context);
	event->slot->is_followed &= event->kind != REMOVED;
	set_free(&event->set);
	free(event);
	return true;
}

void forget_program(void)
{
	struct event *event, *next;

	list_for_each_entry_safe(event, next, &events, place) {
		set_free(&event->set);
		free(event);
	}
	INIT_LIST_HEAD(&events);
	for (size_t i = 0; i < slot_count; i++)
		slots[i].is_followed = false;
	calls = NULL;
}

void plug_in(const char *name, unsigned int id, const char *profile, const char *groups)
{
	struct slot *slot = slot_named(name);
	bool is_declared = false;

	for (size_t i = 0; i < slot_count; i++)
		is_declared |= !slots[i].set.is_missing && slots[i].set.id == id;
	if (id_of_attached(name) >= 0 || (!slot && slot_count == MAX_SETS))
		die("cannot plug in %s", name);
	slot = slot ?: &slots[slot_count++];
	set_free(&slot->set);
	slot->set = make_set(name, "ttyUSB0", profile, id);
	slot->set.groups = strings_split(groups, " ");
	slot->is_bound = slot->set.is_bound = true;
	queue_event((struct event){ ADDED, slot });
	add_display(id, profile);
	if (!is_declared)
		declare_set(id, profile);
}

void give_labels(const char *name, const char *label, const char *inputs)
{
	struct set *set = &slot_named(name)->set;

	free(set->label);
	inputs_free(&set->inputs);
	set->label = copy_of(label);
	set->inputs = inputs_of(inputs, find_profile(set->profile), NULL);
	if (calls)
		calls->rebound(context);
}

void unplug(const char *name)
{
	struct slot *slot = slot_named(name);

	delete_set(slot->set.id);
	queue_event((struct event){ REMOVED, slot });
	slot->set.is_missing = true;
	strings_free(&slot->watched);
}

void unbind(const char *name)
{
	slot_named(name)->is_bound = false;
	calls->rebound(context);
}

void end_overflow(void)
{
	world.loses_uevents = false;
	calls->overflowed(context);
}

char *backend_start(struct backend **backend, const struct backend_calls *new_calls,
		    void *new_context)
{
	*backend = NULL;
	calls = new_calls;
	context = new_context;
	return NULL;
}

struct sets backend_inventory(struct backend *backend)
{
	struct sets sets = {};

	for (size_t i = 0; i < slot_count; i++) {
		if (slots[i].is_bound || !slots[i].set.is_missing)
			sets_add(&sets, copy_set(&slots[i].set));
	}
	sort_sets(&sets);
	return sets;
}

bool backend_is_unbound(struct backend *backend, const struct sets *inventory, const char *name)
{
	return !sets_find(inventory, name);
}

bool backend_is_ready(const struct set *set)
{
	return !world.udev_is_late;
}

void backend_follow(struct backend *backend, const struct set *set)
{
	slot_named(set->name)->is_followed = true;
	strings_free(&slot_named(set->name)->watched);
}

void backend_watch(struct backend *backend, const struct set *set, const char *file)
{
	strings_add(&slot_named(set->name)->watched, file);
}
