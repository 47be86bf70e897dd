// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/roster.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"

static TAILQ_HEAD(, display) displays = TAILQ_HEAD_INITIALIZER(displays);
static void *by_name;

struct display *first_display(void)
{
	return TAILQ_FIRST(&displays);
}

struct display *find_display(const char *name)
{
	struct set key = make_set(name, "", "", 0);
	struct display **found = tfind(&key, &by_name, compare_set_names);

	return found ? *found : NULL;
}

static void announce(struct state *state)
{
	discovery_update(&container_of(state, struct display, state)->announcement, state);
}

static struct display *add_display(const struct set *set)
{
	struct display *display = must(malloc(sizeof(*display)));

	*display = (struct display){ .set = copy_set(set),
				     .state = { .set = &display->set, .identified = announce },
				     .commands = { .state = &display->state },
				     .announcement = { .set = &display->set },
				     .is_only_remembered = true };
	must(tsearch(display, &by_name, compare_set_names));
	TAILQ_INSERT_TAIL(&displays, display, place);
	return display;
}

struct display *roster_remember(const char *name, const char *profile)
{
	struct set set = make_set(name, "", profile, 1);

	set.is_missing = true;
	return find_display(name) ?: add_display(&set);
}

void roster_detach(struct display *display)
{
	commands_abandon(&display->commands);
	state_end(&display->state);
	display->set.is_missing = true;
}

static bool is_same_attachment(const struct set *a, const struct set *b)
{
	return !a->is_missing && !b->is_missing && a->id == b->id && !strcmp(a->port, b->port) &&
	       !strcmp(a->profile, b->profile);
}

void roster_put(const struct set *set)
{
	struct display *display = find_display(set->name) ?: add_display(set);
	struct set before = display->set;

	if (!is_same_attachment(&before, set))
		roster_detach(display);
	display->set = copy_set(set);
	display->is_only_remembered = false;
	set_free(&before);
	if (!set->is_missing && !display->state.values)
		state_begin(&display->state);
}

void roster_remove(struct display *display)
{
	roster_detach(display);
	discovery_withdraw(&display->announcement);
	tdelete(display, &by_name, compare_set_names);
	TAILQ_REMOVE(&displays, display, place);
	set_free(&display->set);
	free(display);
}
