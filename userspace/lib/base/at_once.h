/* SPDX-License-Identifier: GPL-2.0-only */
/* A call to a set blocks until it has answered, so each set gets a thread. */
#ifndef BASE_AT_ONCE_H
#define BASE_AT_ONCE_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* With a small stack. False if the system allows no more threads. */
bool start_thread(pthread_t *thread, void *(*run)(void *context), void *context);

/*
 * Does the job for each index below @count, side by side, and returns when all are done. Once
 * stop_requested() is true, any system call that a job waits in fails with EINTR.
 */
void do_at_once(size_t count, void (*job)(size_t index, void *context), void *context);

#endif
