/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A function that can stop in the middle, and go on later. fiber_threads.c suits the sanitizers.
 * fiber_contexts.c is many times faster, for long runs.
 */
#ifndef LIVE_FIBER_H
#define LIVE_FIBER_H

struct fiber;

/* It does not run until it is resumed. */
struct fiber *fiber_new(void (*run)(void *context), void *context);
/* Returns when it yields or ends. */
void fiber_resume(struct fiber *fiber);
void fiber_yield(struct fiber *fiber);
/* After it has ended. */
void fiber_free(struct fiber *fiber);

#endif
