// SPDX-License-Identifier: GPL-2.0-only
/* The back end that listens to the kernel: uevents, poll() on sysfs files, and inotify. */
#include <errno.h>
#include <fcntl.h>
#include <libudev.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/resource.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "base/text.h"
#include "live/backend.h"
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

struct backend {
	const struct backend_calls *calls;
	void *context;
	struct udev_monitor *uevents;
	int file_events;
	void *followed; /* a tree, by name */
	struct bindings bindings;
	sd_event_source *directory;
	int last_error;
};

static struct followed *find_followed(const struct backend *backend, const struct set *set)
{
	struct followed **found = tfind(set, &backend->followed, compare_set_names);

	return found ? *found : NULL;
}

static void report_file(const struct backend *backend, struct watched_file *file)
{
	char value[VALUE_SIZE];
	ssize_t length;

	if (backend->calls->touched) {
		backend->calls->touched(file->set, file->name, backend->context);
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
	backend->calls->changed(file->set, file->name, value, backend->context);
}

static void report_files(const struct backend *backend, const struct watched_file *except)
{
	struct epoll_event event;

	while (epoll_wait(backend->file_events, &event, 1, 0) == 1) {
		if (event.data.ptr != except)
			report_file(backend, event.data.ptr);
	}
}

static void warn_of_unwatched(struct backend *backend, const char *path, int error)
{
	char *warning;

	/* When descriptors run out, thousands of files fail in a row. */
	if (error == ENOENT || error == ENODEV || error == backend->last_error)
		return;
	backend->last_error = error;
	warning = text_of("cannot watch %s, and perhaps other files: %s%s", path, strerror(error),
			  error == EMFILE ? "; to see their changes, raise 'ulimit -Hn'" : "");
	backend->calls->troubled(warning, backend->context);
	free(warning);
}

/*
 * Each watch takes a descriptor, and the lowest free one tells how many are in use. A quarter are
 * kept for reads, writes and connections, and another for the files that matter most.
 */
static bool can_spare(int fd, const struct set *set, const char *name)
{
	char polled[SYSFS_VALUE_SIZE];
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit) || (rlim_t)fd < limit.rlim_cur / 2)
		return true;
	sysfs_read(set->directory, "watch", polled, sizeof(polled));
	return (rlim_t)fd < limit.rlim_cur / 4 * 3 &&
	       (has_item(polled, name) ||
		is_one_of(name, LIST("power", "input", "volume", "mute")));
}

/*
 * A sysfs file counts as changed until it is read, and reading would ask the set. So the watch
 * is edge-triggered, and its first event is dropped. sd-event has no way to drop one, which is
 * why these files have an epoll of their own.
 */
void backend_watch(struct backend *backend, const struct set *set, const char *name)
{
	struct followed *followed = find_followed(backend, set);
	struct watched_file *file = must(calloc(1, sizeof(*file)));
	struct epoll_event event = { .events = EPOLLPRI | EPOLLET, .data.ptr = file };
	char *path __free(memory) = text_of("%s/%s", followed->set.directory, name);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	bool is_spared = fd < 0 || can_spare(fd, set, name);

	if (fd < 0 || !is_spared || epoll_ctl(backend->file_events, EPOLL_CTL_ADD, fd, &event)) {
		warn_of_unwatched(backend, path, is_spared ? errno : EMFILE);
		if (fd >= 0)
			close(fd);
		free(file);
	} else {
		*file = (struct watched_file){ &followed->set, name, fd, NULL, followed->files };
		followed->files = file;
		report_files(backend, file);
	}
}

static void forget(struct backend *backend, struct followed *followed)
{
	tdelete(followed, &backend->followed, compare_set_names);
	while (followed->files) {
		struct watched_file *file __free(memory) = followed->files;

		followed->files = file->next;
		/* Closing would not end the watch while a child has the descriptor too. */
		epoll_ctl(backend->file_events, EPOLL_CTL_DEL, file->fd, NULL);
		close(file->fd);
		free(file->last);
	}
	set_free(&followed->set);
	free(followed);
}

void backend_follow(struct backend *backend, const struct set *set)
{
	struct followed *earlier = find_followed(backend, set), *followed;

	if (earlier)
		forget(backend, earlier);
	followed = must(calloc(1, sizeof(*followed)));
	followed->set = copy_set(set);
	must(tsearch(followed, &backend->followed, compare_set_names));
}

static const char *property(struct udev_device *device, const char *name)
{
	return udev_device_get_property_value(device, name) ?: "";
}

static void report_uevent(struct backend *backend, struct udev_device *device)
{
	struct set set = make_set(udev_device_get_sysname(device), property(device, LG_UEVENT_PORT),
				  property(device, LG_UEVENT_PROFILE),
				  atoi(property(device, LG_UEVENT_SET_ID)));
	struct followed *followed = find_followed(backend, &set);
	const char *action = property(device, "ACTION"), *file = property(device, LG_UEVENT_FILE);

	if (!strcmp(action, "add")) {
		bindings_refresh(&backend->bindings, set.port);
		if (describe_set(&backend->bindings, &set))
			backend->calls->added(&set, backend->context);
		set_free(&set);
	} else if (followed && !strcmp(action, "remove")) {
		backend->calls->removed(&followed->set, backend->context);
		forget(backend, followed);
	} else if (followed && *file) {
		backend->calls->changed(&followed->set, file, property(device, LG_UEVENT_VALUE),
					backend->context);
	}
}

static int on_input(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
		    void *context)
{
	struct backend *backend = context;
	struct udev_device *device;

	while ((device = udev_monitor_receive_device(backend->uevents))) {
		report_uevent(backend, device);
		udev_device_unref(device);
	}
	if (errno == ENOBUFS)
		backend->calls->overflowed(backend->context);
	report_files(backend, NULL);
	return 0;
}

/* The kernel's own events, so that this works where udevd does not run. */
static int listen_to_uevents(struct backend *backend)
{
	backend->uevents = udev_monitor_new_from_netlink(NULL, "kernel");
	if (!backend->uevents)
		return -errno;
	udev_monitor_set_receive_buffer_size(backend->uevents, UEVENT_BUFFER_BYTES);
	return udev_monitor_filter_add_match_subsystem_devtype(backend->uevents, LG_SET_CLASS, NULL) ?:
		       udev_monitor_enable_receiving(backend->uevents);
}

/* These inputs have priority, so a change is reported before the end of the write that made it. */
static int add_input(int fd, struct backend *backend)
{
	sd_event_source *source;
	int error = sd_event_add_io(SD_EVENT_DEFAULT, &source, fd, EPOLLIN, on_input, backend);

	return error < 0 ? error :
			   sd_event_source_set_priority(source, SD_EVENT_PRIORITY_IMPORTANT);
}

char *backend_start(struct backend **started, const struct backend_calls *calls, void *context)
{
	struct backend *backend = *started = must(malloc(sizeof(*backend)));
	int error;

	*backend = (struct backend){ calls, context, .file_events = epoll_create1(EPOLL_CLOEXEC) };
	error = backend->file_events < 0 ? -errno : listen_to_uevents(backend);
	if (error >= 0)
		error = add_input(udev_monitor_get_fd(backend->uevents), backend);
	if (error >= 0)
		error = add_input(backend->file_events, backend);
	/* Each watched file takes a descriptor. */
	raise_file_limit();
	return error < 0 ? text_of("cannot listen to the kernel's events: %s", strerror(-error)) :
			   NULL;
}

static int on_directory(sd_event_source *source UNUSED, const struct inotify_event *event UNUSED,
			void *context)
{
	const struct backend *backend = context;

	backend->calls->rebound(backend->context);
	return 0;
}

struct sets backend_inventory(struct backend *backend)
{
	sd_event_source *before = backend->directory;

	/* The watch is renewed each time, since the directory may have been made or replaced. */
	backend->directory = NULL;
	sd_event_add_inotify(SD_EVENT_DEFAULT, &backend->directory, CONFIG_DIRECTORY,
			     IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB,
			     on_directory, backend);
	sd_event_source_disable_unref(before);
	return take_inventory(bindings_read(&backend->bindings));
}

bool backend_is_unbound(struct backend *backend, const struct sets *inventory, const char *name)
{
	return name_is_unbound(&backend->bindings, inventory, name);
}

bool backend_is_ready(const struct set *set)
{
	char *power __free(memory) = text_of("%s/power", set->directory);

	return !access(power, W_OK) || set_has_permissions(set);
}
