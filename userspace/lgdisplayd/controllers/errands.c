// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/controllers/errands.h"

#include <errno.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/schedule/person.h"
#include "protocol/abi.h"

#define LONGEST_WAIT_MS 120000

static void advance(struct errands *errands);

static struct errand *first_of(const struct errands *errands)
{
	/* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): finish() unlinks what it frees */
	return container_of(errands->list.next, struct errand, place);
}

static bool writes(const struct errand *errand, const char *file, const char *value)
{
	return !strcmp(errand->file, file) && (!value || !strcmp(errand->value, value));
}

/* With a NULL @result, nobody is told. */
static void finish(struct errand *errand, const struct result *result)
{
	list_del(&errand->place);
	if (errand->asker && result)
		errand->done(errand->asker, errand, result);
	free(errand->file);
	free(errand->value);
	free(errand->origin);
	free(errand);
}

static void after_read(const struct set *set, const struct strings *files,
		       const struct result *result, void *context)
{
	struct served *served = context;
	const char *file = files->items[0];
	struct errand *read, *next;

	if (result->value)
		served_learn(served, file, result->value);
	else if (result->reason == REASON_REFUSED && !strcmp(file, "input") &&
		 file_command(set, "app") && served_phase(served) == PHASE_ON)
		served_learn(served, file, SHOWS_AN_APP);
	served->doubts_volume &= !result->value || strcmp(file, "volume") != 0;
	list_for_each_entry_safe(read, next, &served->reads.list, place) {
		if (read->is_running)
			finish(read, result);
	}
	served->reads.is_busy = false;
	advance(&served->reads);
}

/* Readers of one file share a read, but not one that began before they asked. */
static void start_read(struct errand *first)
{
	struct served *served = first->served;
	struct live_set *live = served_live(served);
	struct result missing __free(result) = failure_with(REASON_MISSING, NULL);
	struct errand *read;

	if (!live) {
		finish(first, &missing);
		return;
	}
	list_for_each_entry(read, &served->reads.list, place)
		read->is_running = !strcmp(read->file, first->file);
	served->reads.is_busy = true;
	live_read(live, first->file, after_read, served);
}

static void note_success(struct served *served, const struct errand *write, const char *value)
{
	bool is_power = writes(write, "power", NULL);
	bool is_absolute = value_can_be_repeated(served->set, write->file, value);

	if (writes(write, "power", "on"))
		served_note_switched_on(served);
	if (is_absolute)
		served_learn(served, write->file, value);
	if (!is_power && !writes(write, "key", NULL) && !writes(write, "restart", NULL))
		served_note_warm(served);
	if (is_power || writes(write, served->failed_file ?: "", NULL))
		served_note_failure(served, NULL);
	served->doubts_volume |=
		writes(write, "key", NULL) || (writes(write, "volume", NULL) && !is_absolute);
}

/* What was promised for after a power-on would only take long to fail as well. */
static void drop_what_needs_power(struct served *served)
{
	struct errand *write, *next;

	list_for_each_entry_safe(write, next, &served->writes.list, place) {
		if (!write->is_running && writes(write, "power", NULL))
			return;
		if (!write->is_running && write->is_promised)
			finish(write, NULL);
	}
}

static void note_broken_promise(struct served *served, const struct errand *write,
				const struct result *result)
{
	/* A set that is silent in standby does not answer a power-off, and is off all the same. */
	if (writes(write, "power", "off") && served_phase(served) == PHASE_STANDBY)
		return;
	if (!writes(write, served->failed_file ?: "", NULL))
		say_at(LOG_WARNING, "%s: %s (%s was told OK)", served->set->name, result->cause,
		       write->origin);
	served_note_failure(served, write->file);
	if (writes(write, "power", "on"))
		drop_what_needs_power(served);
}

static void rewrite(struct errand *write, const char *file, const char *value)
{
	free(write->file);
	free(write->value);
	write->file = copy_of(file);
	write->value = copy_of(value);
}

static bool has_volume_limit(const struct set *set)
{
	char text[16];

	return !sysfs_read(set->directory, "volume_max", text, sizeof(text)) &&
	       strcmp(text, QUOTED(LG_VOLUME_MAX)) != 0;
}

/* A step needs a read of the volume, which the oldest TVs on ip:// cannot give. */
static bool turns_into_key(const struct set *set, struct errand *write, const struct result *result)
{
	if (result->error != -EREMOTEIO || !starts_with(set->device ?: "", "ip://") ||
	    !(writes(write, "volume", "-1") ||
	      (writes(write, "volume", "+1") && !has_volume_limit(set))))
		return false;
	rewrite(write, "key", *write->value == '+' ? "volume_up" : "volume_down");
	return true;
}

static void after_write(const struct set *set, const struct strings *files UNUSED,
			const struct result *result, void *context)
{
	struct served *served = context;
	struct errand *write = first_of(&served->writes);
	/* That a later value took its place is no failure. */
	const struct result *outcome =
		result->reason == REASON_REPLACED ? &(struct result){} : result;

	if (!turns_into_key(set, write, result)) {
		if (outcome->value)
			note_success(served, write, outcome->value);
		else if (outcome->error && write->is_promised)
			note_broken_promise(served, write, outcome);
		finish(write, outcome);
	}
	served->writes.is_busy = false;
	served->on_news(served);
	advance(&served->writes);
}

static void start_write(struct errand *write)
{
	struct served *served = write->served;
	struct scene scene __free(scene) = {};
	struct result late __free(result) = failure(REASON_TOO_LATE, write->file);

	/* The driver limits no key, but a step stops at volume_max. */
	if (writes(write, "key", "volume_up") && has_volume_limit(served->set))
		rewrite(write, "volume", "+1");
	scene_add(&scene, write->file, write->value);
	served->writes.is_busy = write->is_running = true;
	served->on_news(served);
	if (loop_now_ms() - write->since_ms > LONGEST_WAIT_MS)
		after_write(served->set, NULL, &late, served);
	else
		apply_for_person(served->keeping, served->set, &scene, write->origin, after_write,
				 served);
}

/* One that is refused at once comes back here, and the loop that is running takes the next. */
static void advance(struct errands *errands)
{
	if (errands->is_starting)
		return;
	errands->is_starting = true;
	while (!errands->is_busy && !list_empty(&errands->list))
		(first_of(errands)->value ? start_write : start_read)(first_of(errands));
	errands->is_starting = false;
}

/* An address with many connections must not keep others waiting behind them all. */
static bool gives_way(const struct errands *errands, const struct errand *earlier,
		      const char *origin)
{
	const struct errand *first;

	if (!earlier->asker || !strcmp(earlier->origin, origin))
		return false;
	list_for_each_entry(first, &errands->list, place) {
		if (!strcmp(first->origin, earlier->origin))
			break;
	}
	return first != earlier;
}

void errand_add(const struct errand *given)
{
	struct errands *errands = given->value ? &given->served->writes : &given->served->reads;
	struct errand *errand = must(malloc(sizeof(*errand)));
	struct list_head *before = errands->list.prev;

	*errand = *given;
	errand->file = copy_of(given->file);
	errand->value = copy_of(given->value);
	errand->origin = copy_of(given->origin);
	errand->since_ms = loop_now_ms();
	while (before != &errands->list &&
	       gives_way(errands, container_of(before, struct errand, place), errand->origin))
		before = before->prev;
	list_add(&errand->place, before);
	advance(errands);
}

/* Power and input always find room, since they matter most. */
static bool make_room_for(const struct errand *newest)
{
	struct served *served = newest->served;
	struct errand *write, *same = NULL;
	/* Each band of the equalizer is a value of its own. */
	bool may_replace = !writes(newest, "equalizer", NULL);
	size_t count = 0;

	list_for_each_entry(write, &served->writes.list, place) {
		count += write->is_promised;
		may_replace &= write != newest;
		if (may_replace && !same && write->is_promised && !write->is_running &&
		    writes(write, newest->file, NULL))
			same = write;
	}
	if (count < MOST_PROMISES || newest->is_running)
		return true;
	if (!same || !value_can_be_repeated(served->set, newest->file, newest->value))
		return is_one_of(newest->file, LIST("power", "input"));
	finish(same, NULL);
	return true;
}

bool errands_abandon(struct served *served, const void *asker, bool promised)
{
	struct errand *errand, *next;
	bool all_are_promised = true;

	list_for_each_entry_safe(errand, next, &served->reads.list, place) {
		if (errand->asker == asker)
			finish(errand, NULL);
	}
	for (struct list_head *at = served->writes.list.next; at != &served->writes.list;) {
		errand = container_of(at, struct errand, place);
		if (errand->asker != asker) {
			at = at->next;
			continue;
		}
		errand->asker = NULL;
		errand->is_promised = promised && make_room_for(errand);
		all_are_promised &= errand->is_promised;
		at = at->next;
		if (!errand->is_promised && !errand->is_running)
			finish(errand, NULL);
	}
	served->on_news(served);
	return all_are_promised;
}

bool errands_have(const struct served *served, const void *asker)
{
	const struct errand *write;

	list_for_each_entry(write, &served->writes.list, place) {
		if (write->asker == asker)
			return true;
	}
	return false;
}
