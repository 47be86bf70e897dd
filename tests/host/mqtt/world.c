// SPDX-License-Identifier: GPL-2.0-only
#include "mqtt/world.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "lgmqtt/follow.h"
#include "lgmqtt/inbox.h"
#include "lgmqtt/topics.h"

struct world world;

static struct event {
	long long ms;
	struct alarm *alarm;
	struct job *job;
} events[1024];

static struct rule {
	char path[96], value[96];
	int error;
	unsigned int ms;
} rules[64];

static size_t event_count, rule_count;
static long long now;
static unsigned int work_ms, calls;
static struct strings written, was_read, topics, payloads;

long long loop_now_ms(void)
{
	return now;
}

static void schedule(struct event event)
{
	size_t at = event_count++;

	if (event_count > ARRAY_SIZE(events))
		abort();
	for (; at && events[at - 1].ms > event.ms; at--)
		events[at] = events[at - 1];
	events[at] = event;
}

static void unschedule(size_t at)
{
	memmove(events + at, events + at + 1, (--event_count - at) * sizeof(*events));
}

void alarm_cancel(struct alarm *alarm)
{
	for (size_t i = 0; i < event_count; i++) {
		if (events[i].alarm == alarm)
			unschedule(i);
	}
	alarm->is_set = false;
}

void alarm_set(struct alarm *alarm, unsigned int ms)
{
	alarm_cancel(alarm);
	alarm->is_set = true;
	schedule((struct event){ now + ms, alarm, NULL });
}

void job_start(struct job *job)
{
	work_ms = 0;
	job->work(job);
	if (++calls > world.most_calls_at_once)
		world.most_calls_at_once = calls;
	schedule((struct event){ now + work_ms, NULL, job });
}

void pass(unsigned int ms)
{
	long long end = now + ms;

	while (event_count && events[0].ms <= end) {
		struct event event = events[0];

		unschedule(0);
		now = event.ms;
		if (event.job) {
			calls--;
			event.job->done(event.job);
		} else {
			event.alarm->is_set = false;
			event.alarm->ring(event.alarm);
		}
	}
	now = end;
}

bool world_is_idle(void)
{
	return !event_count;
}

static struct rule *rule_for(const char *path)
{
	struct rule *rule = rules;

	while (rule < rules + rule_count && strcmp(rule->path, path) != 0)
		rule++;
	if (rule == rules + ARRAY_SIZE(rules))
		abort();
	if (rule == rules + rule_count) {
		rules[rule_count++] = (struct rule){ .value = "1", .ms = CALL_MS };
		snprintf(rule->path, sizeof(rule->path), "%s", path);
	}
	return rule;
}

void file_gives(const char *path, const char *value)
{
	snprintf(rule_for(path)->value, sizeof(rules->value), "%s", value);
	rule_for(path)->error = 0;
}

void file_fails(const char *path, int error)
{
	rule_for(path)->error = error;
}

void file_takes_ms(const char *path, unsigned int ms)
{
	rule_for(path)->ms = ms;
}

/* The rule that was made first counts. */
static const struct rule *call(const char *path)
{
	static const struct rule usual = { .value = "1", .ms = CALL_MS };
	const struct rule *rule = &usual;

	for (size_t i = rule_count; i--;) {
		if (!fnmatch(rules[i].path, path, 0))
			rule = &rules[i];
	}
	work_ms += rule->ms;
	return rule;
}

int sysfs_read(const char *directory, const char *file, char *value, size_t size)
{
	char *path = text_of("%s/%s", basename(directory), file);
	const struct rule *rule = call(path);

	if (strcmp(file, "warmup_ms") != 0)
		strings_add(&was_read, path);
	snprintf(value, size, "%s", rule->value);
	free(path);
	return rule->error;
}

int sysfs_write(const char *directory, const char *file, const char *value)
{
	char *path = text_of("%s/%s", basename(directory), file);
	char *line = text_of("%s=%s", path, value);
	int error = call(path)->error;

	if (world.on_write)
		world.on_write(directory, file, value);
	strings_add(&written, line);
	free(line);
	free(path);
	return error;
}

struct strings list_directory(const char *directory __attribute__((unused)))
{
	return (struct strings){};
}

bool is_gone_for_good(const char *name)
{
	const struct display *display = find_display(name);

	return world.is_unbound && (!display || display->set.is_missing);
}

bool broker_is_connected(void)
{
	return !world.is_offline;
}

bool broker_has_backlog(void)
{
	return world.has_backlog;
}

void broker_publish(char *topic, const char *payload)
{
	if (world.on_publish) {
		world.on_publish(topic, payload);
	} else if (!world.is_offline) {
		strings_add(&topics, topic);
		strings_add(&payloads, payload);
	}
	free(topic);
}

void broker_retain(char *topic, const char *payload)
{
	broker_publish(topic, payload);
}

/* Empties @list. The text lasts until the next call. */
static const char *drain(struct strings *list)
{
	static char *text;

	free(text);
	strings_add(list, "");
	text = strings_join(list, "|");
	strings_free(list);
	return text;
}

const char *writes(void)
{
	return drain(&written);
}

const char *reads(void)
{
	return drain(&was_read);
}

const char *published(const char *pattern)
{
	struct strings found = {};

	for (size_t i = 0; i < topics.count; i++) {
		if (*topics.items[i] && !fnmatch(pattern, topics.items[i], 0)) {
			strings_add(&found, payloads.items[i]);
			*topics.items[i] = '\0';
		}
	}
	return drain(&found);
}

struct display *plug_in(const char *name, const char *profile, const char *groups)
{
	struct set set = make_set(name, "ttyUSB0", profile, strcmp(name, "set00") != 0);

	set.groups = strings_split(groups, " ");
	roster_put(&set);
	set_free(&set);
	return find_display(name);
}

void receive(const char *topic, const char *payload, bool is_retained)
{
	take_message(&(struct message){ topic, *payload ? payload : NULL, strlen(payload),
					is_retained });
}

void world_begin(void)
{
	topics_begin("lgdisplay", "pi", "homeassistant");
	file_gives("*/warmup_ms", "20000");
	file_gives("*/power", "on");
	file_gives("*/link", "ok");
	file_gives("*/fault", "none");
}

void world_end(void)
{
	while (first_display())
		roster_remove(first_display());
	pass(1000000);
	strings_free(&written);
	strings_free(&was_read);
	strings_free(&topics);
	strings_free(&payloads);
	world = (struct world){};
	rule_count = 0;
}
