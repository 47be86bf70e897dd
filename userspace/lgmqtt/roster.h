/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that lgmqtt serves: those attached, and those that are bound but missing. */
#ifndef LGMQTT_ROSTER_H
#define LGMQTT_ROSTER_H

#include "lgmqtt/commands.h"
#include "lgmqtt/discovery.h"

/* The set comes first, so that compare_set_names() works on a display too. */
struct display {
	struct set set;
	struct state state;
	struct commands commands;
	struct announcement announcement;
	/* No set has this name now. It takes no commands, and is kept for its announcement. */
	bool is_only_remembered;
	TAILQ_ENTRY(display) place;
};

struct display *first_display(void);
/* NULL if there is none. */
struct display *find_display(const char *name);

/* NOLINTBEGIN(bugprone-macro-parentheses): display is being declared */
#define for_each_display(display)                                \
	for (struct display *display = first_display(); display; \
	     display = TAILQ_NEXT(display, place))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Records that @set is attached, or that it is missing. */
void roster_put(const struct set *set);
/* Finds the display, or adds one that is only remembered. */
struct display *roster_remember(const char *name, const char *profile);
void roster_detach(struct display *display);
/* For a set that is unbound. */
void roster_remove(struct display *display);

#endif
