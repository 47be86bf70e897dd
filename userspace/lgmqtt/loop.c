// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/loop.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "common/message.h"
#include "sets/at_once.h"

#define ALARM_ACCURACY_US 1000
#define THREAD_RETRY_MS 100

static sd_event *loop;
/* Each thread writes the address of its job here as it ends. */
static int finished_jobs[2];

long long loop_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int on_time(sd_event_source *source __attribute__((unused)),
		   uint64_t time __attribute__((unused)), void *context)
{
	struct alarm *alarm = context;

	alarm_cancel(alarm);
	alarm->ring(alarm);
	return 0;
}

void alarm_set(struct alarm *alarm, unsigned int ms)
{
	alarm_cancel(alarm);
	sd_event_add_time(loop, &alarm->source, CLOCK_BOOTTIME, (loop_now_ms() + ms) * 1000,
			  ALARM_ACCURACY_US, on_time, alarm);
	sd_event_source_set_priority(must(alarm->source), SD_EVENT_PRIORITY_NORMAL + !ms);
	alarm->is_set = true;
}

void alarm_cancel(struct alarm *alarm)
{
	alarm->source = sd_event_source_disable_unref(alarm->source);
	alarm->is_set = false;
}

static void *run_job(void *context)
{
	struct job *job = context;

	job->work(job);
	TEMP_FAILURE_RETRY(write(finished_jobs[1], &context, sizeof(context)));
	return NULL;
}

struct postponed_job {
	struct alarm alarm;
	struct job *job;
};

static void start_postponed(struct alarm *alarm)
{
	struct postponed_job *postponed = OWNER_OF(alarm, struct postponed_job, alarm);

	job_start(postponed->job);
	free(postponed);
}

void job_start(struct job *job)
{
	struct postponed_job *postponed;
	pthread_t thread;

	if (start_thread(&thread, run_job, job)) {
		pthread_detach(thread);
		return;
	}
	/* The system allows no more threads until some of ours have ended. */
	postponed = must(malloc(sizeof(*postponed)));
	*postponed = (struct postponed_job){ { .ring = start_postponed }, job };
	alarm_set(&postponed->alarm, THREAD_RETRY_MS);
}

static int on_finished(sd_event_source *source __attribute__((unused)), int fd,
		       uint32_t events __attribute__((unused)),
		       void *context __attribute__((unused)))
{
	void *jobs[64];
	ssize_t length = read(fd, jobs, sizeof(jobs));

	for (ssize_t i = 0; i < length / (ssize_t)sizeof(jobs[0]); i++) {
		struct job *job = jobs[i];

		job->done(job);
	}
	return 0;
}

sd_event *loop_begin(void)
{
	int error = pipe2(finished_jobs, O_CLOEXEC) ? -errno : sd_event_default(&loop);

	if (error >= 0)
		error = sd_event_add_io(loop, NULL, finished_jobs[0], EPOLLIN, on_finished, NULL);
	if (error >= 0)
		return loop;
	say_at(LOG_ERR, "cannot make an event loop: %s", strerror(-error));
	return NULL;
}
