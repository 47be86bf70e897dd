/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A port: one tty, its queue, and the sets declared on it.
 *
 * Ownership. The tty owns the port from the discipline's open() to its close().
 * The port owns its sets. Both embed a device and are freed only in its release;
 * a set holds a reference to its port. Removal always goes: mark dead, wake the
 * waiters, delete the device (which waits for them to leave its files), put it.
 *
 * Lock order, outermost first:
 *	lg_ports_lock
 *	a sysfs file in use
 *	port->sets_lock, port->scan_lock or set->write_lock
 *	lg_names_lock
 *	port->queue.lock
 * except that a set's files are waited for under port->sets_lock, which they
 * never take. Nobody waits for a display while holding port->queue.lock.
 */
#ifndef LG_PORT_H
#define LG_PORT_H

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/notifier.h>

#include "protocol/profile.h"
#include "wire/queue.h"

struct lg_port {
	struct device dev;
	struct lg_queue queue;
	struct notifier_block pm_notifier;

	/* Serialises adding and removing sets. */
	struct mutex sets_lock;
	/* By Set ID. Either sets_lock or queue.lock keeps an entry from going away. */
	struct xarray sets;

	/* One scan at a time. */
	struct mutex scan_lock;

	/* Under queue.lock. */
	DECLARE_BITMAP(scanned, LG_ID_MAX + 1);
	unsigned int cache_ms;
	unsigned int poll_ms;
	struct delayed_work poller;
};

static inline struct lg_port *to_lg_port(const struct device *dev)
{
	return container_of(dev, struct lg_port, dev);
}

/* port.c */
extern struct class lg_port_class;
struct lg_port *lg_port_create(const char *name, const struct lg_line_ops *ops, void *line);
void lg_port_destroy(struct lg_port *port);
int lg_port_add_set(struct lg_port *port, unsigned int id, const struct lg_profile *profile,
		    const char *name);
int lg_port_remove_set(struct lg_port *port, unsigned int id);

/* polling.c */
void lg_port_init_polling(struct lg_port *port);
void lg_port_schedule_poll(struct lg_port *port);

/* port_sysfs.c */
extern const struct attribute_group *lg_port_groups[];

/* scan.c */
int lg_port_scan(struct lg_port *port, unsigned int first, unsigned int last);

/* ldisc.c */
int lg_ldisc_register(void);
void lg_ldisc_unregister(void);

#endif
