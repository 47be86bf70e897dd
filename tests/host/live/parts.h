/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the simulated back end tell one another. They are apart because the programs
 * and the simulation each have a struct set and a struct job of their own.
 */
#ifndef LIVE_PARTS_H
#define LIVE_PARTS_H

#include <stdbool.h>

/* loop.c: lets a job sleep, as it would in the kernel, for as long as *@is_running. */
void sleep_in_driver(const bool *is_running);

/* backend.c */
int id_of_attached(const char *name); /* or -1 */
/* @value is NULL if only poll() is woken. The library hears of it when the loop next runs. */
void queue_change(unsigned int id, const char *file, const char *value);
bool deliver_event(void); /* false if there was none */
void forget_program(void);

/* driver.c */
long long clock_ns(void);
void step_until(long long ns); /* or until the driver's next event */
void declare_set(unsigned int id, const char *profile);
void delete_set(unsigned int id);

#endif
