// SPDX-License-Identifier: GPL-2.0-only
#include "base/loop.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "base/at_once.h"
#include "base/message.h"
#include "base/service.h"

#define ALARM_ACCURACY_US 1000
/* Starting a thread for each job would add to the time of every command. */
#define SPARE_THREADS 4

static sd_event *loop;
static void (*signal_calls[NSIG])(void);
/* Pipes that carry the addresses of jobs to the threads, and back. */
static int waiting_jobs[2], finished_jobs[2];
static int idle_threads; /* negative while jobs wait for a thread */

long long loop_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int on_time(sd_event_source *source UNUSED, uint64_t time UNUSED, void *context)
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

static int on_ready(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events, void *context)
{
	struct watch *watch = context;

	watch->ready(watch, events);
	return 0;
}

void watch_set(struct watch *watch, int fd, unsigned int events)
{
	if (watch->source && sd_event_source_get_io_fd(watch->source) == fd) {
		sd_event_source_set_io_events(watch->source, events);
		return;
	}
	watch_cancel(watch);
	sd_event_add_io(loop, &watch->source, fd, events, on_ready, watch);
	sd_event_source_set_priority(must(watch->source), SD_EVENT_PRIORITY_IDLE);
}

void watch_cancel(struct watch *watch)
{
	watch->source = sd_event_source_disable_unref(watch->source);
}

static void send_job(int pipe_end, void *job)
{
	TEMP_FAILURE_RETRY(write(pipe_end, &job, sizeof(job)));
}

/* A thread does its first job, if it was given one, and then jobs from the pipe. NULL ends it. */
static void *do_jobs(void *next)
{
	do {
		struct job *job = next;

		if (job) {
			job->work(job);
			send_job(finished_jobs[1], job);
		}
	} while (TEMP_FAILURE_RETRY(read(waiting_jobs[0], &next, sizeof(next))) > 0 && next);
	return NULL;
}

static bool add_thread(struct job *first_job)
{
	pthread_t thread;

	return start_thread(&thread, do_jobs, first_job) && !pthread_detach(thread);
}

/* If the system allows no more threads, the job waits for one of those that there are. */
void job_start(struct job *job)
{
	if (idle_threads <= 0 && add_thread(job))
		return;
	idle_threads--;
	send_job(waiting_jobs[1], job);
}

static int on_finished(sd_event_source *source UNUSED, int fd, uint32_t events UNUSED,
		       void *context UNUSED)
{
	void *jobs[64];
	ssize_t length = read(fd, jobs, sizeof(jobs));

	for (ssize_t i = 0; i < length / (ssize_t)sizeof(jobs[0]); i++) {
		struct job *job = jobs[i];

		if (idle_threads < SPARE_THREADS)
			idle_threads++;
		else
			send_job(waiting_jobs[1], NULL);
		job->done(job);
	}
	return 0;
}

void loop_catch(int number, void (*call)(void))
{
	signal_calls[number] = call;
}

void loop_end(void)
{
	sd_event_exit(loop, 0);
}

static int on_signal(sd_event_source *source UNUSED, const struct signalfd_siginfo *info,
		     void *context UNUSED)
{
	(signal_calls[info->ssi_signo] ?: loop_end)();
	return 0;
}

/* The signals are blocked before any thread starts, so that none interrupts a call to a set. */
static int take_signals(void)
{
	sigset_t signals = stop_signal_set();
	int error = 0;

	for (int number = 1; number < SIGRTMIN; number++) {
		if (signal_calls[number])
			sigaddset(&signals, number);
	}
	sigprocmask(SIG_BLOCK, &signals, NULL);
	for (int number = 1; number < SIGRTMIN && error >= 0; number++) {
		if (sigismember(&signals, number))
			error = sd_event_add_signal(loop, NULL, number, on_signal, NULL);
	}
	return error;
}

char *loop_begin(void)
{
	bool has_pipes = !pipe2(waiting_jobs, O_CLOEXEC) && !pipe2(finished_jobs, O_CLOEXEC);
	int error = has_pipes ? sd_event_default(&loop) : -errno;

	if (error >= 0)
		error = take_signals();
	if (error >= 0 && !add_thread(NULL))
		error = -EAGAIN;
	idle_threads = 1;
	if (error >= 0)
		error = sd_event_add_io(loop, NULL, finished_jobs[0], EPOLLIN, on_finished, NULL);
	return error < 0 ? text_of("cannot make an event loop: %s", strerror(-error)) : NULL;
}

char *loop_run(void)
{
	int error = stop_requested() ? 0 : sd_event_loop(loop);

	return error < 0 ? text_of("the event loop failed: %s", strerror(-error)) : NULL;
}
