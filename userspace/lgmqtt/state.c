// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/state.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "lgmqtt/broker.h"
#include "lgmqtt/topics.h"
#include "port/profiles.h"
#include "protocol/profile.h"
#include "sets/calls.h"

#define WARMUP_PAUSE_MS 1000

const char *const identity_files[] = { "model_name", "serial_number", "firmware_version", NULL };

/* Every set's values begin with these. */
enum {
	PROFILE,
	LINK,
	POWER,
	FAULT,
	FIRST_SURVEYED
};

enum want {
	NOT_WANTED,
	WANTED_IN_SURVEY,
	WANTED_NOW
};

struct value {
	const char *file;
	char *text; /* NULL if it is not known */
	enum want want;
};

/* A read in a thread. It has its own copy of the set, since it can outlive that. */
struct reading {
	struct job job;
	struct set set;
	const char *file;
	struct result result;

	struct state *state; /* NULL once the set is gone */
	struct value *value;
	bool is_outdated; /* something newer was learnt meanwhile */
	struct port_turns *survey_port; /* NULL if it is no part of a survey */
	void (*then)(void *context);
	void *context;
};

static void advance(struct state *state);

static struct value *find_value(const struct state *state, const char *file)
{
	for (size_t i = 0; i < state->count; i++) {
		if (!strcmp(state->values[i].file, file))
			return &state->values[i];
	}
	return NULL;
}

const char *state_value(const struct state *state, const char *file)
{
	const struct value *value = find_value(state, file);

	return value ? value->text : NULL;
}

static bool reads_as(const struct state *state, size_t index, const char *text)
{
	return !strcmp(state->values[index].text ?: "", text);
}

static bool is_being_read(const struct state *state, const struct value *value)
{
	return state->reading && state->reading->value == value;
}

static void publish(const struct state *state, const struct value *value)
{
	broker_retain(value_topic(state->set->name, value->file), value->text ?: "");
}

void state_publish(const struct state *state)
{
	for (size_t i = 0; i < state->count; i++) {
		if (state->values[i].text)
			publish(state, &state->values[i]);
	}
}

/* NULL or an empty @text makes the value unknown. Returns whether it has changed. */
static bool store(struct state *state, struct value *value, const char *text)
{
	if (is_being_read(state, value))
		state->reading->is_outdated = true;
	if (!strcmp(value->text ?: "", text ?: ""))
		return false;
	free(value->text);
	value->text = text && *text ? copy_of(text) : NULL;
	publish(state, value);
	state->owes_identity |= is_one_of(value->file, identity_files);
	return true;
}

static void begin_survey(struct state *state)
{
	for (size_t i = FIRST_SURVEYED; i < state->count; i++) {
		if (!state->values[i].want)
			state->values[i].want = WANTED_IN_SURVEY;
	}
	state->next = FIRST_SURVEYED;
}

static void end_survey(struct state *state)
{
	for (size_t i = FIRST_SURVEYED; i < state->count; i++) {
		if (state->values[i].want == WANTED_IN_SURVEY)
			state->values[i].want = NOT_WANTED;
	}
}

static void note_coming_on(struct state *state)
{
	struct result warmup = read_file(state->set, "warmup_ms");

	state->warm_by_ms = loop_now_ms() + atoi(warmup.value ?: "0");
	result_free(&warmup);
	begin_survey(state);
}

/* A set that is off tells no settings, and may come back with others. */
static void note_going_off(struct state *state)
{
	state->warm_by_ms = 0;
	end_survey(state);
	for (size_t i = FIRST_SURVEYED; i < state->count; i++) {
		if (!is_one_of(state->values[i].file, identity_files))
			store(state, &state->values[i], NULL);
	}
}

static void learn(struct state *state, struct value *value, const char *text)
{
	bool was_known = value->text;

	if (!store(state, value, text))
		return;
	if (value == &state->values[POWER] && reads_as(state, POWER, "on"))
		note_coming_on(state);
	else if (value == &state->values[POWER] && was_known)
		note_going_off(state);
	else if (value == &state->values[LINK] && is_one_of(text ?: "", LIST("silent", "garbage")))
		end_survey(state);
}

/* A set can tell its power and health while it starts, but no setting. */
static bool shows_warmth(const struct reading *reading)
{
	const struct lg_command *command = file_command(&reading->set, reading->file);

	return !reading->result.error && command && command != LG_POWER_COMMAND &&
	       command->access == LG_RW;
}

static bool was_too_early(const struct state *state, const struct reading *reading)
{
	/* The driver holds back its verdict on a set that has just been told to switch. */
	if (reading->value == &state->values[POWER])
		return !strcmp(reading->result.value ?: "", "unknown") &&
		       reads_as(state, LINK, "ok");
	return reading->result.error && reading->survey_port && loop_now_ms() < state->warm_by_ms;
}

static void take_result(struct state *state, const struct reading *reading)
{
	struct value *value = reading->value;

	if (shows_warmth(reading))
		state->warm_by_ms = 0;
	if (was_too_early(state, reading)) {
		value->want = value->want ?: WANTED_IN_SURVEY;
		alarm_set(&state->pause, WARMUP_PAUSE_MS);
	}
	/* Some sets ignore everything but power while they are off. */
	if (reading->result.error == -ETIMEDOUT && !reads_as(state, POWER, "on"))
		end_survey(state);
	learn(state, value, reading->result.value);
}

static void read_in_thread(struct job *job)
{
	struct reading *reading = container_of(job, struct reading, job);

	reading->result = read_file(&reading->set, reading->file);
}

static void after_reading(struct job *job)
{
	struct reading *reading = container_of(job, struct reading, job);
	struct state *state = reading->state;

	if (state) {
		state->reading = NULL;
		if (!reading->is_outdated)
			take_result(state, reading);
		if (reading->then)
			reading->then(reading->context);
		advance(state);
	}
	if (reading->survey_port)
		turn_end(reading->survey_port);
	result_free(&reading->result);
	set_free(&reading->set);
	free(reading);
}

static void start_reading(struct state *state, struct value *value, struct port_turns *survey_port)
{
	state->reading = must(malloc(sizeof(*state->reading)));
	*state->reading = (struct reading){ .job = { read_in_thread, after_reading },
					    .set = copy_set(state->set),
					    .file = value->file,
					    .state = state,
					    .value = value,
					    .survey_port = survey_port };
	value->want = NOT_WANTED;
	job_start(&state->reading->job);
}

/* The first from index @start on, going round at the end. */
static struct value *first_wanted(const struct state *state, enum want want, size_t start)
{
	for (size_t i = 0; i < state->count; i++) {
		struct value *value = &state->values[(start + i) % state->count];

		if (value->want == want)
			return value;
	}
	return NULL;
}

static struct value *next_in_survey(const struct state *state)
{
	if (state->reading || state->is_commanded || state->pause.is_set)
		return NULL;
	return first_wanted(state, WANTED_IN_SURVEY, state->next);
}

static bool take_turn(struct turn *turn, struct port_turns *port)
{
	struct state *state = container_of(turn, struct state, turn);
	struct value *value = next_in_survey(state);

	if (!value)
		return false;
	/* A file that fails is tried again last, since even a warm set may refuse it. */
	state->next = value - state->values + 1;
	start_reading(state, value, port);
	return true;
}

static bool awaits_identity(const struct state *state)
{
	for (size_t i = 0; identity_files[i]; i++) {
		const struct value *value = find_value(state, identity_files[i]);

		if (value && (value->want || is_being_read(state, value)))
			return true;
	}
	return false;
}

static void advance(struct state *state)
{
	struct value *value = first_wanted(state, WANTED_NOW, 0);

	if (state->owes_identity && !awaits_identity(state)) {
		state->owes_identity = false;
		state->identified(state);
	}
	if (value && !state->reading)
		start_reading(state, value, NULL);
	if (next_in_survey(state))
		turn_ask(&state->turn, state->set->port);
}

static void after_pause(struct alarm *alarm)
{
	advance(container_of(alarm, struct state, pause));
}

void state_learn(struct state *state, const char *file, const char *text)
{
	struct value *value = find_value(state, file);

	if (!value)
		return;
	value->want = NOT_WANTED;
	learn(state, value, text);
	advance(state);
}

/* Uevents bring link, power and fault. But none comes when power answers again after an error. */
static bool needs_reading(const struct state *state, const struct value *value)
{
	return value && (value >= &state->values[FIRST_SURVEYED] ||
			 (value == &state->values[POWER] && !value->text));
}

void state_refresh(struct state *state, const char *file)
{
	struct value *value = find_value(state, file);

	if (!needs_reading(state, value))
		return;
	value->want = WANTED_NOW;
	advance(state);
}

void state_give_way(struct state *state, bool is_commanded)
{
	state->is_commanded = is_commanded;
	advance(state);
}

bool state_read_back(struct state *state, const char *file, void (*then)(void *context),
		     void *context)
{
	const struct value *value = find_value(state, file);

	if (!needs_reading(state, value))
		return false;
	/* A read under way will do: if it is too old, the driver's notice has asked for another. */
	if (!is_being_read(state, value))
		state_refresh(state, file);
	if (!is_being_read(state, value))
		return false;
	state->reading->then = then;
	state->reading->context = context;
	return true;
}

static void add_value(struct state *state, const char *file)
{
	if (find_value(state, file))
		return;
	state->values = make_room(state->values, state->count, sizeof(struct value));
	state->values[state->count++] = (struct value){ .file = file };
}

/* In the survey's order: input shows if a set is warm, and discovery waits for the identity. */
static void list_values(struct state *state)
{
	static const char *const first[] = {
		[PROFILE] = "profile", [LINK] = "link", [POWER] = "power", [FAULT] = "fault"
	};
	const struct lg_profile *profile = find_profile(state->set->profile);
	const char *file;

	for (size_t i = 0; i < ARRAY_SIZE(first); i++)
		add_value(state, first[i]);
	if (!state->set->id || !profile)
		return;
	add_value(state, "input");
	for (size_t i = 0; identity_files[i]; i++) {
		if (profile_reads(profile, identity_files[i]))
			add_value(state, identity_files[i]);
	}
	for (size_t i = 0; (file = profile_readable_file(profile, i)); i++)
		add_value(state, file);
}

void state_begin(struct state *state)
{
	state->pause.ring = after_pause;
	state->turn.take = take_turn;
	state->owes_identity = true;
	if (!state->values)
		list_values(state);
	store(state, &state->values[PROFILE], state->set->profile);
	for (size_t i = LINK; i < FIRST_SURVEYED; i++)
		state->values[i].want = WANTED_NOW;
	begin_survey(state);
	advance(state);
}

/* The profile is emptied last. If this is cut short, the next connection finds it and goes on. */
void state_clear_old(const struct state *state, const char *name, const char *profile)
{
	struct set set = make_set(name, "", profile, 1);
	struct state old = { .set = &set };

	list_values(&old);
	for (size_t i = old.count; i--;) {
		if (!state || !state_value(state, old.values[i].file))
			publish(&old, &old.values[i]);
	}
	free(old.values);
}

void state_end(struct state *state)
{
	/* Backwards, for the same reason as in state_clear_old(). */
	for (size_t i = state->count; i--;)
		store(state, &state->values[i], NULL);
	if (state->reading)
		state->reading->state = NULL;
	alarm_cancel(&state->pause);
	turn_cancel(&state->turn);
	free(state->values);
	*state = (struct state){ .set = state->set, .identified = state->identified };
}
