// SPDX-License-Identifier: GPL-2.0-only
/* Each fiber is a stack of its own in the one thread. */
#include <ucontext.h>

#include "base/message.h"
#include "live/fiber.h"

struct fiber {
	void (*run)(void *context);
	void *context;
	ucontext_t own, caller;
	char stack[96 << 10];
};

static struct fiber *resumed;

static void run_resumed(void)
{
	resumed->run(resumed->context);
}

struct fiber *fiber_new(void (*run)(void *context), void *context)
{
	struct fiber *volatile fiber = must(malloc(sizeof(*fiber)));

	fiber->run = run;
	fiber->context = context;
	getcontext(&fiber->own);
	fiber->own.uc_stack = (stack_t){ .ss_sp = fiber->stack, .ss_size = sizeof(fiber->stack) };
	fiber->own.uc_link = &fiber->caller;
	makecontext(&fiber->own, run_resumed, 0);
	return fiber;
}

void fiber_resume(struct fiber *fiber)
{
	resumed = fiber;
	swapcontext(&fiber->caller, &fiber->own);
}

void fiber_yield(struct fiber *fiber)
{
	swapcontext(&fiber->own, &fiber->caller);
}

void fiber_free(struct fiber *fiber)
{
	free(fiber);
}
