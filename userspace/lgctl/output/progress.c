// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/output/progress.h"

#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/at_once.h"
#include "base/message.h"

/* Work that is quicker than this shows nothing. */
#define TICK_MS 500

static struct {
	const char *activity;
	atomic_size_t done, total;
	int stop; /* an eventfd */
	bool running;
	pthread_t thread;
} progress;

static void *tick(void *unused UNUSED)
{
	struct pollfd stop = { .fd = progress.stop, .events = POLLIN };
	unsigned int ticks = 0;

	while (poll(&stop, 1, TICK_MS) <= 0) {
		char count[64] = "";

		if (progress.total)
			snprintf(count, sizeof(count), " %zu of %zu sets done,",
				 (size_t)progress.done, (size_t)progress.total);
		/* Not through stdio, whose lock a child that is forked meanwhile would inherit. */
		dprintf(STDERR_FILENO, ERASE_LINE "%s:%s %u s\r", progress.activity, count,
			++ticks * TICK_MS / 1000);
	}
	if (ticks)
		dprintf(STDERR_FILENO, ERASE_LINE);
	return NULL;
}

void progress_begin(const char *activity, size_t total)
{
	progress.activity = activity;
	progress_set(0, total);
	progress.stop = is_screen(STDERR_FILENO) ? eventfd(0, EFD_CLOEXEC) : -1;
	progress.running =
		progress.stop >= 0 && !pthread_create(&progress.thread, NULL, tick, NULL);
	set_progress_shown(progress.running);
}

void progress_step(void)
{
	progress.done++;
}

void progress_set(size_t done, size_t total)
{
	progress.done = done;
	progress.total = total;
}

void progress_end(void)
{
	if (progress.running && !eventfd_write(progress.stop, 1))
		pthread_join(progress.thread, NULL);
	if (progress.stop >= 0)
		close(progress.stop);
	set_progress_shown(false);
}

struct filling {
	const struct sheet *sheet;
	row_job *job;
	void *context;
};

static void fill_row(size_t index, void *shared)
{
	const struct filling *filling = shared;
	const struct set *set = &filling->sheet->sets->items[index];

	filling->job(set, row_of(filling->sheet, set), filling->context);
	progress_step();
}

void fill_rows(const struct sheet *sheet, const char *activity, row_job *job, void *context)
{
	struct filling filling = { sheet, job, context };

	progress_begin(activity, sheet->sets->count);
	do_at_once(sheet->sets->count, fill_row, &filling);
	progress_end();
}
