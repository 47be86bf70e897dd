// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/clock/timer.h"

#include <errno.h>
#include <string.h>
#include <sys/timerfd.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"

static void (*ring_call)(void);
static int timer_fd;

struct instant timer_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return (struct instant){ now.tv_sec * 1000LL + now.tv_nsec / 1000000, clock_ms() };
}

static int on_timer(sd_event_source *source UNUSED, int fd, uint32_t events UNUSED,
		    void *context UNUSED)
{
	uint64_t count;

	if (read(fd, &count, sizeof(count)) > 0 || errno == ECANCELED)
		ring_call();
	return 0;
}

/* sd-event's own timers do not notice that the clock is set. */
char *timer_begin(void (*ring)(void))
{
	sd_event_source *source = NULL;
	int error;

	ring_call = ring;
	timer_fd = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC);
	error = timer_fd < 0 ? -errno :
			       sd_event_add_io(SD_EVENT_DEFAULT, &source, timer_fd, EPOLLIN,
					       on_timer, NULL);
	if (error >= 0)
		error = sd_event_source_set_priority(source, SD_EVENT_PRIORITY_IMPORTANT);
	return error < 0 ? text_of("cannot make a timer: %s", strerror(-error)) : NULL;
}

void timer_set(time_t time)
{
	const struct itimerspec when = { .it_value.tv_sec = time };

	timerfd_settime(timer_fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL);
}
