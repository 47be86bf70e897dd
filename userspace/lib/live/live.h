/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The live view of the sets, for a program that keeps running: which sets there are, what their
 * files hold, and a queue of writes for each. It runs in the loop of base/loop.h, and never blocks.
 */
#ifndef LIVE_LIVE_H
#define LIVE_LIVE_H

#include "sets/scene.h"

/* The files that tell one display from another. They stay known while it is off. */
#define IDENTITY_FILES "model_name", "serial_number", "firmware_version"

struct live;
/* A set that is attached, or bound but missing. It may be freed at any review. */
struct live_set;

/* Each call is optional. */
struct observer {
	/* It is attached. Now is the time for live_want(). */
	void (*came)(struct observer *observer, struct live_set *set);
	/* udev has made its files writable, or has had 5 s to. Writes wait for this. */
	void (*ready)(struct observer *observer, struct live_set *set);
	/* The wanted IDENTITY_FILES have been tried, after it came or after one of them changed. */
	void (*identified)(struct observer *observer, struct live_set *set);
	/* It is no longer attached. Next its values become unknown, "profile" last. */
	void (*went)(struct observer *observer, struct live_set *set);
	/*
	 * @value is NULL if it is unknown now. @origin is NULL unless live_apply() made the
	 * change.
	 */
	void (*changed)(struct observer *observer, struct live_set *set, const char *file,
			const char *value, const char *origin);
	/* The sets have been compared with /etc/lgdisplay, so live_is_unbound() may have news. */
	void (*reviewed)(struct observer *observer);
	void (*troubled)(struct observer *observer, const char *warning);
	struct observer *next;
};

/* Make one, add its observers, and start it. That returns a fault or NULL. It is never freed. */
struct live *live_new(void);
void live_observe(struct live *live, struct observer *observer);
char *live_start(struct live *live);
/* Before the program ends. Each request that has no result yet gets one, and no more are taken. */
void live_stop(struct live *live);

/* NULL if there is none. */
struct live_set *live_find(struct live *live, const char *name);
/* The set after this one, in the order in which they became known. NULL gives the first. */
struct live_set *live_next(struct live *live, struct live_set *set);
const struct set *live_info(const struct live_set *set);
/* Whether a set of this name is gone for good, and not just unplugged. */
bool live_is_unbound(struct live *live, const char *name);

/*
 * Keeps a file's value known until the set goes. Only "profile", "link", "power" and "fault" are
 * kept unasked. Files are first read in the order of these calls, and again when the set comes on
 * or the driver tells of a change. With @poll_ms they are also read that often while it is on;
 * but power and fault are left to the driver's own polling.
 */
void live_want(struct live_set *set, const char *file, unsigned int poll_ms);
/*
 * For a program whose parts poll for reasons of their own. Each is a @poller below LIVE_POLLERS,
 * and this replaces only its own time; 0 is none. The shortest counts. live_want() is poller 0.
 */
#define LIVE_POLLERS 3
void live_poll(struct live_set *set, const char *file, unsigned int poller, unsigned int poll_ms);
/* NULL if it is not known. @age_ms, unless NULL, gets the time since it was last confirmed. */
const char *live_value(const struct live_set *set, const char *file, long long *age_ms);

/*
 * Gets a result for each file. It is called exactly once. For a request that is refused at once,
 * that is before the request returns. So to try again after a failure, set an alarm.
 */
typedef void live_done(const struct set *set, const struct strings *files,
		       const struct result *results, void *context);

/* Asks the driver now, whatever is known, and without waiting for the set's writes. */
void live_read(struct live_set *set, const char *file, live_done *done, void *context);
/*
 * Applies the scene after the earlier ones of its @origin, and then reads the wanted files back. A
 * scene that is one absolute number, as a slider sends, replaces a waiting one for the same file.
 * @origin says who asks, or is NULL; origins take turns. One that has waited for two minutes is
 * refused, and so is one that finds MAX_WAITING_REQUESTS before it.
 */
void live_apply(struct live_set *set, const struct scene *scene, const char *origin,
		live_done *done, void *context);
/* Refuses those of the set's waiting scenes that have this @origin. */
void live_withdraw(struct live_set *set, const char *origin);

#endif
