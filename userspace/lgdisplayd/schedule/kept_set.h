/* SPDX-License-Identifier: GPL-2.0-only */
/* One set in the daemon's care: it carries out its keeper's steps through the live view. */
#ifndef SCHEDULE_KEPT_SET_H
#define SCHEDULE_KEPT_SET_H

#include "base/loop.h"
#include "lgdisplayd/schedule/keeper.h"
#include "lgdisplayd/schedule/wanted.h"
#include "live/live.h"

/* No user can have this name. */
#define SCHEDULE_ORIGIN "schedule"

/* The parts of the daemon that poll, for live_poll(). */
enum poller {
	POLLER_SCHEDULE,
	POLLER_PAGES,
	POLLER_CONTROLLERS,
};

/* A read takes about a quarter of this, so our polling leaves most of a long chain's wire free. */
#define POLL_MS_PER_FILE 100

/* A schedule, and what it wants now. */
struct timetable {
	const struct schedule *schedule;
	uint64_t layers;
	struct wanted wanted;
	long long next_start_ms; /* of its stagger */
	long long quiet_by_ms; /* until then, others of its sets may still be being written */
	time_t next_change, next_change_minute; /* what was found, and in which minute */
};

/* When other settings are next wanted, or 0 if not for over a year. */
time_t timetable_next_change(struct timetable *timetable);

/* The keeper comes first, and so does its set, so that compare_set_names() works on this too. */
struct kept_set {
	struct keeper keeper;
	struct live *live;
	struct timetable *timetable; /* NULL if no schedule selects it */
	const struct wall *wall; /* NULL if it is in none */
	unsigned int tile; /* its place there, from 1 */
	struct scene tiles; /* what puts it there */
	char *settings; /* of the wanted state that the keeper has */
	char *serial_number; /* the last that was known */
	struct strings polled;
	struct alarm alarm;
	unsigned int peoples_writes; /* that are waiting or under way */
	bool has_turn; /* in a stagger */
	long long turn_ms;
	long long warm_by_ms; /* until then it is excused for being dark */
	bool is_forgotten; /* it was unbound. It stays in memory, since a step may be under way */
};

struct kept_set *kept_set_new(struct live *live, const struct set *set);
/*
 * Hands the keeper what the timetable and the wall want. With @has_passed_change, overrides
 * end even if that is the same as before.
 */
void kept_set_update(struct kept_set *kept, bool has_passed_change);
/* Call this after anything that may have given the keeper work. */
void kept_set_wake(struct kept_set *kept);
/* Polls the kept files, so that a change by the remote is seen. Call it after an update. */
void kept_set_follow(struct kept_set *kept, size_t sets_on_port);

#endif
