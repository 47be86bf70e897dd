/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps all the sets to the file: which follows which schedule, and what each event means. */
#ifndef SCHEDULE_KEEPING_H
#define SCHEDULE_KEEPING_H

#include "lgdisplayd/schedule/kept_set.h"
#include "lgdisplayd/schedule/saving.h"

/* Set the first three members, and all else to zero. */
struct keeping {
	struct live *live;
	/* The set is new to us, or what is wanted of it may have changed. */
	void (*on_wanted)(const struct kept_set *kept, void *context);
	void *context;
	/* Optional: what is wanted of some set, or when it should be warm, may have changed. */
	void (*on_news)(void);
	/* Optional: the same with the set, and also if its override may have changed. */
	void (*on_set_news)(const struct kept_set *kept);

	const struct server_config *config;
	ARRAY_OF(struct timetable) timetables;
	ARRAY_OF(struct kept_set *) sets; /* in the order in which they are switched on */
	void *by_name;
	struct observer observer;
	struct saving saving;
	struct strings warnings; /* that have been given, and still hold */
};

/* NOLINTBEGIN(bugprone-macro-parentheses): kept is being declared */
#define for_each_kept(kept, keeping)                                                   \
	for (struct kept_set **kept##_at = (keeping)->sets.items, *kept;               \
	     kept##_at && kept##_at < (keeping)->sets.items + (keeping)->sets.count && \
	     (kept = *kept##_at);                                                      \
	     kept##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Call this before live_start(). People's changes are kept in @directory. */
void keeping_start(struct keeping *keeping, const struct server_config *config,
		   const char *directory);
/* The earlier one may be freed afterwards. */
void keeping_configure(struct keeping *keeping, const struct server_config *config);
/* For the two calls of clock/wall_clock.h. */
void keeping_tick(struct keeping *keeping);
void keeping_break(struct keeping *keeping, time_t since);

/* NULL if there is none. */
struct kept_set *keeping_find(const struct keeping *keeping, const char *name);
/* By name. Besides those of the live view, it has sets that were attached by hand and are gone. */
struct sets keeping_known_sets(const struct keeping *keeping);

/* The sets that are attached to it. */
size_t keeping_count_on_port(const struct keeping *keeping, const char *port);

/* A person has had this written through us, perhaps with no change that the driver could see. */
void keeping_note_choice(struct keeping *keeping, const char *name, const char *file,
			 const char *value);
void keeping_resume(struct keeping *keeping, struct kept_set *kept);

#endif
