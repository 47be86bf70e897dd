// SPDX-License-Identifier: GPL-2.0-only
/* Creating and destroying a port's device, and adding and removing its sets. */

#include <linux/slab.h>
#include <linux/suspend.h>

#include "device/port.h"
#include "device/set.h"

/*
 * Makes checking a port's name and taking it one step. Ptys in different containers can have the
 * same name, and sysfs logs a backtrace for a duplicate.
 */
static DEFINE_MUTEX(lg_ports_lock);

static void lg_port_release(struct device *dev)
{
	struct lg_port *port = to_lg_port(dev);

	lg_engine_destroy(&port->engine);
	xa_destroy(&port->sets);
	mutex_destroy(&port->sets_lock);
	kfree(port);
}

static struct class lg_port_class = {
	.name = LG_PORT_CLASS,
	.dev_release = lg_port_release,
};

/* @groups are the files of every port. */
int lg_ports_init(const struct attribute_group **groups)
{
	lg_port_class.dev_groups = groups;
	return class_register(&lg_port_class);
}

void lg_ports_exit(void)
{
	class_unregister(&lg_port_class);
}

static int lg_port_pm_notify(struct notifier_block *block, unsigned long event, void *unused)
{
	struct lg_port *port = container_of(block, struct lg_port, pm_notifier);

	lg_engine_set_paused(&port->engine, event == PM_SUSPEND_PREPARE ||
			     event == PM_HIBERNATION_PREPARE || event == PM_RESTORE_PREPARE);
	return NOTIFY_OK;
}

static int lg_port_register(struct lg_port *port)
{
	struct device *holder;
	int err;

	err = dev_set_name(&port->dev, "%s", port->engine.name);
	if (err)
		return err;

	mutex_lock(&lg_ports_lock);
	holder = class_find_device_by_name(&lg_port_class, dev_name(&port->dev));
	err = holder ? -EEXIST : device_add(&port->dev);
	mutex_unlock(&lg_ports_lock);
	put_device(holder);
	return err;
}

/*
 * The port has no parent: a pty has no device, and serial_core deletes a UART's
 * before it hangs up.
 */
struct lg_port *lg_port_create(const char *name, const struct lg_line_ops *ops, void *line)
{
	struct lg_port *port;
	int err;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	lg_engine_init(&port->engine, name, ops, line);
	mutex_init(&port->sets_lock);
	xa_init(&port->sets);
	port->pm_notifier.notifier_call = lg_port_pm_notify;

	device_initialize(&port->dev);
	device_set_pm_not_required(&port->dev);
	port->dev.class = &lg_port_class;

	/* Its files appear while device_add() can still fail, so the engine starts after that. */
	dev_set_uevent_suppress(&port->dev, true);
	err = lg_port_register(port);
	if (err) {
		put_device(&port->dev);
		return ERR_PTR(err);
	}

	register_pm_notifier(&port->pm_notifier);
	lg_engine_start(&port->engine);
	dev_set_uevent_suppress(&port->dev, false);
	kobject_uevent(&port->dev.kobj, KOBJ_ADD);
	return port;
}

void lg_port_destroy(struct lg_port *port)
{
	struct lg_set *set;
	unsigned long id;

	lg_engine_stop(&port->engine);
	unregister_pm_notifier(&port->pm_notifier);

	/* No set can be added from here on: a stopped engine gives out no lanes. */
	mutex_lock(&port->sets_lock);
	xa_for_each(&port->sets, id, set)
		lg_set_destroy(xa_erase(&port->sets, id));
	mutex_unlock(&port->sets_lock);

	mutex_lock(&lg_ports_lock);
	device_del(&port->dev);
	mutex_unlock(&lg_ports_lock);
	put_device(&port->dev);
}

static int lg_port_add_set_locked(struct lg_port *port, unsigned int id,
				  const struct lg_profile *profile, const char *name)
{
	struct lg_set *set;
	int err;

	/* Reserve the entry first, so that storing it cannot fail once the set is visible. */
	err = xa_insert(&port->sets, id, NULL, GFP_KERNEL);
	if (err)
		return err == -EBUSY ? -EEXIST : err;

	set = lg_set_create(&port->dev, &port->engine, id, profile, name);
	if (IS_ERR(set)) {
		xa_release(&port->sets, id);
		return PTR_ERR(set);
	}
	xa_store(&port->sets, id, set, GFP_KERNEL);
	return 0;
}

/* @name is NULL for the default. */
int lg_port_add_set(struct lg_port *port, unsigned int id, const struct lg_profile *profile,
		    const char *name)
{
	int err;

	if (profile->needs_bridge && !READ_ONCE(port->is_bridge))
		return -EOPNOTSUPP;

	mutex_lock(&port->sets_lock);
	err = lg_port_add_set_locked(port, id, profile, name);
	mutex_unlock(&port->sets_lock);
	return err;
}

int lg_port_remove_set(struct lg_port *port, unsigned int id)
{
	struct lg_set *set;

	mutex_lock(&port->sets_lock);
	set = xa_erase(&port->sets, id);
	if (set)
		lg_set_destroy(set);
	mutex_unlock(&port->sets_lock);
	return set ? 0 : -ENOENT;
}
