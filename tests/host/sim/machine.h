/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A machine in virtual time. It does for the driver's pure layers what device/engine.c does in
 * the kernel, and has lgsim's sets at the far end of its line.
 */
#ifndef SIM_MACHINE_H
#define SIM_MACHINE_H

#include "display/chain.h"
#include "display/display.h"
#include "display/reading.h"
#include "lgsim/wire.h"

/* Hooks through which a test shapes the machine and watches it. All are optional. */
struct machine_habits {
	/* How late the timer runs, and how long input waits in the tty. */
	ktime_t (*timer_delay)(void);
	ktime_t (*input_delay)(void);
	/* Does what is due outside the machine, and returns when to be called again. */
	ktime_t (*outside)(void);
	/* Stands in for a uevent. */
	void (*announce)(unsigned int id, const char *file, const char *value);
	/* Stands in for waking poll() on a file. */
	void (*changed)(unsigned int id, const char *file);
	/* Stands in for a tracepoint: a verdict, "garbage", or such as "off>waking:on_sent". */
	void (*explain)(const char *word);
};

struct machine {
	struct machine_habits habits;
	unsigned int baud;
	ktime_t now;
	/* How long it has been stopped, in all. */
	ktime_t stopped;
	unsigned long timer_runs;
	struct lg_chain chain;
	/* By Set ID; NULL where none is declared. */
	struct lg_display *displays[LG_ID_MAX + 1];

	ktime_t timer_at;
	ktime_t timer_due;
	struct bytes input;
	ktime_t input_due;
};

extern struct machine machine;

void machine_start(unsigned int baud, struct machine_habits habits);
/* Also removes lgsim's sets. */
void machine_end(void);

/* Call these before and after anything that touches the chain. Together they make one event. */
void machine_lock(void);
void machine_unlock(void);

struct lg_lane *machine_lane(unsigned int id);
struct lg_display *machine_add_set(unsigned int id, const char *profile);
void machine_remove_set(unsigned int id);

/* Bytes reach the tty. */
void machine_receive(const struct bytes *bytes);
/* The line has room again. */
void machine_wake(void);

/* Runs the next event of the machine, or moves the clock to @limit if that comes first. */
void machine_step(ktime_t limit);
void machine_run_for(ktime_t span);
/* Freezes the machine, while the sets carry on. This may be called in the middle of an event. */
void machine_stop_for(ktime_t span);

/* A clock that stands still while the machine is stopped. */
static inline ktime_t machine_running_time(void)
{
	return machine.now - machine.stopped;
}

#endif
