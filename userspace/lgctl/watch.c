// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <libudev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/queue.h>
#include <sys/resource.h>
#include <unistd.h>

#include "common/message.h"
#include "common/profiles.h"
#include "common/service.h"
#include "common/words.h"
#include "lgctl/commands.h"
#include "lgctl/sets.h"

#define WITH_UEVENTS "power fault link"
#define UEVENT_BUFFER_BYTES (8 << 20)

/* A file whose changes send no uevent, and only wake poll(). */
struct watched_file {
	LIST_ENTRY(watched_file) list;
	char *set, *name;
	int fd;
	char last[256];
};

static LIST_HEAD(, watched_file) files = LIST_HEAD_INITIALIZER(files);
static int file_events;

static void print_change(const char *set, const char *what, const char *value)
{
	time_t now = time(NULL);
	char stamp[32];

	strftime(stamp, sizeof(stamp), "%FT%T%z", localtime(&now));
	printf("%s %s %s %s\n", stamp, set, what, value);
	fflush(stdout);
}

static void report_file(struct watched_file *file)
{
	char value[sizeof(file->last)];
	ssize_t length = pread(file->fd, value, sizeof(value) - 1, 0);

	if (length <= 0)
		return;
	value[length - 1] = '\0';
	if (strcmp(value, file->last) != 0)
		print_change(file->set, file->name, value);
	memcpy(file->last, value, length);
}

static void report_files(const struct watched_file *except)
{
	struct epoll_event event;

	while (!stop_requested() && epoll_wait(file_events, &event, 1, 0) == 1) {
		if (event.data.ptr != except)
			report_file(event.data.ptr);
	}
}

/*
 * A sysfs file counts as changed until it is read, and reading would ask the set. So the watch
 * is edge-triggered, and its first event is dropped.
 */
static void watch_file(const struct set *set, const char *name)
{
	struct watched_file *file = must(calloc(1, sizeof(*file)));
	struct epoll_event event = { .events = EPOLLPRI | EPOLLET, .data.ptr = file };
	char *path = text_of("%s/%s", set->directory, name);

	file->fd = open(path, O_RDONLY | O_CLOEXEC);
	if (file->fd < 0 || epoll_ctl(file_events, EPOLL_CTL_ADD, file->fd, &event)) {
		if (errno != ENOENT && errno != ENODEV)
			say("cannot watch %s: %s", path, strerror(errno));
		if (file->fd >= 0)
			close(file->fd);
		free(file);
	} else {
		file->set = must(strdup(set->name));
		file->name = must(strdup(name));
		LIST_INSERT_HEAD(&files, file, list);
		report_files(file);
	}
	free(path);
}

static void forget_set(const char *name)
{
	struct watched_file *next;

	for (struct watched_file *file = LIST_FIRST(&files); file; file = next) {
		next = LIST_NEXT(file, list);
		if (strcmp(file->set, name) != 0)
			continue;
		LIST_REMOVE(file, list);
		close(file->fd);
		free(file->set);
		free(file->name);
		free(file);
	}
}

static void watch_set(const struct set *set)
{
	const struct lg_profile *profile = find_profile(set->profile);
	const char *name;

	forget_set(set->name);
	for (size_t i = 0; (name = profile_readable_file(profile, i)); i++) {
		if (!has_word(WITH_UEVENTS, name))
			watch_file(set, name);
	}
}

static void report_uevent(struct udev_device *device)
{
	const char *name = udev_device_get_sysname(device);
	const char *action = udev_device_get_action(device) ?: "";
	const char *port = udev_device_get_property_value(device, "LGDISPLAY_PORT") ?: "-";
	const char *file = udev_device_get_property_value(device, "LGDISPLAY_EVENT");
	const char *value = udev_device_get_property_value(device, "LGDISPLAY_VALUE");
	struct set set;

	if (!strcmp(action, "add")) {
		if (find_set(name, &set))
			watch_set(&set);
		print_change(name, "added", port);
	} else if (!strcmp(action, "remove")) {
		forget_set(name);
		print_change(name, "removed", port);
	} else if (file && value) {
		print_change(name, file, value);
	}
}

static void report_uevents(struct udev_monitor *monitor)
{
	struct udev_device *device;

	while ((device = udev_monitor_receive_device(monitor))) {
		report_uevent(device);
		udev_device_unref(device);
	}
	if (errno == ENOBUFS)
		say("some changes were lost, because the output was not read in time");
}

/* The kernel's own events, so that this works where udevd does not run. */
static struct udev_monitor *listen_to_uevents(void)
{
	struct udev_monitor *monitor = udev_monitor_new_from_netlink(NULL, "kernel");

	if (!monitor || udev_monitor_filter_add_match_subsystem_devtype(monitor, "lgdisplay", NULL))
		return NULL;
	udev_monitor_set_receive_buffer_size(monitor, UEVENT_BUFFER_BYTES);
	return udev_monitor_enable_receiving(monitor) < 0 ? NULL : monitor;
}

static void watch_present_sets(void)
{
	struct rlimit limit;
	struct set *sets;
	size_t count;

	if (!getrlimit(RLIMIT_NOFILE, &limit)) {
		limit.rlim_cur = limit.rlim_max;
		setrlimit(RLIMIT_NOFILE, &limit);
	}
	sets = find_sets(NULL, &count);
	for (size_t i = 0; i < count; i++)
		watch_set(&sets[i]);
	free(sets);
	say("watching %zu set%s, and any that appear", count, count == 1 ? "" : "s");
}

int watch_command(int argc __attribute__((unused)), char **argv __attribute__((unused)))
{
	struct udev_monitor *monitor;

	if (service_begin(false))
		return EXIT_FAILURE;
	monitor = listen_to_uevents();
	file_events = epoll_create1(EPOLL_CLOEXEC);
	if (!monitor || file_events < 0) {
		say("cannot listen to the kernel's events: %s", strerror(errno));
		return EXIT_FAILURE;
	}
	watch_present_sets();

	while (!stop_requested() && !ferror(stdout)) {
		struct pollfd sources[] = {
			{ .fd = STDOUT_FILENO }, /* wakes us when the reader has gone */
			{ .fd = udev_monitor_get_fd(monitor), .events = POLLIN },
			{ .fd = file_events, .events = POLLIN },
		};

		if (service_poll(sources, ARRAY_SIZE(sources), NULL) < 0)
			continue;
		if (sources[0].revents)
			break;
		report_uevents(monitor);
		report_files(NULL);
	}
	udev_monitor_unref(monitor);
	return EXIT_SUCCESS;
}
