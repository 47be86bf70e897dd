/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeping one set in its wanted state. This is pure logic: it is told what happens and what time it
 * is, and says what to write or read next. Each file of the wanted state is a *duty*.
 */
#ifndef SCHEDULE_KEEPER_H
#define SCHEDULE_KEEPER_H

#include "base/array.h"
#include "sets/scene.h"

enum duty_state {
	DUTY_DUE, /* to be written */
	DUTY_UNCHECKED, /* written, and to be read back */
	DUTY_KEPT,
	DUTY_OVERRIDDEN, /* a person has chosen another value */
	DUTY_DROPPED, /* the set cannot do it */
};

struct duty {
	char *file, *value;
	char *shown; /* what the set last showed, or NULL */
	bool is_of_wall; /* so no change of it is a person's */
	bool predates_return; /* it was overridden before the set was last away */
	enum duty_state state;
	unsigned int failures, mismatches;
	long long not_before_ms;
};

/* Who has made a change, as far as is known. */
enum author {
	BY_KEEPER,
	BY_PERSON,
	BY_ANYONE, /* a person, unless there is a reason to doubt it */
};

enum keeper_power {
	POWER_UNREAD,
	POWER_SILENT,
	POWER_OFF,
	POWER_ON
};

struct step {
	enum {
		STEP_NONE,
		STEP_WAIT,
		STEP_WRITE,
		STEP_READ
	} kind;
	const struct duty *duty;
	long long due_ms; /* of a wait */
	bool switches_on; /* it is the first try to, so it must wait for its turn in a stagger */
};

/* Starts out as all zeroes. The caller keeps the first four members up to date. */
struct keeper {
	struct set set;
	bool is_strict;
	unsigned int cache_ms; /* a read any sooner after a write would not ask the set */
	unsigned int warmup_ms;

	ARRAY_OF(struct duty) duties;
	enum keeper_power power;
	long long may_be_warming_ms; /* until then, if it has gone from off to silent */
	bool is_busy;
	struct duty *busy_duty; /* NULL if the step that is under way no longer matters */
	struct strings reported; /* the files whose trouble has been told of */
};

/*
 * @tiles is the set's place in a wall, and may be empty. Unless the wanted state @is_new, a duty
 * that was there before keeps its state.
 */
void keeper_want(struct keeper *keeper, const struct scene *wanted, const struct scene *tiles,
		 bool is_new);
/* Everything is to be applied again, but for what a person has chosen. */
void keeper_renew(struct keeper *keeper);
/* The same, and the person's choices end. */
void keeper_resume(struct keeper *keeper);
/* It has a new serial number. What people chose before it was last away was for another panel. */
void keeper_replace(struct keeper *keeper);
/* Takes up again an override from before a restart. */
void keeper_override(struct keeper *keeper, const char *file);
/* NULL if nothing is wanted of that file. */
const char *keeper_wanted(const struct keeper *keeper, const char *file);
struct strings keeper_overridden(const struct keeper *keeper);

/* The set is attached anew, so nothing is known of it. */
void keeper_meet(struct keeper *keeper);
/* @value is NULL if it has become unknown. */
void keeper_learn(struct keeper *keeper, const char *file, const char *value, enum author author,
		  long long now_ms);

/* Call keeper_begin() to take the step, and then keeper_finish(). There is no step in between. */
struct step keeper_next(const struct keeper *keeper, long long now_ms);
void keeper_begin(struct keeper *keeper, const struct step *step);
/* Returns NULL, or trouble that is to be reported and freed. */
char *keeper_finish(struct keeper *keeper, const struct result *result, long long now_ms);

void keeper_free(struct keeper *keeper);

#endif
