// SPDX-License-Identifier: GPL-2.0-only
#include "sets/monitor.h"

#include <errno.h>
#include <fcntl.h>
#include <libudev.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "port/bindings.h"
#include "port/profiles.h"
#include "sets/inventory.h"

#define UEVENT_BUFFER_BYTES (8 << 20)
#define VALUE_SIZE 256

/* A file whose changes send no uevent, and only wake poll(). */
struct watched_file {
	const struct set *set;
	const char *name;
	int fd;
	char *last;
	struct watched_file *next;
};

/* The set comes first, so that one can be the key of a search. */
struct followed {
	struct set set;
	struct watched_file *files;
};

struct monitor {
	const struct monitor_calls *calls;
	void *context;
	struct udev_monitor *uevents;
	int file_events;
	void *followed; /* a tree, by name */
	struct bindings bindings;
};

static struct followed *find_followed(const struct monitor *monitor, const struct set *set)
{
	struct followed **found = tfind(set, &monitor->followed, compare_set_names);

	return found ? *found : NULL;
}

static void report_file(const struct monitor *monitor, struct watched_file *file)
{
	char value[VALUE_SIZE];
	ssize_t length;

	if (monitor->calls->touched) {
		monitor->calls->touched(file->set, file->name, monitor->context);
		return;
	}
	length = pread(file->fd, value, sizeof(value), 0);
	if (length <= 0)
		return;
	value[length - 1] = '\0';
	if (!strcmp(value, file->last ?: ""))
		return;
	free(file->last);
	file->last = must(strdup(value));
	monitor->calls->changed(file->set, file->name, value, monitor->context);
}

static void report_files(const struct monitor *monitor, const struct watched_file *except)
{
	struct epoll_event event;

	while (epoll_wait(monitor->file_events, &event, 1, 0) == 1) {
		if (event.data.ptr != except)
			report_file(monitor, event.data.ptr);
	}
}

/* When descriptors run out, thousands of files fail in a row. */
static void warn_of_unwatched(const char *path, int error)
{
	static int last_error;

	if (error == ENOENT || error == ENODEV || error == last_error)
		return;
	last_error = error;
	say_at(LOG_WARNING, "cannot watch %s, and perhaps other files: %s", path, strerror(error));
}

/*
 * A sysfs file counts as changed until it is read, and reading would ask the set. So the watch
 * is edge-triggered, and its first event is dropped. sd-event has no way to drop one, which is
 * why these files have an epoll of their own.
 */
static void watch_file(const struct monitor *monitor, struct followed *followed, const char *name)
{
	struct watched_file *file = must(calloc(1, sizeof(*file)));
	struct epoll_event event = { .events = EPOLLPRI | EPOLLET, .data.ptr = file };
	char *path = text_of("%s/%s", followed->set.directory, name);
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0 || epoll_ctl(monitor->file_events, EPOLL_CTL_ADD, fd, &event)) {
		warn_of_unwatched(path, errno);
		if (fd >= 0)
			close(fd);
		free(file);
	} else {
		*file = (struct watched_file){ &followed->set, name, fd, NULL, followed->files };
		followed->files = file;
		report_files(monitor, file);
	}
	free(path);
}

static void forget(struct monitor *monitor, struct followed *followed)
{
	tdelete(followed, &monitor->followed, compare_set_names);
	while (followed->files) {
		struct watched_file *file = followed->files;

		followed->files = file->next;
		/* Closing would not end the watch while a child has the descriptor too. */
		epoll_ctl(monitor->file_events, EPOLL_CTL_DEL, file->fd, NULL);
		close(file->fd);
		free(file->last);
		free(file);
	}
	set_free(&followed->set);
	free(followed);
}

void monitor_follow(struct monitor *monitor, const struct set *set)
{
	const struct lg_profile *profile = find_profile(set->profile);
	struct followed *earlier = find_followed(monitor, set), *followed;
	const char *name;

	if (earlier)
		forget(monitor, earlier);
	followed = must(calloc(1, sizeof(*followed)));
	followed->set = copy_set(set);
	must(tsearch(followed, &monitor->followed, compare_set_names));
	for (size_t i = 0; (name = profile_readable_file(profile, i)); i++) {
		/* Power sends a uevent for a new value, but not for the end of an error. */
		if (monitor->calls->touched || strcmp(name, "power") != 0)
			watch_file(monitor, followed, name);
	}
}

static const char *property(struct udev_device *device, const char *name)
{
	return udev_device_get_property_value(device, name) ?: "";
}

static void report_uevent(struct monitor *monitor, struct udev_device *device)
{
	struct set set = make_set(udev_device_get_sysname(device), property(device, LG_UEVENT_PORT),
				  property(device, LG_UEVENT_PROFILE),
				  atoi(property(device, LG_UEVENT_SET_ID)));
	struct followed *followed = find_followed(monitor, &set);
	const char *action = property(device, "ACTION"), *file = property(device, LG_UEVENT_FILE);

	if (!strcmp(action, "add")) {
		bindings_refresh(&monitor->bindings, set.port);
		describe_set(&monitor->bindings, &set);
		monitor->calls->added(&set, monitor->context);
		set_free(&set);
	} else if (followed && !strcmp(action, "remove")) {
		monitor->calls->removed(&followed->set, monitor->context);
		forget(monitor, followed);
	} else if (followed && *file) {
		monitor->calls->changed(&followed->set, file, property(device, LG_UEVENT_VALUE),
					monitor->context);
	}
}

static int on_input(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
		    void *context)
{
	struct monitor *monitor = context;
	struct udev_device *device;

	while ((device = udev_monitor_receive_device(monitor->uevents))) {
		report_uevent(monitor, device);
		udev_device_unref(device);
	}
	if (errno == ENOBUFS && monitor->calls->overflowed)
		monitor->calls->overflowed(monitor->context);
	else if (errno == ENOBUFS)
		say_at(LOG_WARNING, "some changes were lost, because they were not read in time");
	report_files(monitor, NULL);
	return 0;
}

/* The kernel's own events, so that this works where udevd does not run. */
static int listen_to_uevents(struct monitor *monitor)
{
	monitor->uevents = udev_monitor_new_from_netlink(NULL, "kernel");
	if (!monitor->uevents)
		return -errno;
	udev_monitor_set_receive_buffer_size(monitor->uevents, UEVENT_BUFFER_BYTES);
	return udev_monitor_filter_add_match_subsystem_devtype(monitor->uevents, LG_SET_CLASS, NULL) ?:
		       udev_monitor_enable_receiving(monitor->uevents);
}

/* The loop serves it first, so a change is reported before the end of the write that made it. */
static int add_input(sd_event *loop, int fd, struct monitor *monitor)
{
	sd_event_source *source;
	int error = sd_event_add_io(loop, &source, fd, EPOLLIN, on_input, monitor);

	return error < 0 ? error :
			   sd_event_source_set_priority(source, SD_EVENT_PRIORITY_IMPORTANT);
}

struct monitor *monitor_start(sd_event *loop, const struct monitor_calls *calls, void *context)
{
	static struct monitor monitor;
	int error;

	monitor = (struct monitor){ calls, context, NULL, epoll_create1(EPOLL_CLOEXEC), NULL };
	error = monitor.file_events < 0 ? -errno : listen_to_uevents(&monitor);
	if (error >= 0)
		error = add_input(loop, udev_monitor_get_fd(monitor.uevents), &monitor);
	if (error >= 0)
		error = add_input(loop, monitor.file_events, &monitor);
	if (error < 0) {
		say_at(LOG_ERR, "cannot listen to the kernel's events: %s", strerror(-error));
		return NULL;
	}
	/* A set takes a descriptor for each of its files. */
	raise_file_limit();
	return &monitor;
}
