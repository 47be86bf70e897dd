// SPDX-License-Identifier: GPL-2.0-only
/* The files, calls and clock of rig/rig.h, in virtual time. */

#include "display/limit.h"
#include "display/state.h"
#include "sim/job.h"
#include "sim/rig.h"

#define CALLS_MAX 256
#define SCRIPTS_MAX 32

struct file_call {
	struct call call;
	struct job job;
	bool is_read;
};

struct script_state {
	char path[64];
	char values[128];
	const char *next_value;
	unsigned int pause_ms;
	struct file_call current;
};

static struct file_call calls[CALLS_MAX];
static struct script_state scripts[SCRIPTS_MAX];
static size_t call_count, script_count;

double now_ms(void)
{
	return (double)machine.now / MILLISECOND;
}

static void note_result(struct job *job)
{
	struct file_call *made = container_of(job, struct file_call, job);
	const char *success = made->is_read ? job->read.text : "ok";

	strscpy(made->call.result, job->call.result ? error_name(-job->call.result) : success,
		sizeof(made->call.result));
	made->call.ended = true;
	made->call.ended_ms = now_ms();
}

/* Takes "setNN/FILE" apart. */
static struct lg_display *display_of(const char *path, const char **file)
{
	char *end;
	struct lg_display *display = machine.displays[strtoul(path + strlen("set"), &end, 10)];

	if (!display || *end != '/')
		die("the simulated machine has no %s", path);
	*file = end + 1;
	return display;
}

static void start(struct file_call *made, const char *path, const char *value)
{
	struct lg_display *display;
	const char *file;

	*made = (struct file_call){ .job.ended = note_result, .is_read = !value };
	if (value && !strcmp(path, "port/scan")) {
		const char *last = strchr(value, '-');

		job_scan(&made->job, strtoul(value, NULL, 10),
			 strtoul(last ? last + 1 : value, NULL, 10));
		return;
	}

	display = display_of(path, &file);
	if (value)
		job_write(&made->job, display, file, value);
	else
		job_read(&made->job, display, file);
}

struct call *call_start(const char *path, const char *value)
{
	if (call_count == CALLS_MAX)
		die("too many calls");
	start(&calls[call_count], path, value);
	return &calls[call_count++].call;
}

struct call *call_blocked(const char *path, const char *value)
{
	struct call *call = call_start(path, value);

	if (call->ended)
		die("%s did not block", path);
	sleep_ms(1);
	return call;
}

const char *call_result(struct call *call)
{
	ktime_t give_up = machine.now + 3600 * SECOND;

	while (!call->ended) {
		if (machine.now >= give_up)
			die("a call has not ended in an hour");
		rig_step(give_up);
	}
	return text("%s", call->result);
}

void call_interrupt(struct call *call)
{
	job_interrupt(&container_of(call, struct file_call, call)->job);
}

static const char *call_and_wait(const char *path, const char *value)
{
	struct file_call made;

	start(&made, path, value);
	return call_result(&made.call);
}

static const char *scan_result(void)
{
	const char *found = "";

	for (unsigned int id = 1; id <= LG_ID_MAX; id++) {
		if (machine.chain.scanned[id])
			found = text("%s%s%u", found, *found ? " " : "", id);
	}
	return found;
}

const char *get(const char *path)
{
	const char *file;

	if (!strcmp(path, "port/scan"))
		return scan_result();
	if (strstr(path, "/link"))
		return lg_display_link_name(display_of(path, &file));
	return call_and_wait(path, NULL);
}

static void set_watch(struct lg_display *display, const char *list)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++)
		lg_display_watch(display, reading->command->name,
				 in_list(list, reading->command->name));
	lg_display_watch(display, "fault", in_list(list, "fault"));
}

static void set_silent_standby(struct lg_display *display, const char *value)
{
	lg_display_set_silent_standby(display, !strcmp(value, "on"));
}

static void set_warmup_ms(struct lg_display *display, const char *value)
{
	lg_display_set_warmup_ms(display, strtoul(value, NULL, 10));
}

static void set_volume_max(struct lg_display *display, const char *value)
{
	lg_display_set_limit(display, LG_LIMIT_VOLUME, strtoul(value, NULL, 10));
}

static void set_temperature_max(struct lg_display *display, const char *value)
{
	lg_display_set_limit(display, LG_LIMIT_TEMPERATURE, strtoul(value, NULL, 10));
}

const char *put(const char *path, const char *value)
{
	static const struct {
		const char *file;
		void (*store)(struct lg_display *display, const char *value);
	} settings[] = {
		{ "/watch", set_watch },
		{ "/silent_standby", set_silent_standby },
		{ "/warmup_ms", set_warmup_ms },
		{ "/volume_max", set_volume_max },
		{ "/temperature_max", set_temperature_max },
	};
	const char *file;

	for_each_item(entry, settings) {
		if (!strstr(path, entry->file))
			continue;
		machine_lock();
		entry->store(display_of(path, &file), value);
		machine_unlock();
		return "ok";
	}
	return call_and_wait(path, value);
}

bool becomes(const char *path, const char *value)
{
	path = strdupa(path);
	return EVENTUALLY(!strcmp(get(path), value));
}

static void script_call(struct script_state *script)
{
	size_t len = strcspn(script->next_value, " ");

	start(&script->current, script->path, len ? strndupa(script->next_value, len) : NULL);
	script->next_value =
		script->next_value[len] ? script->next_value + len + 1 : script->values;
}

void repeat(const char *path, const char *values, unsigned int pause_ms)
{
	struct script_state *script = &scripts[script_count++];

	strscpy(script->path, path, sizeof(script->path));
	strscpy(script->values, values ?: "", sizeof(script->values));
	script->next_value = script->values;
	script->pause_ms = pause_ms;
	script_call(script);
}

void scripts_end(void)
{
	script_count = 0;
}

/* A process needs a moment between two calls. */
static ktime_t script_due(const struct script_state *script)
{
	const struct call *call = &script->current.call;

	return call->ended ? (ktime_t)((call->ended_ms + script->pause_ms + 0.1) * MILLISECOND) :
			     NEVER;
}

void rig_step(ktime_t limit)
{
	for (size_t i = 0; i < script_count; i++)
		limit = min(limit, script_due(&scripts[i]));
	machine_step(limit);
	for (size_t i = 0; i < script_count; i++) {
		if (script_due(&scripts[i]) <= machine.now)
			script_call(&scripts[i]);
	}
}

void sleep_ms(unsigned int ms)
{
	ktime_t until = machine.now + ms * MILLISECOND;

	while (machine.now < until)
		rig_step(until);
}
