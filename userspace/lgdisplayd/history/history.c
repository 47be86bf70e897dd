// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/history.h"

#include <sys/param.h>

#include "base/loop.h"
#include "base/message.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/hours/calendar.h"
#include "shim/list_shim.h"

/* Changes come in bursts, and one write serves a burst. */
#define GATHER_MS 1000
/* An idle daemon notes only that it still runs. After kill -9, up to this much is unobserved. */
#define HEARTBEAT_MS 300000
#define RETRY_MS 60000
#define SLOW_MS 20000
#define PRUNE_EVERY_MS (SECONDS_PER_DAY * 1000LL)
#define MOST_WAITING_CHANGES 30000

struct stretches {
	struct stretch *items;
	size_t count;
};

struct history {
	const struct history_calls *calls;
	void *context;
	unsigned int keep_days;
	struct stretches waiting; /* never empty: the last is the present */
	size_t waiting_changes;
	struct history_query *queries;
	struct alarm write_alarm, slow_alarm;
	long long write_due_ms, prune_due_ms;
	bool is_due, is_busy, is_failing, has_warned, has_surveyed, has_last_write;
	bool is_awaited; /* a query needs what is waiting */
	void (*stopped)(void *context);

	/* While a job is under way, these are the thread's. */
	struct job job;
	struct store store;
	struct stretches writing;
	struct periods runs;
	struct strings names;
	struct history_query *query;
	time_t job_time;
	unsigned int prune_days;
	char *fault;
};

static void advance(struct history *history);

static struct stretch *present(struct history *history)
{
	return &history->waiting.items[history->waiting.count - 1];
}

static void begin_stretch(struct history *history, bool begins_run)
{
	time_t now = wall_clock_seconds();

	append(&history->waiting, { { now, now }, begins_run, .has_gaps = !begins_run });
}

static void stretches_free(struct stretches *stretches)
{
	for_each_in(stretch, stretches)
		stretch_free(stretch);
	free(stretches->items);
	*stretches = (struct stretches){};
}

static void write_within(struct history *history, unsigned int ms)
{
	if (history->write_alarm.is_set && history->write_due_ms <= loop_now_ms() + ms)
		return;
	history->write_due_ms = loop_now_ms() + ms;
	alarm_set(&history->write_alarm, ms);
}

static void write_soon(struct history *history)
{
	if (!history->is_failing)
		write_within(history, GATHER_MS);
}

/* Takes over @warning. */
static void warn(struct history *history, char *warning)
{
	history->calls->troubled(warning, history->context);
	free(warning);
}

static void warn_once(struct history *history, const char *cause)
{
	if (!history->has_warned)
		warn(history,
		     text_of("the history is not being written: %s. Schedules go on", cause));
	history->has_warned = true;
}

/* The time whose changes are dropped becomes unobserved. */
static void start_afresh(struct history *history)
{
	stretches_free(&history->waiting);
	history->waiting_changes = 0;
	begin_stretch(history, true);
	history->calls->restate(history->context);
}

void history_add(struct history *history, const char *name, const char *file, const char *value,
		 const char *origin, bool is_urgent)
{
	append(&present(history)->changes,
	       { MAX(wall_clock_seconds(), present(history)->period.start), copy_of(name),
		 copy_of(file), copy_of(value), copy_of(origin) });
	if (++history->waiting_changes >= MOST_WAITING_CHANGES && history->has_warned)
		start_afresh(history);
	if (is_urgent)
		write_soon(history);
}

void history_break(struct history *history, time_t since)
{
	present(history)->period.end = MAX(since, present(history)->period.start);
	begin_stretch(history, true);
	write_soon(history);
}

void history_keep(struct history *history, unsigned int days)
{
	history->keep_days = days;
	history->prune_due_ms = 0;
}

static void start_job(struct history *history, void (*work)(struct job *job),
		      void (*done)(struct job *job))
{
	history->is_busy = true;
	history->job = (struct job){ work, done };
	alarm_set(&history->slow_alarm, SLOW_MS);
	job_start(&history->job);
}

static struct history *history_of(struct job *job)
{
	return container_of(job, struct history, job);
}

static struct history *end_job(struct job *job)
{
	struct history *history = history_of(job);
	char *damaged __free(memory) = history->store.set_aside_as;

	history->is_busy = false;
	history->store.set_aside_as = NULL;
	alarm_cancel(&history->slow_alarm);
	if (!damaged)
		return history;
	warn(history, text_of("%s was damaged, and is set aside as %s. A new history begins",
			      history->store.path, damaged));
	history->has_warned = !!history->fault;
	history->calls->restate(history->context);
	return history;
}

static void note_failure(struct history *history)
{
	warn_once(history, history->fault);
	history->is_failing = true;
	history->is_due = false;
	alarm_cancel(&history->write_alarm);
	write_within(history, RETRY_MS);
}

static void survey_in_thread(struct job *job)
{
	struct history *history = history_of(job);

	history->fault = store_survey(&history->store, &history->runs, &history->names);
}

/* The time since the last run that began before this one is unobserved. */
static void find_gaps(struct history *history, struct stretch *stretch)
{
	time_t start = stretch->period.start, since = 0;

	for_each_in(run, &history->runs) {
		if (run->start <= start)
			since = MAX(since, run->end);
	}
	if (since && since < start)
		history->calls->find_gaps(
			(struct period){
				MAX(since, start - (long long)history->keep_days * SECONDS_PER_DAY),
				start },
			&stretch->gaps, history->context);
	stretch->has_gaps = true;
}

static void after_survey(struct job *job)
{
	struct history *history = end_job(job);

	if (history->fault) {
		note_failure(history);
	} else {
		for_each_in(stretch, &history->writing) {
			if (!stretch->has_gaps)
				find_gaps(history, stretch);
			append(&history->runs, stretch->period);
		}
		for (size_t i = 0; !history->has_surveyed && i < history->names.count; i++)
			history->calls->remembered(history->names.items[i], history->context);
		history->has_surveyed = true;
	}
	periods_free(&history->runs);
	strings_free(&history->names);
	advance(history);
}

static void write_in_thread(struct job *job)
{
	struct history *history = history_of(job);

	history->fault =
		store_write(&history->store, history->writing.items, history->writing.count);
	/* On a full disk, pruning may make room. If it fails, it is tried tomorrow. */
	if (history->prune_days)
		free(store_prune(&history->store, history->job_time, history->prune_days));
}

static void after_write(struct job *job)
{
	bool was_slow = !history_of(job)->slow_alarm.is_set;
	struct history *history = end_job(job);

	if (history->fault) {
		note_failure(history);
	} else {
		stretches_free(&history->writing);
		/* What has gathered during the trouble is written next. */
		history->is_due = history->is_failing || history->is_awaited ||
				  (history->stopped && !history->has_last_write);
		history->has_warned &= was_slow;
		history->is_failing = false;
		write_within(history, HEARTBEAT_MS);
	}
	advance(history);
}

static void take_waiting(struct history *history)
{
	present(history)->period.end = MAX(wall_clock_seconds(), present(history)->period.start);
	history->writing = history->waiting;
	history->waiting = (struct stretches){};
	history->waiting_changes = 0;
	history->is_awaited = false;
	history->has_last_write = history->stopped;
	begin_stretch(history, false);
	alarm_cancel(&history->write_alarm);
}

static void start_writing(struct history *history)
{
	if (!history->writing.count)
		take_waiting(history);
	for_each_in(stretch, &history->writing) {
		if (!stretch->has_gaps) {
			start_job(history, survey_in_thread, after_survey);
			return;
		}
	}
	history->job_time = wall_clock_seconds();
	history->prune_days = loop_now_ms() >= history->prune_due_ms ? history->keep_days : 0;
	if (history->prune_days)
		history->prune_due_ms = loop_now_ms() + PRUNE_EVERY_MS;
	start_job(history, write_in_thread, after_write);
}

static void query_in_thread(struct job *job)
{
	struct history *history = history_of(job);

	store_open(&history->store);
	history->query->read(history->query, &history->store, history->job_time);
	history->fault = store_outcome(&history->store);
}

static void after_query(struct job *job)
{
	struct history *history = end_job(job);

	history->query->done(history->query, history->fault);
	advance(history);
}

static bool has_news(struct history *history)
{
	return history->waiting_changes || history->waiting.count > 1 ||
	       present(history)->begins_run;
}

static void start_query(struct history *history)
{
	history->query = history->queries;
	history->queries = history->query->next;
	history->job_time = has_news(history) || history->writing.count ? 0 : wall_clock_seconds();
	start_job(history, query_in_thread, after_query);
}

static void advance(struct history *history)
{
	void (*stopped)(void *context) = history->stopped;

	if (history->is_busy)
		return;
	free(history->fault);
	history->fault = NULL;
	if (history->is_due)
		start_writing(history);
	else if (stopped)
		stopped(history->context);
	else if (history->queries)
		start_query(history);
}

void history_ask(struct history *history, struct history_query *query)
{
	struct history_query **last = &history->queries;

	while (*last)
		last = &(*last)->next;
	*last = query;
	query->next = NULL;
	history->is_awaited = has_news(history);
	history->is_due |= history->is_awaited && !history->is_failing;
	advance(history);
}

static void write_now(struct alarm *alarm)
{
	struct history *history = container_of(alarm, struct history, write_alarm);

	/* This may break the run, which must come before its end is noted. */
	wall_clock_check();
	if (history->is_busy)
		write_within(history, GATHER_MS);
	else
		history->is_due = true;
	advance(history);
}

static void note_slowness(struct alarm *alarm)
{
	warn_once(container_of(alarm, struct history, slow_alarm), "the disk is slow to answer");
}

void history_stop(struct history *history, void (*stopped)(void *context))
{
	history->stopped = stopped;
	history->is_due = true;
	advance(history);
}

struct history *history_start(const char *directory, const struct history_calls *calls,
			      void *context)
{
	struct history *history = must(malloc(sizeof(*history)));

	*history = (struct history){ calls, context, .write_alarm.ring = write_now,
				     .slow_alarm.ring = note_slowness,
				     .store.path = text_of("%s/history.db", directory) };
	begin_stretch(history, true);
	write_soon(history);
	return history;
}
