// SPDX-License-Identifier: GPL-2.0-only
/* Each fiber is a thread, but only one runs at a time. */
#include <pthread.h>
#include <semaphore.h>

#include "base/at_once.h"
#include "base/message.h"
#include "live/fiber.h"
#include "rig/rig.h"

struct fiber {
	void (*run)(void *context);
	void *context;
	pthread_t thread;
	sem_t may_run, has_stopped;
};

static void wait_for(sem_t *turn)
{
	while (sem_wait(turn))
		;
}

static void *run_thread(void *context)
{
	struct fiber *fiber = context;

	wait_for(&fiber->may_run);
	fiber->run(fiber->context);
	sem_post(&fiber->has_stopped);
	return NULL;
}

struct fiber *fiber_new(void (*run)(void *context), void *context)
{
	struct fiber *fiber = must(malloc(sizeof(*fiber)));

	*fiber = (struct fiber){ run, context };
	sem_init(&fiber->may_run, 0, 0);
	sem_init(&fiber->has_stopped, 0, 0);
	if (!start_thread(&fiber->thread, run_thread, fiber))
		die("cannot start a thread");
	return fiber;
}

void fiber_resume(struct fiber *fiber)
{
	sem_post(&fiber->may_run);
	wait_for(&fiber->has_stopped);
}

void fiber_yield(struct fiber *fiber)
{
	sem_post(&fiber->has_stopped);
	wait_for(&fiber->may_run);
}

void fiber_free(struct fiber *fiber)
{
	pthread_join(fiber->thread, NULL);
	free(fiber);
}
