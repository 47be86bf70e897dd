/* SPDX-License-Identifier: GPL-2.0-only */
/* A job: a user's read, write or scan on the simulated machine. */
#ifndef SIM_JOB_H
#define SIM_JOB_H

#include "display/read.h"
#include "display/scan.h"
#include "display/write.h"

struct job {
	/* Optional. Set it before the job starts. */
	void (*ended)(struct job *job);

	union {
		struct lg_call call;
		struct lg_read read;
		struct lg_write write;
		struct lg_scan scan;
	};
	struct lg_probe *probes;
	bool running;
	/* For the trace. */
	char name[48];
};

/* @file may be "fault". */
void job_read(struct job *job, struct lg_display *display, const char *file);
/* @file may be "raw". The text must be a valid value. */
void job_write(struct job *job, struct lg_display *display, const char *file, const char *text);
void job_scan(struct job *job, unsigned int first, unsigned int last);
/* Ends the job early, as a signal ends a system call. */
void job_interrupt(struct job *job);

#endif
