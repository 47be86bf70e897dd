// SPDX-License-Identifier: GPL-2.0-only
/*
 * base/loop.h in virtual time. Each job has a thread, so that it can sleep in the middle of a call.
 * But only one thread runs at a time, and in a fixed order, so every run of a test is the same.
 */
#include "base/loop.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

#include "base/at_once.h"
#include "base/message.h"
#include "live/parts.h"
#include "live/world.h"

#define NS_PER_MS 1000000LL

struct timer {
	struct alarm *alarm;
	long long ns;
	struct list_head place;
};

struct worker {
	struct job *job;
	pthread_t thread;
	sem_t may_run;
	const bool *sleeps_while; /* NULL once the work is done */
	struct list_head place;
};

static struct list_head timers = { &timers, &timers }, workers = { &workers, &workers };
static struct worker *current; /* NULL while the loop runs */
static unsigned int worker_count;
static sem_t loop_may_run;

long long loop_now_ms(void)
{
	return clock_ns() / NS_PER_MS;
}

void alarm_cancel(struct alarm *alarm)
{
	struct timer *timer;

	alarm->is_set = false;
	list_for_each_entry(timer, &timers, place) {
		if (timer->alarm == alarm) {
			list_del(&timer->place);
			free(timer);
			return;
		}
	}
}

void alarm_set(struct alarm *alarm, unsigned int ms)
{
	struct timer *timer = must(malloc(sizeof(*timer))), *later;

	alarm_cancel(alarm);
	alarm->is_set = true;
	*timer = (struct timer){ alarm, clock_ns() + ms * NS_PER_MS };
	list_for_each_entry(later, &timers, place) {
		if (later->ns > timer->ns)
			break;
	}
	list_add_tail(&timer->place, &later->place);
}

static void wait_for(sem_t *turn)
{
	while (sem_wait(turn))
		;
}

void sleep_in_driver(const bool *is_running)
{
	struct worker *self = current;

	if (!self)
		die("the loop has made a call that can block");
	self->sleeps_while = is_running;
	sem_post(&loop_may_run);
	wait_for(&self->may_run);
}

static void *work(void *context)
{
	struct worker *self = context;

	wait_for(&self->may_run);
	self->job->work(self->job);
	self->sleeps_while = NULL;
	sem_post(&loop_may_run);
	return NULL;
}

static void run_worker(struct worker *worker)
{
	current = worker;
	sem_post(&worker->may_run);
	wait_for(&loop_may_run);
	current = NULL;
}

void job_start(struct job *job)
{
	struct worker *worker = must(calloc(1, sizeof(*worker)));

	worker->job = job;
	sem_init(&loop_may_run, 0, 0);
	sem_init(&worker->may_run, 0, 0);
	if (!start_thread(&worker->thread, work, worker))
		die("cannot start a thread");
	list_add_tail(&worker->place, &workers);
	if (++worker_count > world.most_calls_at_once)
		world.most_calls_at_once = worker_count;
	run_worker(worker);
}

static void finish_worker(struct worker *worker)
{
	struct job *job = worker->job;

	pthread_join(worker->thread, NULL);
	list_del(&worker->place);
	worker_count--;
	free(worker);
	job->done(job);
}

static struct timer *first_timer(void)
{
	return list_empty(&timers) ? NULL : container_of(timers.next, struct timer, place);
}

/* As in the real loop, the kernel's events come first. Returns false if nothing was due. */
static bool do_one_thing(void)
{
	struct worker *worker;
	struct alarm *alarm;

	if (deliver_event())
		return true;
	list_for_each_entry(worker, &workers, place) {
		if (!worker->sleeps_while)
			finish_worker(worker);
		else if (!*worker->sleeps_while)
			run_worker(worker);
		else
			continue;
		return true;
	}
	if (!first_timer() || first_timer()->ns > clock_ns())
		return false;
	alarm = first_timer()->alarm;
	alarm_cancel(alarm);
	alarm->ring(alarm);
	return true;
}

void pass(unsigned int ms)
{
	long long end = clock_ns() + ms * NS_PER_MS;

	for (;;) {
		if (do_one_thing())
			continue;
		if (clock_ns() >= end)
			return;
		step_until(first_timer() && first_timer()->ns < end ? first_timer()->ns : end);
	}
}

bool world_is_idle(void)
{
	return list_empty(&timers) && list_empty(&workers);
}
