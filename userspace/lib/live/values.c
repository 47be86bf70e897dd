// SPDX-License-Identifier: GPL-2.0-only
#include "live/values.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "live/backend.h"
#include "port/profiles.h"
#include "protocol/value.h"

#define WARMUP_PAUSE_MS 1000

/* Every set's values begin with these. */
enum {
	PROFILE,
	LINK,
	POWER,
	FAULT,
	FIRST_SURVEYED
};

enum due {
	NOT_DUE,
	DUE_IN_SURVEY,
	DUE_NOW
};

struct value {
	const char *file;
	char *text; /* NULL if it is not known */
	char *origin; /* of a write that is under way, or is yet to be read back */
	long long learnt_ms;
	unsigned int poll_ms[LIVE_POLLERS];
	enum due due : 8;
	bool is_being_written;
};

/* A read in a thread. It has its own copy of the set, since the set may go meanwhile. */
struct reading {
	struct job job;
	struct set set;
	const char *file;
	struct result result;

	struct live_set *owner; /* NULL once the set is gone */
	struct value *value;
	bool is_outdated; /* something newer was learnt meanwhile */
	struct port_turns *survey_port; /* NULL if it is no part of a survey */
	void (*then)(struct live_set *set);
};

/* NOLINTBEGIN(bugprone-macro-parentheses): item is being declared */
#define for_each_value(item, set, first)                         \
	for (struct value *item = (set)->known.values + (first); \
	     item < (set)->known.values + (set)->known.count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

static void advance(struct live_set *set);

static struct value *find_value(const struct live_set *set, const char *file)
{
	for (size_t i = 0; i < set->known.count; i++) {
		if (!strcmp(set->known.values[i].file, file))
			return &set->known.values[i];
	}
	return NULL;
}

const char *live_value(const struct live_set *set, const char *file, long long *age_ms)
{
	const struct value *value = find_value(set, file);

	if (value && age_ms)
		*age_ms = loop_now_ms() - value->learnt_ms;
	return value ? value->text : NULL;
}

static bool reads_as(const struct live_set *set, size_t index, const char *text)
{
	return !strcmp(set->known.values[index].text ?: "", text);
}

static bool is_being_read(const struct live_set *set, const struct value *value)
{
	return set->known.reading && set->known.reading->value == value;
}

static bool is_pending(const struct live_set *set, const struct value *value)
{
	return value->due || is_being_read(set, value);
}

static bool is_identity(const struct value *value)
{
	return is_one_of(value->file, LIST(IDENTITY_FILES));
}

/* NULL or an empty @text makes the value unknown. Returns whether it has changed. */
static bool store(struct live_set *set, struct value *value, const char *text)
{
	/* A copy, since an observer may start a write, which replaces the origin. */
	char *origin __free(memory) = copy_of(value->origin);

	value->learnt_ms = loop_now_ms();
	if (is_being_read(set, value))
		set->known.reading->is_outdated = true;
	if (!strcmp(value->text ?: "", text ?: ""))
		return false;
	free(value->text);
	value->text = text && *text ? copy_of(text) : NULL;
	set->known.owes_identity |= is_identity(value);
	tell_observers(set->live, changed, set, value->file, value->text, origin);
	return true;
}

static void begin_survey(struct live_set *set)
{
	for_each_value(value, set, FIRST_SURVEYED)
		value->due = value->due ?: DUE_IN_SURVEY;
	set->known.next = FIRST_SURVEYED;
}

static void end_survey(struct live_set *set)
{
	for_each_value(value, set, FIRST_SURVEYED) {
		if (value->due == DUE_IN_SURVEY)
			value->due = NOT_DUE;
	}
}

static long long end_of_warmup_ms(const struct live_set *set)
{
	return loop_now_ms() + sysfs_number(set->set.directory, "warmup_ms");
}

static void note_coming_on(struct live_set *set)
{
	set->known.warm_by_ms = end_of_warmup_ms(set);
	set->known.wakes_by_ms = 0;
	begin_survey(set);
}

/* A set that is off tells no settings, and may come back with others. */
static void note_going_off(struct live_set *set)
{
	set->known.warm_by_ms = 0;
	end_survey(set);
	for_each_value(value, set, FIRST_SURVEYED) {
		if (!is_identity(value) && !file_is_limit(value->file))
			store(set, value, NULL);
	}
}

/*
 * A TV shows either an input or an app, so a change of one is a change of the other. That is read
 * after a pause, in which the TV can finish switching.
 */
static void note_new_source(struct live_set *set, const struct value *value)
{
	struct value *input = find_value(set, "input"), *app = find_value(set, "app");
	struct value *other = value == input ? app : value == app ? input : NULL;

	if (!other || is_pending(set, other) || !reads_as(set, POWER, "on"))
		return;
	other->due = DUE_IN_SURVEY;
	alarm_set(&set->known.pause, WARMUP_PAUSE_MS);
}

static void learn(struct live_set *set, struct value *value, const char *text)
{
	size_t index = value - set->known.values;
	bool was_known = value->text;

	if (!store(set, value, text))
		return;
	if (index == POWER && reads_as(set, POWER, "on"))
		note_coming_on(set);
	else if (index == POWER && was_known)
		note_going_off(set);
	else if (index == LINK && is_one_of(text ?: "", LIST("silent", "garbage")))
		end_survey(set);
	else
		note_new_source(set, value);
}

/* A set can tell its power and health while it warms up, but no setting. */
static bool shows_warmth(const struct reading *reading)
{
	const struct lg_command *command = file_command(&reading->set, reading->file);

	return !reading->result.error && command && command != LG_POWER_COMMAND &&
	       command->access == LG_RW;
}

static bool was_too_early(const struct live_set *set, const struct reading *reading)
{
	/* Power reads as unknown while a set that used to answer is silent after a switch. */
	if (reading->value == &set->known.values[POWER])
		return !strcmp(reading->result.value ?: "", "unknown") && reads_as(set, LINK, "ok");
	return reading->result.error && reading->survey_port &&
	       loop_now_ms() < set->known.warm_by_ms;
}

static void take_result(struct live_set *set, const struct reading *reading)
{
	struct value *value = reading->value;

	if (shows_warmth(reading))
		set->known.warm_by_ms = 0;
	if (was_too_early(set, reading)) {
		value->due = value->due ?: DUE_IN_SURVEY;
		alarm_set(&set->known.pause, WARMUP_PAUSE_MS);
	}
	/* Some sets ignore everything but power while they are off. */
	if (reading->result.error == -ETIMEDOUT && !reads_as(set, POWER, "on"))
		end_survey(set);
	learn(set, value, reading->result.value);
}

static void read_in_thread(struct job *job)
{
	struct reading *reading = container_of(job, struct reading, job);

	reading->result = read_file(&reading->set, reading->file);
}

static void after_reading(struct job *job)
{
	struct reading *reading = container_of(job, struct reading, job);
	struct live_set *set = reading->owner;

	if (set) {
		if (!reading->is_outdated)
			take_result(set, reading);
		set->known.reading = NULL;
		if (reading->then)
			reading->then(set);
		advance(set);
	}
	if (reading->survey_port)
		turn_end(reading->survey_port);
	result_free(&reading->result);
	set_free(&reading->set);
	free(reading);
}

static void start_reading(struct live_set *set, struct value *value, struct port_turns *survey_port)
{
	struct reading *reading = set->known.reading = must(malloc(sizeof(*reading)));

	*reading = (struct reading){ .job = { read_in_thread, after_reading },
				     .set = copy_set(&set->set),
				     .file = value->file,
				     .owner = set,
				     .value = value,
				     .survey_port = survey_port };
	value->due = NOT_DUE;
	job_start(&reading->job);
}

/* The first from index @start on, going round at the end. */
static struct value *first_due(const struct knowledge *known, enum due due, size_t start)
{
	for (size_t i = 0; i < known->count; i++) {
		struct value *value = &known->values[(start + i) % known->count];

		if (value->due == due)
			return value;
	}
	return NULL;
}

static struct value *next_in_survey(const struct knowledge *known)
{
	if (known->reading || known->gives_way || known->pause.is_set)
		return NULL;
	return first_due(known, DUE_IN_SURVEY, known->next);
}

static bool take_turn(struct turn *turn, struct port_turns *port)
{
	struct live_set *set = container_of(turn, struct live_set, known.turn);
	struct value *value = next_in_survey(&set->known);

	if (!value)
		return false;
	/* A file that fails is tried again last, since even a warm set may refuse it. */
	set->known.next = value - set->known.values + 1;
	start_reading(set, value, port);
	return true;
}

/* 0 if nobody polls it. */
static unsigned int shortest_poll_ms(const struct value *value)
{
	unsigned int shortest = 0;

	for (size_t i = 0; i < LIVE_POLLERS; i++) {
		if (value->poll_ms[i] && (!shortest || value->poll_ms[i] < shortest))
			shortest = value->poll_ms[i];
	}
	return shortest;
}

static void plan_polling(struct live_set *set)
{
	long long soonest_ms = 0;

	for_each_value(value, set, FIRST_SURVEYED) {
		unsigned int poll_ms = shortest_poll_ms(value);
		long long left_ms;

		if (!poll_ms || is_pending(set, value) || !reads_as(set, POWER, "on"))
			continue;
		left_ms = value->learnt_ms + poll_ms - loop_now_ms();
		if (left_ms <= 0)
			value->due = DUE_IN_SURVEY;
		else if (!soonest_ms || left_ms < soonest_ms)
			soonest_ms = left_ms;
	}
	if (soonest_ms)
		alarm_set(&set->known.poll, soonest_ms);
}

static void note_origin(struct value *value, const char *origin)
{
	free(value->origin);
	value->origin = copy_of(origin);
}

static void forget_old_origins(struct live_set *set)
{
	for_each_value(value, set, 0) {
		bool is_waking = value == &set->known.values[POWER] &&
				 loop_now_ms() < set->known.wakes_by_ms;

		if (value->origin && !value->is_being_written && !is_pending(set, value) &&
		    !is_waking)
			note_origin(value, NULL);
	}
}

/* Does whatever has become due. Every event ends with this. */
static void advance(struct live_set *set)
{
	struct knowledge *known = &set->known;
	bool awaits_identity = false;
	struct value *urgent;

	if (!known->is_begun)
		return;
	forget_old_origins(set);
	for_each_value(value, set, 0)
		awaits_identity |=
			known->owes_identity && is_pending(set, value) && is_identity(value);
	if (known->owes_identity && !awaits_identity) {
		known->owes_identity = false;
		tell_observers(set->live, identified, set);
	}
	plan_polling(set);
	if (!known->reading && (urgent = first_due(known, DUE_NOW, 0)))
		start_reading(set, urgent, NULL);
	if (next_in_survey(known))
		turn_ask(&known->turn, turns_of_port(&set->live->ports, set->set.port));
}

static void after_pause(struct alarm *alarm)
{
	advance(container_of(alarm, struct live_set, known.pause));
}

static void poll_now(struct alarm *alarm)
{
	advance(container_of(alarm, struct live_set, known.poll));
}

void values_learn(struct live_set *set, const char *file, const char *text)
{
	struct value *value = find_value(set, file);

	if (!value)
		return;
	forget_old_origins(set);
	value->due = NOT_DUE;
	learn(set, value, text);
	advance(set);
}

/* Uevents bring link, power and fault. But none comes when power answers again after an error. */
static bool needs_reading(const struct live_set *set, const struct value *value)
{
	return value && (value >= &set->known.values[FIRST_SURVEYED] ||
			 (value == &set->known.values[POWER] && !value->text));
}

void values_refresh(struct live_set *set, const char *file)
{
	struct value *value = find_value(set, file);

	if (!needs_reading(set, value))
		return;
	value->due = DUE_NOW;
	advance(set);
}

void values_give_way(struct live_set *set, bool gives_way)
{
	set->known.gives_way = gives_way;
	advance(set);
}

void values_before_write(struct live_set *set, const char *file, const char *origin)
{
	struct value *value = find_value(set, file);

	if (!value)
		return;
	note_origin(value, origin);
	value->is_being_written = true;
}

bool values_after_write(struct live_set *set, const char *file, const struct result *result,
			void (*then)(struct live_set *set))
{
	struct value *value = find_value(set, file);

	if (!value)
		return false;
	value->is_being_written = false;
	/*
	 * A set that did not reply may have obeyed all the same. After a success, a read that is
	 * under way will do: if it began too early, the driver's notice of the change has asked for
	 * another.
	 */
	if (result->error == -ETIMEDOUT || (result->value && !is_being_read(set, value)))
		values_refresh(set, file);
	if (!result->value || !needs_reading(set, value) || !is_being_read(set, value))
		return false;
	set->known.reading->then = then;
	return true;
}

void values_after_broadcast(struct live_set *set, const char *file, const char *text,
			    const char *origin)
{
	struct value *value = find_value(set, file);
	bool on;

	if (!value || (value != &set->known.values[POWER] && !reads_as(set, POWER, "on")))
		return;
	if (!reads_as(set, POWER, "on") && !lg_value_parse_switch(text, strlen(text), &on) && on)
		set->known.wakes_by_ms = end_of_warmup_ms(set);
	note_origin(value, origin);
	value->due = value->due ?: DUE_IN_SURVEY;
	advance(set);
}

/* The name in the driver's tables, or NULL if @file is no reading or limit of the set. */
static const char *lasting_name(const struct set *set, const char *file)
{
	if (!(file_access(set, file) & CAN_READ))
		return NULL;
	for (enum lg_limit limit = LG_LIMIT_NONE + 1; limit < LG_LIMITS; limit++) {
		if (!strcmp(file, lg_limit_names[limit]))
			return lg_limit_names[limit];
	}
	return file_command(set, file) ? file_command(set, file)->name : NULL;
}

void live_want(struct live_set *set, const char *file, unsigned int poll_ms)
{
	const char *name = lasting_name(&set->set, file);
	struct value *value = find_value(set, file);

	/* A broadcast set cannot be asked for anything. */
	if (set->set.is_missing || !set->set.id || !name)
		return;
	if (!value) {
		value = &set->known.values[set->known.count++];
		/* A limit is the driver's own, so it needs no turn on the wire. */
		*value = (struct value){ .file = name,
					 .due = file_is_limit(name) ? DUE_NOW : DUE_IN_SURVEY };
		backend_watch(set->live->backend, &set->set, value->file);
	}
	if (poll_ms && (!value->poll_ms[0] || poll_ms < value->poll_ms[0]))
		value->poll_ms[0] = poll_ms;
	advance(set);
}

void live_poll(struct live_set *set, const char *file, unsigned int poller, unsigned int poll_ms)
{
	struct value *value;

	if (poll_ms)
		live_want(set, file, 0);
	value = find_value(set, file);
	if (!value)
		return;
	value->poll_ms[poller] = poll_ms;
	advance(set);
}

/* There is room for every file of the profile, so that a value never moves. */
static void make_values(struct live_set *set)
{
	static const char *const first[] = {
		[PROFILE] = "profile", [LINK] = "link", [POWER] = "power", [FAULT] = "fault"
	};
	const struct lg_profile *profile = find_profile(set->set.profile);
	size_t room = 0;

	while (profile_readable_file(profile, room))
		room++;
	set->known = (struct knowledge){ .values = must(calloc(FIRST_SURVEYED + room + LG_LIMITS,
							       sizeof(struct value))),
					 .count = FIRST_SURVEYED,
					 .pause.ring = after_pause,
					 .poll.ring = poll_now,
					 .turn.take = take_turn };
	for (size_t i = 0; i < FIRST_SURVEYED; i++)
		set->known.values[i].file = first[i];
}

void values_begin(struct live_set *set)
{
	bool is_new = !set->known.values;

	if (is_new)
		make_values(set);
	backend_follow(set->live->backend, &set->set);
	for_each_value(value, set, POWER) {
		if (value != &set->known.values[FAULT])
			backend_watch(set->live->backend, &set->set, value->file);
	}
	if (is_new)
		tell_observers(set->live, came, set);
	store(set, &set->known.values[PROFILE], set->set.profile);
	for (size_t i = LINK; i < FIRST_SURVEYED; i++)
		set->known.values[i].due = DUE_NOW;
	begin_survey(set);
	set->known.is_begun = set->known.owes_identity = true;
	advance(set);
}

void values_end(struct live_set *set)
{
	struct knowledge *known = &set->known;

	known->is_begun = false;
	for (size_t i = known->count; i--;) {
		note_origin(&known->values[i], NULL);
		store(set, &known->values[i], NULL);
	}
	if (known->reading)
		known->reading->owner = NULL;
	alarm_cancel(&known->pause);
	alarm_cancel(&known->poll);
	turn_cancel(&known->turn);
	free(known->values);
	*known = (struct knowledge){};
}
