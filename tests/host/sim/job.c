// SPDX-License-Identifier: GPL-2.0-only
/* Starts the driver's calls on the simulated machine, as device/calls.c does in the kernel. */

#include "sim/job.h"

#include <err.h>

#include "sim/machine.h"
#include "sim/trace.h"

static void job_ended(struct lg_call *call)
{
	struct job *job = call->owner;

	trace(machine.now, "} %s: %s", job->name,
	      call->result ? strerrorname_np(-call->result) : "ok");
	free(job->probes);
	job->probes = NULL;
	job->running = false;
	if (job->ended)
		job->ended(job);
}

static void job_begin(struct job *job, const struct lg_display *display, const char *verb,
		      const char *file, const char *text)
{
	*job = (struct job){ .ended = job->ended, .running = true };
	memset(&job->call, 0, offsetof(struct job, probes) - offsetof(struct job, call));
	job->call.ended = job_ended;
	job->call.owner = job;
	if (tracing)
		snprintf(job->name, sizeof(job->name), "%s set%02u/%s %s", verb,
			 display ? display->lane->id : 0, file, text);
	trace(machine.now, "{ %s", job->name);
	machine_lock();
}

void job_read(struct job *job, struct lg_display *display, const char *file)
{
	job_begin(job, display, "read", file, "");
	if (!strcmp(file, "fault"))
		lg_read_start_faults(&job->read, display);
	else
		lg_read_start(&job->read, lg_display_reading(display, file));
	machine_unlock();
}

void job_write(struct job *job, struct lg_display *display, const char *file, const char *text)
{
	const struct lg_command *command = lg_profile_command(display->profile, file);
	struct lg_value value = { .kind = LG_VALUE_ABSOLUTE };
	size_t len = strlen(text);

	if (command ? lg_value_parse(command, display->profile->family, text, len, &value) :
		      lg_value_parse_raw(text, len, &value.message))
		errx(1, "\"%s\" is no value of %s", text, file);

	job_begin(job, display, "write", file, text);
	lg_write_start(&job->write, display, command, &value);
	machine_unlock();
}

void job_scan(struct job *job, unsigned int first, unsigned int last)
{
	size_t count = last - first + 1;

	job_begin(job, NULL, "start", "scan", "");
	for (unsigned int id = first; id <= last; id++)
		machine_lane(id);
	job->probes = must(calloc(count, sizeof(*job->probes)));
	lg_scan_start(&job->scan, &machine.chain, job->probes, first, count);
	machine_unlock();
}

void job_interrupt(struct job *job)
{
	machine_lock();
	lg_call_abandon(&job->call, job->call.irrevocable ? -ECANCELED : -EINTR);
	machine_unlock();
}
