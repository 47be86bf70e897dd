/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Hearing of sets and their changes, with no traffic and no timer. This, base/sysfs.h and
 * base/loop.h are all that lies beneath live/live.h. kernel.c is the real back end. Host tests link
 * another, which runs the driver's own logic under a virtual clock.
 */
#ifndef LIVE_BACKEND_H
#define LIVE_BACKEND_H

#include "sets/sets.h"

struct backend_calls {
	/* Of any set. Nothing more is heard of it unless the callee follows it. */
	void (*added)(const struct set *set, void *context);
	void (*removed)(const struct set *set, void *context);
	/* Power, link and fault come with their values. */
	void (*changed)(const struct set *set, const char *file, const char *value, void *context);
	/*
	 * A watched file has a new value. Without this call the back end reads the file, which can
	 * block, and calls @changed.
	 */
	void (*touched)(const struct set *set, const char *file, void *context);
	/* Some sets may have come, gone or changed unheard. */
	void (*overflowed)(void *context);
	/* Something in /etc/lgdisplay has changed since the last backend_inventory(). */
	void (*rebound)(void *context);
	void (*troubled)(const char *warning, void *context);
};

struct backend;

/* Call this before looking for the sets, or one can slip between. Returns a fault or NULL. */
char *backend_start(struct backend **backend, const struct backend_calls *calls, void *context);

/* As take_inventory() and name_is_unbound(). */
struct sets backend_inventory(struct backend *backend);
bool backend_is_unbound(struct backend *backend, const struct sets *inventory, const char *name);
/* Whether there is no more to wait for before writing to a new set. */
bool backend_is_ready(const struct set *set);

/* Following a set again ends its watches. */
void backend_follow(struct backend *backend, const struct set *set);
void backend_watch(struct backend *backend, const struct set *set, const char *file);

#endif
