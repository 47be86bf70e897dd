// SPDX-License-Identifier: GPL-2.0-only
#include "base/at_once.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/message.h"
#include "base/service.h"

/* With the usual 8 MiB, a thousand threads would not fit in a 32-bit process. */
#define STACK_BYTES (256 << 10)
#define LOOK_EVERY_NS 100000000
#define INTERRUPT_EVERY_NS 2000000

bool start_thread(pthread_t *thread, void *(*run)(void *context), void *context)
{
	pthread_attr_t attributes;
	int error;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_BYTES);
	error = pthread_create(thread, &attributes, run, context);
	pthread_attr_destroy(&attributes);
	return !error;
}

struct work {
	void (*job)(size_t index, void *context);
	void *context;
	size_t count;
	atomic_size_t next;
};

static void *take_jobs(void *shared)
{
	struct work *work = shared;
	size_t index;

	while ((index = atomic_fetch_add(&work->next, 1)) < work->count)
		work->job(index, work->context);
	return NULL;
}

static void do_nothing(int number UNUSED)
{
}

/* The signal is repeated, since the thread may have been just about to wait. */
static void join_or_interrupt(pthread_t thread)
{
	struct timespec until;

	do {
		if (stop_requested()) {
			sigaction(SIGURG, &(struct sigaction){ .sa_handler = do_nothing }, NULL);
			pthread_kill(thread, SIGURG);
		}
		clock_gettime(CLOCK_MONOTONIC, &until);
		until.tv_nsec += stop_requested() ? INTERRUPT_EVERY_NS : LOOK_EVERY_NS;
		until.tv_sec += until.tv_nsec / 1000000000;
		until.tv_nsec %= 1000000000;
	} while (pthread_clockjoin_np(thread, NULL, CLOCK_MONOTONIC, &until));
}

void do_at_once(size_t count, void (*job)(size_t index, void *context), void *context)
{
	struct work work = { .job = job, .context = context, .count = count };
	pthread_t *threads = must(calloc(count + 1, sizeof(*threads)));
	size_t started = 0;

	/* Each job has a file open. */
	raise_file_limit();
	/* If the system allows no more threads, those that there are share the rest. */
	while (started < count && atomic_load(&work.next) < count &&
	       start_thread(&threads[started], take_jobs, &work))
		started++;
	if (!started)
		take_jobs(&work);
	while (started)
		join_or_interrupt(threads[--started]);
	free(threads);
}
