// SPDX-License-Identifier: GPL-2.0-only
/* Reading the watched files in the background. The queue rations the wire that this gets. */

#include "device/set.h"

#define LG_POLL_MS_DEFAULT	5000

static bool lg_reading_is_polled(const struct lg_reading *reading)
{
	const struct lg_set *set = reading->set;

	return reading->watched ||
	       (set->fault_watched && (reading == set->power || reading->tells_faults));
}

/* Asks for what is watched besides power. */
void lg_set_poll_details(struct lg_set *set)
{
	size_t i;

	for (i = 0; i < set->reading_count; i++) {
		struct lg_reading *reading = &set->readings[i];

		/* An unreachable set is asked only whether it is back. */
		if (reading != set->power && lg_reading_is_polled(reading))
			lg_reading_ask(lg_set_is_unreachable(set) ? set->power : reading,
				       LG_PRIORITY_POLL);
	}
}

static void lg_set_poll(struct lg_set *set)
{
	if (lg_reading_is_polled(set->power))
		lg_reading_ask(set->power, LG_PRIORITY_POLL);
	lg_set_poll_details(set);
}

/* Starts a new polling period, or stops polling if there is no call for it. */
void lg_port_schedule_poll(struct lg_port *port)
{
	lockdep_assert_held(&port->queue.lock);

	if (port->poll_ms && !port->queue.dead && !xa_empty(&port->sets))
		mod_delayed_work(system_freezable_wq, &port->poller,
				 msecs_to_jiffies(port->poll_ms));
	else
		cancel_delayed_work(&port->poller);
}

static void lg_port_poll(struct work_struct *work)
{
	struct lg_port *port = container_of(to_delayed_work(work), struct lg_port, poller);
	struct lg_set *set;
	unsigned long id;

	mutex_lock(&port->queue.lock);
	xa_for_each_start(&port->sets, id, set, LG_BROADCAST_ID + 1)
		lg_set_poll(set);
	lg_port_schedule_poll(port);
	mutex_unlock(&port->queue.lock);
}

void lg_port_init_polling(struct lg_port *port)
{
	port->poll_ms = LG_POLL_MS_DEFAULT;
	INIT_DELAYED_WORK(&port->poller, lg_port_poll);
}
