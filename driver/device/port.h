/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A port: one tty, its engine, and the sets declared on it.
 *
 * Ownership. The tty owns the port from the discipline's open() to its close(). The port owns
 * its sets. Both embed a device and are freed only in its release; a set holds a reference to
 * its port. Removal always goes: take it off the chain, which ends its calls; delete
 * the device, which waits for their callers to leave its files; drop the reference.
 *
 * Lock order, outermost first:
 *	lg_ports_lock
 *	a sysfs file in use
 *	port->sets_lock
 *	lg_names_lock
 *	port->engine.lock
 * The exception is that removing a set waits for its files while it holds port->sets_lock. That
 * is safe, because no file of a set takes that lock.
 */
#ifndef LG_PORT_H
#define LG_PORT_H

#include <linux/device.h>
#include <linux/notifier.h>
#include <linux/xarray.h>

#include "device/engine.h"

/**
 * struct lg_port - one serial line as a device
 * @dev: the device, in whose release this is freed
 * @pm_notifier: pauses the wire for a suspend
 * @sets_lock: guards @sets, and serialises adding and removing them
 * @sets: by Set ID
 * @is_bridge: lgbridge has said that it is the far end. This is never taken back.
 * @engine: what runs the line
 */
struct lg_port {
	struct device dev;
	struct notifier_block pm_notifier;
	struct mutex sets_lock; /* guards sets */
	struct xarray sets;
	bool is_bridge;
	struct lg_engine engine;
};

static inline struct lg_port *to_lg_port(const struct device *dev)
{
	return container_of(dev, struct lg_port, dev);
}

int lg_ports_init(const struct attribute_group **groups);
void lg_ports_exit(void);

struct lg_port *lg_port_create(const char *name, const struct lg_line_ops *ops, void *line);
void lg_port_destroy(struct lg_port *port);
int lg_port_add_set(struct lg_port *port, unsigned int id, const struct lg_profile *profile,
		    const char *name);
int lg_port_remove_set(struct lg_port *port, unsigned int id);

#endif
