// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/keeper.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "sets/files.h"
#include "sets/typed.h"

#define FIRST_PAUSE_MS 1000
#define LONGEST_PAUSE_MS 60000
/* A TV that is silent in standby does not tell that it has mains again. Only a try shows it. */
#define LONGEST_STRICT_POWER_PAUSE_MS 10000
#define LONGEST_CACHE_WAIT_MS 2000
#define TRIES_BEFORE_REPORT 3

static bool is_power(const struct duty *duty)
{
	return !strcmp(duty->file, "power");
}

static struct duty *find_duty(const struct keeper *keeper, const char *file)
{
	for_each_in(duty, &keeper->duties) {
		if (!strcmp(duty->file, file))
			return duty;
	}
	return NULL;
}

/* The set's clock moves on by itself, so "time = now" is written and never compared. */
static bool is_clock(const char *file)
{
	return is_one_of(file, LIST("date", "time"));
}

static void note_shown(struct duty *duty, const char *value)
{
	free(duty->shown);
	duty->shown = copy_of(value);
}

static void move(struct keeper *keeper, struct duty *duty, enum duty_state state)
{
	duty->state = state;
	duty->predates_return = false;
	duty->failures = duty->mismatches = 0;
	duty->not_before_ms = 0;
	if (keeper->busy_duty == duty)
		keeper->busy_duty = NULL;
}

static void free_duties(struct keeper *keeper)
{
	for_each_in(duty, &keeper->duties) {
		free(duty->file);
		free(duty->value);
		free(duty->shown);
	}
	free(keeper->duties.items);
}

/* Returns the index of the duty that takes over the step under way, or -1. */
static int add_duties(struct keeper *keeper, struct keeper *before, const struct scene *scene,
		      bool is_of_wall, bool is_new)
{
	int busy = -1;

	for (size_t i = 0; i < scene->files.count; i++) {
		const char *file = scene->files.items[i], *typed = scene->values.items[i];
		struct duty *old = is_new ? NULL : find_duty(before, file), *duty, taken;

		if (find_duty(keeper, file))
			continue;
		duty = append(
			&keeper->duties,
			{ copy_of(file),
			  is_clock(file) ? copy_of(typed) : spell_value(&keeper->set, file, typed),
			  .is_of_wall = is_of_wall });
		if (!old || strcmp(old->value, duty->value) != 0)
			continue;
		taken = *old;
		taken.file = duty->file;
		taken.value = duty->value;
		taken.shown = copy_of(old->shown);
		taken.is_of_wall = is_of_wall;
		*duty = taken;
		if (old == before->busy_duty)
			busy = duty - keeper->duties.items;
	}
	return busy;
}

void keeper_want(struct keeper *keeper, const struct scene *wanted, const struct scene *tiles,
		 bool is_new)
{
	struct keeper before = *keeper;
	const struct duty *power;
	int busy, busy_tile = -1;

	keeper->duties = (typeof(keeper->duties)){};
	busy = add_duties(keeper, &before, wanted, false, is_new);
	power = find_duty(keeper, "power");
	if (!power || strcmp(power->value, "off") != 0)
		busy_tile = add_duties(keeper, &before, tiles, true, false);
	busy = MAX(busy, busy_tile);
	keeper->busy_duty = busy < 0 ? NULL : &keeper->duties.items[busy];
	if (keeper->is_strict) {
		for_each_in(duty, &keeper->duties) {
			if (duty->state == DUTY_OVERRIDDEN)
				move(keeper, duty, DUTY_DUE);
		}
	}
	free_duties(&before);
}

void keeper_renew(struct keeper *keeper)
{
	for_each_in(duty, &keeper->duties) {
		note_shown(duty, NULL);
		if (duty->state != DUTY_OVERRIDDEN)
			move(keeper, duty, DUTY_DUE);
	}
}

void keeper_resume(struct keeper *keeper)
{
	for_each_in(duty, &keeper->duties)
		duty->state = DUTY_DUE;
	keeper_renew(keeper);
}

static void note_return(struct keeper *keeper)
{
	keeper_renew(keeper);
	for_each_in(duty, &keeper->duties)
		duty->predates_return = duty->state == DUTY_OVERRIDDEN;
}

void keeper_replace(struct keeper *keeper)
{
	for_each_in(duty, &keeper->duties) {
		if (duty->predates_return)
			duty->state = DUTY_DUE;
	}
	keeper_renew(keeper);
}

void keeper_override(struct keeper *keeper, const char *file)
{
	struct duty *duty = find_duty(keeper, file);

	if (!duty || keeper->is_strict)
		return;
	move(keeper, duty, DUTY_OVERRIDDEN);
	duty->predates_return = true;
}

const char *keeper_wanted(const struct keeper *keeper, const char *file)
{
	const struct duty *duty = find_duty(keeper, file);

	return duty ? duty->value : NULL;
}

struct strings keeper_overridden(const struct keeper *keeper)
{
	struct strings files = {};

	for_each_in(duty, &keeper->duties) {
		if (duty->state == DUTY_OVERRIDDEN)
			strings_add(&files, duty->file);
	}
	return files;
}

void keeper_meet(struct keeper *keeper)
{
	keeper->power = POWER_UNREAD;
	note_return(keeper);
}

/*
 * Whether a value that is not the wanted one shows that someone has changed it. It does not while
 * the duty has yet to be done: then it may be from before, or be what the set made of our write.
 */
static bool shows_a_person(const struct keeper *keeper, const struct duty *duty, enum author author)
{
	if (duty->is_of_wall || is_clock(duty->file) || duty->state == DUTY_DROPPED)
		return false;
	if (author != BY_ANYONE)
		return author == BY_PERSON;
	if (keeper->busy_duty == duty)
		return false;
	/* A later write of ours may have reset it, as picture_mode resets the backlight. */
	if (duty->state == DUTY_UNCHECKED && !is_power(duty) && keeper->busy_duty &&
	    keeper->busy_duty->state == DUTY_DUE)
		return false;
	if (duty->state == DUTY_OVERRIDDEN)
		return duty->shown;
	return duty->state != DUTY_DUE || (duty->failures && duty->shown);
}

static void judge(struct keeper *keeper, struct duty *duty, const char *value, enum author author)
{
	if (author != BY_PERSON && duty->shown &&
	    values_are_same(&keeper->set, duty->file, value, duty->shown))
		return;
	if (values_are_same(&keeper->set, duty->file, value, duty->value)) {
		if (duty->state == DUTY_OVERRIDDEN || (duty->failures && duty != keeper->busy_duty))
			move(keeper, duty, DUTY_KEPT);
	} else if (shows_a_person(keeper, duty, author)) {
		move(keeper, duty, keeper->is_strict ? DUTY_DUE : DUTY_OVERRIDDEN);
	}
	note_shown(duty, value);
}

/*
 * A set that answers again after a silence may have been without mains. Then its power and its
 * settings are nobody's choice. But one that is switched on by its remote is silent too, while it
 * warms up.
 */
static bool may_have_lost_mains(const struct keeper *keeper, long long now_ms)
{
	return keeper->power == POWER_OFF || now_ms >= keeper->may_be_warming_ms;
}

static void learn_power(struct keeper *keeper, const char *value, enum author author,
			long long now_ms)
{
	struct duty *duty = find_duty(keeper, "power");
	enum keeper_power before = keeper->power;

	keeper->power = !strcmp(value, "on")  ? POWER_ON :
			!strcmp(value, "off") ? POWER_OFF :
						POWER_SILENT;
	if (keeper->power == POWER_SILENT) {
		if (before != POWER_SILENT)
			keeper->may_be_warming_ms =
				before == POWER_OFF ? now_ms + keeper->warmup_ms : 0;
		if (keeper->is_strict && duty && duty->state == DUTY_KEPT &&
		    !strcmp(duty->value, "on"))
			move(keeper, duty, DUTY_DUE);
		return;
	}
	if (before == POWER_SILENT && may_have_lost_mains(keeper, now_ms)) {
		note_return(keeper);
		if (duty && !strcmp(duty->value, value))
			move(keeper, duty, DUTY_KEPT);
	}
	if (duty)
		judge(keeper, duty, value, author);
}

void keeper_learn(struct keeper *keeper, const char *file, const char *value, enum author author,
		  long long now_ms)
{
	if (!strcmp(file, "power"))
		learn_power(keeper, value ?: "unknown", author, now_ms);
	else if (value && find_duty(keeper, file))
		judge(keeper, find_duty(keeper, file), value, author);
}

/* Only a set that is on takes settings. */
static bool is_possible(const struct keeper *keeper, const struct duty *duty)
{
	const struct duty *power = find_duty(keeper, "power");

	return duty == power || (keeper->power == POWER_ON && (!power || power->state != DUTY_DUE));
}

/* All the writes come before the first read, so that the scene shows as soon as it can. */
struct step keeper_next(const struct keeper *keeper, long long now_ms)
{
	struct step step = { STEP_NONE };

	if (keeper->is_busy || keeper->set.is_missing)
		return step;
	for (enum duty_state state = DUTY_DUE; state <= DUTY_UNCHECKED; state++) {
		for_each_in(duty, &keeper->duties) {
			if (duty->state != state || !is_possible(keeper, duty))
				continue;
			if (duty->not_before_ms <= now_ms)
				return (struct step){ state == DUTY_DUE ? STEP_WRITE : STEP_READ,
						      duty,
						      .switches_on = state == DUTY_DUE &&
								     is_power(duty) &&
								     !duty->failures &&
								     keeper->power != POWER_ON &&
								     !strcmp(duty->value, "on") };
			if (step.kind == STEP_NONE || duty->not_before_ms < step.due_ms)
				step = (struct step){ STEP_WAIT, .due_ms = duty->not_before_ms };
		}
	}
	return step;
}

void keeper_begin(struct keeper *keeper, const struct step *step)
{
	keeper->is_busy = true;
	keeper->busy_duty = find_duty(keeper, step->duty->file);
}

/* Takes over @cause. */
static char *report_once(struct keeper *keeper, const struct duty *duty, char *cause)
{
	if (!strings_have(&keeper->reported, duty->file)) {
		strings_add(&keeper->reported, duty->file);
		return cause;
	}
	free(cause);
	return NULL;
}

/* After a success, new trouble with the file is worth a report again. */
static void keep(struct keeper *keeper, struct duty *duty)
{
	struct strings others = {};

	for_each_string(file, &keeper->reported) {
		if (strcmp(file, duty->file) != 0)
			strings_add(&others, file);
	}
	strings_free(&keeper->reported);
	keeper->reported = others;
	move(keeper, duty, DUTY_KEPT);
}

static void try_later(const struct keeper *keeper, struct duty *duty, long long now_ms)
{
	long long longest_ms = keeper->is_strict && is_power(duty) ? LONGEST_STRICT_POWER_PAUSE_MS :
								     LONGEST_PAUSE_MS;

	duty->not_before_ms = now_ms + MIN(FIRST_PAUSE_MS << MIN(duty->failures, 6), longest_ms);
	duty->failures++;
}

static bool is_hopeless(enum reason reason)
{
	static const enum reason reasons[] = { REASON_NO_FILE,	  REASON_WRONG_WAY,
					       REASON_BAD_VALUE,  REASON_UNSUPPORTED,
					       REASON_NOT_TAKEN,  REASON_OVER_LIMIT,
					       REASON_OLD_MODULE, REASON_NOT_OVER_IP };

	for (size_t i = 0; i < ARRAY_SIZE(reasons); i++) {
		if (reasons[i] == reason)
			return true;
	}
	return false;
}

/* Many sets ignore or refuse a power-off in standby. */
static bool is_off_anyway(const struct keeper *keeper, const struct duty *duty)
{
	return is_power(duty) && !strcmp(duty->value, "off") &&
	       (keeper->power == POWER_OFF || keeper->power == POWER_SILENT);
}

static bool can_be_read_back(const struct keeper *keeper, const struct duty *duty)
{
	return !is_clock(duty->file) && file_access(&keeper->set, duty->file) & CAN_READ;
}

static char *finish_write(struct keeper *keeper, struct duty *duty, const struct result *result,
			  long long now_ms)
{
	if (result->error ? is_off_anyway(keeper, duty) : !can_be_read_back(keeper, duty)) {
		keep(keeper, duty);
	} else if (is_hopeless(result->reason)) {
		move(keeper, duty, DUTY_DROPPED);
		return report_once(keeper, duty, text_of("%s. It is left out", result->cause));
	} else if (result->error) {
		try_later(keeper, duty, now_ms);
		if (duty->failures == TRIES_BEFORE_REPORT)
			return report_once(keeper, duty,
					   text_of("%s. It will be tried again", result->cause));
	} else {
		note_shown(duty, duty->value);
		duty->state = DUTY_UNCHECKED;
		duty->failures = 0;
		duty->not_before_ms = now_ms + MIN(keeper->cache_ms + 1, LONGEST_CACHE_WAIT_MS);
	}
	return NULL;
}

/* Where a read cannot confirm the value, the set's own OK has to do. */
static char *finish_read(struct keeper *keeper, struct duty *duty, const struct result *result,
			 long long now_ms)
{
	const char *value = result->value;

	if (!value || (is_power(duty) && !strcmp(value, "unknown"))) {
		try_later(keeper, duty, now_ms);
		if (duty->failures == TRIES_BEFORE_REPORT)
			keep(keeper, duty);
		return NULL;
	}
	note_shown(duty, value);
	if (values_are_same(&keeper->set, duty->file, value, duty->value)) {
		keep(keeper, duty);
		return NULL;
	}
	if (++duty->mismatches < TRIES_BEFORE_REPORT) {
		duty->state = DUTY_DUE;
		duty->failures = duty->mismatches;
		try_later(keeper, duty, now_ms);
		return NULL;
	}
	move(keeper, duty, DUTY_KEPT);
	return report_once(keeper, duty,
			   text_of("%s: reads %s, though the set agreed to %s", duty->file, value,
				   duty->value));
}

char *keeper_finish(struct keeper *keeper, const struct result *result, long long now_ms)
{
	struct duty *duty = keeper->busy_duty;

	keeper->is_busy = false;
	keeper->busy_duty = NULL;
	if (!duty)
		return NULL;
	return duty->state == DUTY_DUE ? finish_write(keeper, duty, result, now_ms) :
					 finish_read(keeper, duty, result, now_ms);
}

void keeper_free(struct keeper *keeper)
{
	free_duties(keeper);
	set_free(&keeper->set);
	strings_free(&keeper->reported);
}
