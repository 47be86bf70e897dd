// SPDX-License-Identifier: GPL-2.0-only
/* Scripts that read, write and scan, and are sometimes interrupted. */

#include "episode.h"

/*
 * These keys change nothing that is checked. Each call uses another, so its frames can be counted.
 */
#define FIRST_KEY 0x10
#define KEYS_A_CALLER 0x10

struct caller callers[CALLERS_MAX];

static int choose_value(struct caller *caller)
{
	const struct operation *operation = &caller->operation;

	if (operation->action == STEP)
		return ONE_OF(-1, 1, 5);
	if (operation->file == POWER)
		return chance(75);
	if (operation->file == KEY)
		return FIRST_KEY + (caller - callers) * KEYS_A_CALLER +
		       caller->keys_used++ % KEYS_A_CALLER;
	return (int)below(episode.highest_level + 1);
}

static bool is_possible(const struct operation *operation)
{
	const struct lg_command *command = lg_profile_command(
		machine.displays[operation->id]->profile, files[operation->file].name);

	if (!command || (operation->id == LG_BROADCAST_ID && operation->action != WRITE))
		return false;
	if (operation->action == STEP)
		return command->type == LG_TYPE_LEVEL;
	return operation->action == WRITE || lg_command_is_readable(command);
}

static void choose_operation(struct operation *operation)
{
	unsigned int last_id = operation->id;

	do {
		operation->id = last_id && chance(60) ? last_id : 1 + below(episode.set_count);
		if (episode.has_broadcasts && chance(10))
			operation->id = LG_BROADCAST_ID;
		operation->action = chance(2) ? ONE_OF(READ_FAULT, READ_FAULT, SCAN) :
						ONE_OF(READ, READ, READ, WRITE, WRITE, STEP);
		operation->file = chance(60) ? ONE_OF(CONTRAST, BACKLIGHT) : (int)below(FILES);
		if (operation->id && sets[operation->id]->family == SIGNAGE2018 && chance(60))
			operation->file = ONE_OF(GREEN_GAIN, NATURAL_SIZE, AUTO_MIN, AUTO_MAX);
	} while (!is_possible(operation));
}

static void start_write(struct caller *caller, struct lg_display *display)
{
	const struct operation *operation = &caller->operation;
	char text[16];

	if (operation->action == STEP)
		snprintf(text, sizeof(text), "%+d", operation->value);
	else if (operation->file >= ASPECT_RATIO)
		snprintf(text, sizeof(text), "0x%02x", operation->value);
	else
		snprintf(text, sizeof(text), "%d", operation->value);
	job_write(&caller->job, display, files[operation->file].name, text);
}

static void start_call(struct caller *caller)
{
	struct operation *operation = &caller->operation;
	struct lg_display *display;

	if (!chance(caller->repeats) || operation->action == SCAN || !is_possible(operation))
		choose_operation(operation);
	operation->value = choose_value(caller);
	display = machine.displays[operation->id];

	caller->next_call = NEVER;
	caller->interrupt_at =
		chance(3) ? machine.now + ms_to_ktime(below(ONE_OF(30, 3000))) : NEVER;
	if (operation->action == READ)
		caller->previous = lg_display_reading(display, files[operation->file].name)->code;
	check_begin(caller);

	if (operation->action == READ)
		job_read(&caller->job, display, files[operation->file].name);
	else if (operation->action == READ_FAULT)
		job_read(&caller->job, display, "fault");
	else if (operation->action == SCAN)
		job_scan(&caller->job, 1, episode.set_count + 2);
	else
		start_write(caller, display);
}

static void call_ended(struct job *job)
{
	struct caller *caller = container_of(job, struct caller, job);

	check_end(caller);

	episode.operations++;
	tally.operations++;
	tally.successes += !job->call.result;
	caller->interrupt_at = NEVER;
	caller->next_call = machine.now + 20000 + (ktime_t)below(caller->pause);
	/* A caller that is answered from the cache would otherwise use up the episode. */
	if (machine.now == caller->began)
		caller->next_call += ms_to_ktime(below(100));
	/* Callers come and go. */
	if (!below(300))
		caller->next_call += ms_to_ktime(below(20000));
}

void callers_start(void)
{
	for_each_caller(caller)
	{
		*caller = (struct caller){ .job.ended = call_ended, .interrupt_at = NEVER };
		caller->repeats = ONE_OF(0, 50, 99, 100);
		caller->pause = ms_to_ktime(ONE_OF(0, 0, 5, 100, 1000));
		caller->next_call = machine.now;
		choose_operation(&caller->operation);
	}
}

ktime_t callers_run(void)
{
	ktime_t due = NEVER;

	for_each_caller(caller)
	{
		if (caller->interrupt_at <= machine.now) {
			tally.interrupted++;
			job_interrupt(&caller->job);
		}
		if (caller->next_call <= machine.now)
			start_call(caller);
	}
	for_each_caller(caller) due = min(due, min(caller->next_call, caller->interrupt_at));
	return due;
}
