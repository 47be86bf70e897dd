// SPDX-License-Identifier: GPL-2.0-only
#include "live/requests.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "live/values.h"

#define MAX_WAIT_SECONDS 120

/* It has its own copy of the set, since the set may go while the thread runs. */
struct request {
	struct job job;
	struct set set;
	struct scene scene;
	char *origin;
	bool is_position; /* one absolute number, as a slider sends */
	long long since_ms;
	live_done *done;
	void *context;
	struct live_set *owner; /* NULL for a read, and once the set is gone */
	struct list_head place; /* among those that are running */
	struct result results[];
};

static struct request *make_request(const struct set *set, const struct scene *scene,
				    live_done *done, void *context)
{
	struct request *request =
		must(calloc(1, sizeof(*request) + scene->files.count * sizeof(struct result)));

	request->set = copy_set(set);
	request->scene = (struct scene){ strings_copy(&scene->files), strings_copy(&scene->values),
					 scene->goes_on };
	request->since_ms = loop_now_ms();
	request->done = done;
	request->context = context;
	return request;
}

static void report(struct request *request)
{
	if (request->done)
		request->done(&request->set, &request->scene.files, request->results,
			      request->context);
}

static void request_free(struct request *request)
{
	for (size_t i = 0; i < request->scene.files.count; i++)
		result_free(&request->results[i]);
	scene_free(&request->scene);
	set_free(&request->set);
	free(request->origin);
	free(request);
}

static void refuse(struct request *request, enum reason reason)
{
	for (size_t i = 0; i < request->scene.files.count; i++)
		request->results[i] = failure(reason, request->scene.files.items[i]);
	report(request);
	request_free(request);
}

static struct request *take_waiting(struct queue *queue, size_t index)
{
	struct request *request = queue->waiting[index];

	for (queue->count--; index < queue->count; index++)
		queue->waiting[index] = queue->waiting[index + 1];
	return request;
}

static void refuse_waiting(struct queue *queue, enum reason reason)
{
	while (queue->count)
		refuse(take_waiting(queue, 0), reason);
}

static void after_reading_back(struct live_set *set)
{
	set->queue.is_reading_back = false;
	requests_advance(set);
}

static void note_write(struct live_set *set, const char *file, const struct result *result,
		       const char *origin)
{
	struct live_set *other;

	if (values_after_write(set, file, result, after_reading_back))
		set->queue.is_reading_back = true;
	if (set->set.id || !result->value)
		return;
	list_for_each_entry(other, &set->live->sets, place) {
		if (other->set.id && !strcmp(other->set.port, set->set.port))
			values_after_broadcast(other, file, result->value, origin);
	}
}

static void after_thread(struct job *job)
{
	struct request *request = container_of(job, struct request, job);
	struct live_set *set = request->owner;

	list_del(&request->place);
	report(request);
	for (size_t i = 0; set && i < request->scene.files.count; i++)
		note_write(set, request->scene.files.items[i], &request->results[i],
			   request->origin);
	request_free(request);
	if (set) {
		set->queue.running = NULL;
		requests_advance(set);
	}
}

static void start(struct live *live, struct request *request, void (*work)(struct job *job))
{
	request->job = (struct job){ work, after_thread };
	list_add_tail(&request->place, &live->running);
	job_start(&request->job);
}

static void write_in_thread(struct job *job)
{
	struct request *request = container_of(job, struct request, job);

	scene_apply(&request->scene, &request->set, request->results);
}

static bool is_from(const struct request *request, const char *origin)
{
	return !strcmp(request->origin ?: "", origin);
}

/* The origin that has just had its turn goes to the back, so that it holds up no other. */
static struct request *take_next(struct queue *queue)
{
	for (size_t i = 0, left = queue->count; left; left--) {
		if (is_from(queue->waiting[i], queue->last_origin)) {
			struct request *request = take_waiting(queue, i);

			queue->waiting[queue->count++] = request;
		} else {
			i++;
		}
	}
	return take_waiting(queue, 0);
}

void requests_advance(struct live_set *set)
{
	struct queue *queue = &set->queue;

	while (set->is_ready && !set->live->is_stopped && !queue->running &&
	       !queue->is_reading_back && queue->count) {
		struct request *request = take_next(queue);

		if (loop_now_ms() - request->since_ms > MAX_WAIT_SECONDS * 1000) {
			refuse(request, REASON_TOO_LATE);
			continue;
		}
		queue->running = request;
		snprintf(queue->last_origin, sizeof(queue->last_origin), "%s",
			 request->origin ?: "");
		for_each_string(file, &request->scene.files)
			values_before_write(set, file, request->origin);
		start(set->live, request, write_in_thread);
	}
	values_give_way(set, queue->running || queue->count);
}

/*
 * The waiting position that a newer one replaces. Another kind of request between them keeps both:
 * in "volume=10, volume=+1, volume=20" the step is meant to start from 10.
 */
static struct request *take_older_position(struct queue *queue, const char *file)
{
	for (size_t i = queue->count; i-- && queue->waiting[i]->is_position;) {
		if (!strcmp(queue->waiting[i]->scene.files.items[0], file))
			return take_waiting(queue, i);
	}
	return NULL;
}

void live_apply(struct live_set *set, const struct scene *scene, const char *origin,
		live_done *done, void *context)
{
	struct request *request = make_request(&set->set, scene, done, context), *older = NULL;
	struct queue *queue = &set->queue;

	request->owner = set;
	request->origin = copy_of(origin);
	request->is_position = scene->files.count == 1 &&
			       file_is_number(&set->set, scene->files.items[0]) &&
			       made_of(scene->values.items[0], DIGITS);
	if (!scene->goes_on || set->set.is_missing)
		scene_check(scene, &set->set, request->results);
	if (!scene->files.count || first_failure(request->results, scene->files.count)) {
		report(request);
		request_free(request);
		return;
	}
	if (request->is_position && !set->live->is_stopped)
		older = take_older_position(queue, scene->files.items[0]);
	if (set->live->is_stopped || queue->count == MAX_WAITING_REQUESTS) {
		refuse(request, set->live->is_stopped ? REASON_STOPPED_UNSENT : REASON_QUEUE_FULL);
		return;
	}
	queue->waiting[queue->count++] = request;
	if (older)
		refuse(older, REASON_REPLACED);
	requests_advance(set);
}

void live_withdraw(struct live_set *set, const char *origin)
{
	for (size_t i = 0; i < set->queue.count;) {
		if (is_from(set->queue.waiting[i], origin))
			refuse(take_waiting(&set->queue, i), REASON_WITHDRAWN);
		else
			i++;
	}
	values_give_way(set, set->queue.running || set->queue.count);
}

static void read_in_thread(struct job *job)
{
	struct request *request = container_of(job, struct request, job);

	request->results[0] = read_file(&request->set, request->scene.files.items[0]);
	explain_failure(&request->set, request->scene.files.items[0], request->results);
}

void live_read(struct live_set *set, const char *file, live_done *done, void *context)
{
	const struct scene scene = { .files = { (char *[]){ (char *)file }, 1 } };
	struct request *request = make_request(&set->set, &scene, done, context);

	if (set->live->is_stopped)
		refuse(request, REASON_STOPPED_UNSENT);
	else
		start(set->live, request, read_in_thread);
}

void requests_abandon(struct live_set *set)
{
	refuse_waiting(&set->queue, REASON_WENT_AWAY_UNSENT);
	if (set->queue.running)
		set->queue.running->owner = NULL;
	set->queue.running = NULL;
	set->queue.is_reading_back = false;
}

void live_stop(struct live *live)
{
	struct request *request;
	struct live_set *set;

	live->is_stopped = true;
	/* A thread still owns each running request's results, so a copy gets the refusal. */
	list_for_each_entry(request, &live->running, place) {
		refuse(make_request(&request->set, &request->scene, request->done,
				    request->context),
		       REASON_STOPPED);
		request->done = NULL;
	}
	list_for_each_entry(set, &live->sets, place)
		refuse_waiting(&set->queue, REASON_STOPPED_UNSENT);
}
