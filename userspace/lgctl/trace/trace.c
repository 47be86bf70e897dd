// SPDX-License-Identifier: GPL-2.0-only
/* lgctl trace: prints each frame as it passes, and what the driver makes of it. */
#include <search.h>
#include <time.h>

#include "base/message.h"
#include "base/service.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/trace/tracer.h"
#include "lgctl/trace/words.h"
#include "sets/inventory.h"
#include "sets/select.h"

/* Sets come and go, so the list is read again once it is this old. */
#define LIST_MS 1000

/* One Set ID on one port, whether it is declared or not. */
struct talker {
	char port[LG_PORT_NAME_SIZE];
	unsigned int id;
	struct meaning last_frame;
};

static const char *selection;
static void *talkers; /* a tree */
static struct sets sets;
static int name_width;

static void refresh_sets(void)
{
	static long long read_ms;
	struct bindings bindings __free(bindings) = {};

	if (read_ms && clock_ms() < read_ms + LIST_MS)
		return;
	sets_free(&sets);
	sets = find_sets(NULL);
	if (selection)
		bindings_read(&bindings);
	for_each_of(set, &sets) {
		if (selection)
			describe_set(&bindings, set);
		name_width = max(name_width, (int)strlen(set->name));
	}
	read_ms = clock_ms();
}

static const struct set *set_of(const struct event *event)
{
	for_each_of(set, &sets) {
		if (event->kind != EVENT_GARBAGE && set->id == event->id &&
		    !strcmp(set->port, event->port))
			return set;
	}
	return NULL;
}

/* Garbage and broadcasts concern every set of their port. */
static bool is_chosen(const struct event *event)
{
	for_each_of(set, &sets) {
		if (selection && !strcmp(set->port, event->port) &&
		    (set->id == event->id || !event->id) && selection_has(selection, set))
			return true;
	}
	return !selection;
}

static int compare_talkers(const void *a, const void *b)
{
	const struct talker *first = a, *second = b;

	return strcmp(first->port, second->port) ?: (int)first->id - (int)second->id;
}

static struct talker *talker_of(const struct event *event)
{
	struct talker *new = must(calloc(1, sizeof(*new))), *found;

	memcpy(new->port, event->port, sizeof(new->port));
	new->id = event->id;
	found = *(struct talker **)must(tsearch(new, &talkers, compare_talkers));
	if (found != new)
		free(new);
	return found;
}

static void print_time(double monotonic_seconds)
{
	struct timespec now;
	char stamp[16];
	long long ms;

	clock_gettime(CLOCK_REALTIME, &now);
	ms = now.tv_sec * 1000LL + now.tv_nsec / 1000000 - clock_ms() +
	     (long long)(monotonic_seconds * 1000);
	strftime(stamp, sizeof(stamp), "%T", localtime(&(time_t){ ms / 1000 }));
	printf("%s.%03lld ", stamp, ms % 1000);
}

static void print_event(const struct event *event)
{
	char *words __free(memory) = NULL, *name __free(memory) = NULL;
	const struct set *set;

	if (event->kind == EVENT_LOST) {
		say_at(LOG_WARNING, "some events were lost, because they were not read in time");
		return;
	}
	refresh_sets();
	set = set_of(event);
	if (!is_chosen(event))
		return;
	words = event_in_words(event, find_profile(set ? set->profile : "") ?: LG_DEFAULT_PROFILE,
			       &talker_of(event)->last_frame);
	if (!words)
		return;

	name = set ? copy_of(set->name) :
		     text_of(event->kind == EVENT_GARBAGE ? "%s" : "%s:%u", event->port, event->id);
	print_time(event->seconds);
	printf("%-*s %s\n", name_width, name, words);
	if (fflush(stdout))
		exit(finish_output(EXIT_FAILURE));
}

int trace_command(int argc, char **argv)
{
	static const struct option no_options[] = { {} };
	struct sets chosen __free(sets) = {};

	next_option(argc, argv, ":", no_options);
	selection = optional_selection(argc, argv);
	if ((selection && choose_sets(selection, &chosen)) || tracer_begin(true))
		return EXIT_FAILURE;
	say("tracing %s until Ctrl-C", selection ?: "every port");
	return tracer_read(true, print_event) ? EXIT_FAILURE : EXIT_SUCCESS;
}
