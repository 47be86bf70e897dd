// SPDX-License-Identifier: GPL-2.0-only
/*
 * base/loop.h in virtual time. Each job has a fiber, so that it can sleep in the middle of a call.
 * They run in a fixed order, so every run of a test is the same.
 */
#include "base/loop.h"

#include <poll.h>
#include <stdlib.h>

#include "base/message.h"
#include "live/fiber.h"
#include "live/parts.h"
#include "live/world.h"

#define NS_PER_MS 1000000LL

struct timer {
	struct alarm *alarm;
	long long ns;
	struct list_head place;
};

struct watched {
	struct watch *watch;
	struct pollfd wish;
	struct list_head place;
};

struct worker {
	struct job *job;
	struct fiber *fiber;
	bool is_orphan; /* its program has been killed */
	const bool *sleeps_while; /* NULL once the work is done */
	struct list_head place;
};

static struct list_head timers = { &timers, &timers }, workers = { &workers, &workers };
static struct list_head watches = { &watches, &watches };
static struct worker *current; /* NULL while the loop runs */
static unsigned int worker_count;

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

void watch_cancel(struct watch *watch)
{
	struct watched *watched = (struct watched *)watch->source;

	if (watched)
		list_del(&watched->place);
	free(watched);
	watch->source = NULL;
}

void watch_set(struct watch *watch, int fd, unsigned int events)
{
	struct watched *watched = must(malloc(sizeof(*watched)));

	watch_cancel(watch);
	*watched = (struct watched){ watch, { fd, events } };
	list_add_tail(&watched->place, &watches);
	watch->source = (struct sd_event_source *)watched;
}

/* The descriptors are real ones. One that has had its turn goes to the end of the line. */
static bool serve_a_watch(void)
{
	struct watched *watched;

	list_for_each_entry(watched, &watches, place) {
		if (poll(&watched->wish, 1, 0) <= 0)
			continue;
		list_del(&watched->place);
		list_add_tail(&watched->place, &watches);
		watched->watch->ready(watched->watch, watched->wish.revents);
		return true;
	}
	return false;
}

void sleep_in_driver(const bool *is_running)
{
	struct worker *self = current;

	if (!self)
		die("the loop has made a call that can block");
	self->sleeps_while = is_running;
	fiber_yield(self->fiber);
}

static void work(void *context)
{
	struct worker *self = context;

	self->job->work(self->job);
	self->sleeps_while = NULL;
}

static void run_worker(struct worker *worker)
{
	current = worker;
	fiber_resume(worker->fiber);
	current = NULL;
}

void job_start(struct job *job)
{
	struct worker *worker = must(calloc(1, sizeof(*worker)));

	worker->job = job;
	worker->fiber = fiber_new(work, worker);
	list_add_tail(&worker->place, &workers);
	if (++worker_count > world.most_calls_at_once)
		world.most_calls_at_once = worker_count;
	run_worker(worker);
}

static void finish_worker(struct worker *worker)
{
	struct job *job = worker->is_orphan ? NULL : worker->job;

	fiber_free(worker->fiber);
	list_del(&worker->place);
	worker_count--;
	free(worker);
	if (job)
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
		return serve_a_watch();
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

void let_calls_return(void)
{
	struct worker *worker;

	list_for_each_entry(worker, &workers, place) {
		while (worker->sleeps_while) {
			if (*worker->sleeps_while)
				step_until(clock_ns() + 100 * NS_PER_MS);
			else
				run_worker(worker);
		}
	}
}

bool world_is_idle(void)
{
	return list_empty(&timers) && list_empty(&workers);
}

void kill_program(void)
{
	struct timer *timer, *next;
	struct worker *worker;

	list_for_each_entry_safe(timer, next, &timers, place) {
		timer->alarm->is_set = false;
		free(timer);
	}
	INIT_LIST_HEAD(&timers);
	while (!list_empty(&watches))
		watch_cancel(container_of(watches.next, struct watched, place)->watch);
	list_for_each_entry(worker, &workers, place)
		worker->is_orphan = true;
	forget_program();
}
