/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A daemon's one event loop, which is sd-event's default: waiting for a time, a descriptor, or a
 * call that blocks. Only a job's work() runs outside the loop, so nothing needs a lock. Host tests
 * link another implementation, in virtual time.
 */
#ifndef BASE_LOOP_H
#define BASE_LOOP_H

#include <stdbool.h>

#include "shim/list_shim.h" /* container_of(), to find the owner of an alarm or a job */

/* Starts out as all zeroes but for @ring. */
struct alarm {
	void (*ring)(struct alarm *alarm);
	bool is_set;
	struct sd_event_source *source;
};

/* Replaces any earlier time. An alarm of 0 ms rings after the input that is waiting. */
void alarm_set(struct alarm *alarm, unsigned int ms);
void alarm_cancel(struct alarm *alarm);

/* Waits for a descriptor. Starts out as all zeroes but for @ready. */
struct watch {
	void (*ready)(struct watch *watch, unsigned int events);
	struct sd_event_source *source;
};

/*
 * @events are as for poll(), and replace earlier ones. Cancel a watch before its descriptor is
 * closed. Watches take turns, and come after all alarms and jobs, so no flood can hold those up.
 */
void watch_set(struct watch *watch, int fd, unsigned int events);
void watch_cancel(struct watch *watch);

struct job {
	void (*work)(struct job *job); /* in another thread, beside all other jobs */
	void (*done)(struct job *job); /* afterwards, in the loop */
};

void job_start(struct job *job);

/* Milliseconds by the clock of the alarms. It goes on while the machine sleeps. */
long long loop_now_ms(void);

/* Each returns a fault or NULL. The loop runs until a stop signal: see base/service.h. */
char *loop_begin(void);
char *loop_run(void);

/*
 * Makes the call at this signal, which then no longer stops the loop. Call it before
 * loop_begin().
 */
void loop_catch(int number, void (*call)(void));
void loop_end(void);

#endif
