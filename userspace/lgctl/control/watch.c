// SPDX-License-Identifier: GPL-2.0-only
/* lgctl watch: prints a line for each change that the driver learns of. */
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-event.h>
#include <time.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "base/text.h"
#include "base/times.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/control/poller.h"
#include "live/backend.h"
#include "port/profiles.h"
#include "sets/json.h"
#include "sets/select.h"

struct watcher {
	const char *selection;
	struct strings files;
	int json;
	sd_event *loop;
	struct backend *backend;
};

/* With no @file, the @event is the set's coming or going. */
static void print_event(const struct watcher *watcher, const struct set *set, const char *event,
			const char *file, const char *value)
{
	time_t now = time(NULL);

	tzset();
	if (watcher->json) {
		json_object *object = event_as_json(set, now, event, file, value);

		puts(json_object_to_json_string_ext(object, JSON_C_TO_STRING_NOSLASHESCAPE));
		json_object_put(object);
	} else {
		printf("%s %s %s %s\n", time_as_text(now).text, set->name, file ?: event,
		       file ? value : set->port);
	}
	if (fflush(stdout))
		sd_event_exit(watcher->loop, 0);
}

static void follow(const struct watcher *watcher, const struct set *set)
{
	const struct lg_profile *profile = find_profile(set->profile);
	const char *file;

	backend_follow(watcher->backend, set);
	for (size_t i = 0; (file = profile_readable_file(profile, i)); i++) {
		/* Its changes come as uevents. */
		if (strcmp(file, "power") != 0)
			backend_watch(watcher->backend, set, file);
	}
}

static void on_added(const struct set *set, void *context)
{
	const struct watcher *watcher = context;

	if (watcher->selection && !selection_has(watcher->selection, set))
		return;
	follow(watcher, set);
	print_event(watcher, set, "added", NULL, NULL);
}

static void on_removed(const struct set *set, void *context)
{
	print_event(context, set, "removed", NULL, NULL);
}

static void on_changed(const struct set *set, const char *file, const char *value, void *context)
{
	print_event(context, set, "changed", file, value);
}

static void on_overflow(void *context UNUSED)
{
	say_at(LOG_WARNING, "some changes were lost, because they were not read in time");
}

static void on_trouble(const char *warning, void *context UNUSED)
{
	say_at(LOG_WARNING, "%s", warning);
}

static int on_reader_gone(sd_event_source *source, int fd UNUSED, uint32_t events UNUSED,
			  void *context UNUSED)
{
	return sd_event_exit(sd_event_source_get_event(source), 0);
}

/* This exits at once, since the loop may be blocked in a read. Every line has been flushed. */
static void leave(int number UNUSED)
{
	_exit(EXIT_SUCCESS);
}

/* The files that the driver or our own poller reads regularly; to be freed. */
static char *polled_files(const struct watcher *watcher, const struct set *set)
{
	char watched[SYSFS_VALUE_SIZE] = "";
	struct strings files __free(strings) = {};

	if (sysfs_number(set->directory, "device/poll_ms"))
		sysfs_read(set->directory, "watch", watched, sizeof(watched));
	files = strings_split(strcmp(watched, "none") != 0 ? watched : "", " ");
	for_each_string(file, &watcher->files) {
		if ((file_access(set, file) & CAN_READ) && !strings_have(&files, file))
			strings_add(&files, file);
	}
	return files.count ? strings_join(&files, " ") : copy_of("nothing");
}

/* One line for each different list, with the first set that has it. */
static void say_what_is_polled(const struct watcher *watcher, const struct sets *sets)
{
	struct strings lists __free(strings) = {}, names __free(strings) = {};

	for_each_of(set, sets) {
		char *list __free(memory) =
			set->id && !set->is_missing ? polled_files(watcher, set) : NULL;

		if (list && !strings_have(&lists, list)) {
			strings_add(&lists, list);
			strings_add(&names, set->name);
		}
	}
	for (size_t i = 0; i < lists.count; i++) {
		if (lists.count == 1)
			say("polled: %s", lists.items[i]);
		else
			say("polled on sets such as %s: %s", names.items[i], lists.items[i]);
	}
	if (lists.count)
		say("a change that the remote makes to another file shows only with --files");
}

static int check_files(const struct watcher *watcher, const struct sets *sets)
{
	for_each_string(file, &watcher->files) {
		bool can_be_polled =
			!strcmp(file, "fault") || (!sets->count && any_profile_reads(file));

		for_each_of(set, sets)
			can_be_polled |= profile_reads(find_profile(set->profile), file);
		if (!can_be_polled)
			return fail("cannot poll '%s': none of these sets has such a reading",
				    file);
	}
	return 0;
}

static int begin_watching(struct watcher *watcher)
{
	static const struct backend_calls calls = { on_added, on_removed, on_changed,
						    .overflowed = on_overflow,
						    .troubled = on_trouble };
	int error = sd_event_default(&watcher->loop);
	size_t attached = 0;
	struct sets sets __free(sets) = {};

	if (error < 0)
		return fail("cannot make an event loop: %s", strerror(-error));
	if (say_fault(backend_start(&watcher->backend, &calls, watcher)) ||
	    choose_sets(watcher->selection, &sets))
		return -1;
	error = check_files(watcher, &sets);
	for_each_of(set, &sets) {
		if (!error && !set->is_missing) {
			follow(watcher, set);
			attached++;
		}
	}
	if (!error && watcher->files.count)
		error = start_poller(watcher->selection, &watcher->files);
	if (!error) {
		say("watching %zu set%s, and any that appear", attached, attached == 1 ? "" : "s");
		say_what_is_polled(watcher, &sets);
	}
	return error;
}

int watch_command(int argc, char **argv)
{
	static struct watcher watcher;
	static const struct option options[] = {
		{ "json", no_argument, &watcher.json, true },
		{ "files", required_argument, NULL, 'f' },
		{},
	};
	int option;

	while ((option = next_option(argc, argv, ":", options)) != -1) {
		struct strings files __free(strings) =
			strings_split(option == 'f' ? optarg : "", " ,");

		for_each_string(file, &files)
			strings_add(&watcher.files, lower(file));
	}
	watcher.selection = optional_selection(argc, argv);
	catch_stop_signals(leave);
	if (begin_watching(&watcher))
		return EXIT_FAILURE;

	/* This fails for a plain file, which has no reader to go away. */
	sd_event_add_io(watcher.loop, NULL, STDOUT_FILENO, 0, on_reader_gone, NULL);
	return sd_event_loop(watcher.loop) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
