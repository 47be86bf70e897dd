// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/controllers/request.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "lgdisplayd/controllers/errands.h"

static void note_verdict(struct request *request, enum verdict verdict)
{
	request->verdict = MAX(request->verdict, verdict);
}

static void note_value(struct request *request, const char *value)
{
	free(request->value);
	request->value = copy_of(value);
	note_verdict(request, value ? VERDICT_DONE : VERDICT_NOT_NOW);
}

static void clear(struct request *request)
{
	alarm_cancel(&request->deadline);
	free(request->sets.items);
	free(request->value);
	*request = (struct request){ request->done, request->origin };
}

static void conclude(struct request *request)
{
	char *value __free(memory) = copy_of(request->value);
	enum verdict verdict = request->verdict;

	clear(request);
	request->done(request, verdict, value);
}

static enum verdict verdict_of(const struct errand *errand, const struct result *result)
{
	if (!result->error)
		return VERDICT_DONE;
	if (errand->served->set->is_missing)
		return VERDICT_MISSING;
	if (!is_on_or_warming(served_phase(errand->served)))
		return VERDICT_NOT_NOW;
	return result->reason == REASON_BUSY ? VERDICT_BUSY : VERDICT_FAILED;
}

static void on_done(void *asker, const struct errand *errand, const struct result *result)
{
	struct request *request = asker;

	if (!errand->value && result->value)
		note_value(request, result->value);
	note_verdict(request, verdict_of(errand, result));
	if (!--request->waiting && request->is_complete)
		conclude(request);
}

static void add_errand(struct request *request, struct served *served, const char *file,
		       const char *value, void *asker)
{
	errand_add(&(struct errand){ .file = (char *)file,
				     .value = (char *)value,
				     .origin = (char *)request->origin,
				     .asker = asker,
				     .done = on_done,
				     .served = served });
}

static void ask(struct request *request, struct served *served, const char *file, const char *value)
{
	append(&request->sets, served);
	request->waiting++;
	add_errand(request, served, file, value, request);
}

void request_read(struct request *request, struct served *served, const char *file)
{
	if (!served_is_spared(served, file))
		ask(request, served, file, NULL);
	else if (served->set->is_missing)
		note_verdict(request, VERDICT_MISSING);
	else if (served_phase(served) == PHASE_WARMING)
		note_value(request, served_promise(served, file));
	else
		note_value(request, served_value(served, file));
}

/* A request of its own holds the write, in case that is refused before it can be promised. */
static void promise(struct request *request, struct served *served, const char *file,
		    const char *value)
{
	struct request brief = { .waiting = 1 };

	add_errand(request, served, file, value, &brief);
	if (brief.waiting)
		brief.verdict = errands_abandon(served, &brief, true) ? VERDICT_DONE : VERDICT_BUSY;
	note_verdict(request, brief.verdict);
}

void request_write(struct request *request, struct served *served, const char *file,
		   const char *value)
{
	struct result check __free(result) = check_write(served->set, file, value);
	enum phase phase = served_phase(served);
	bool is_power = !strcmp(file, "power"), is_power_on = is_power && !strcmp(value, "on");

	request->switches_power |= is_power;
	if (!check.error)
		check = check_limit(served->set, file, value);
	if (check.error)
		note_verdict(request, served->set->is_missing ? VERDICT_MISSING : VERDICT_FAILED);
	else if (is_power && is_power_on == is_on_or_warming(phase) &&
		 !strcmp(served_promise(served, file) ?: "", value))
		note_verdict(request, VERDICT_DONE);
	else if (is_power_on || phase == PHASE_WARMING || (is_power && phase == PHASE_STANDBY))
		promise(request, served, file, value);
	else
		ask(request, served, file, value);
}

static void on_deadline(struct alarm *alarm)
{
	struct request *request = container_of(alarm, struct request, deadline);

	for_each_in(item, &request->sets) {
		struct served *served = *item;
		bool was_writing = errands_have(served, request);
		bool may_promise =
			request->switches_power || is_on_or_warming(served_phase(served));
		bool is_promised = errands_abandon(served, request, may_promise);

		if (was_writing && may_promise)
			note_verdict(request, is_promised ? VERDICT_DONE : VERDICT_BUSY);
		else
			note_verdict(request, VERDICT_NOT_NOW);
	}
	conclude(request);
}

void request_wait(struct request *request, bool has_deadline)
{
	request->is_complete = true;
	request->deadline.ring = on_deadline;
	if (!request->waiting)
		conclude(request);
	else if (has_deadline)
		alarm_set(&request->deadline, ANSWER_WITHIN_MS);
}

void request_cancel(struct request *request)
{
	for_each_in(served, &request->sets)
		errands_abandon(*served, request, false);
	clear(request);
}
