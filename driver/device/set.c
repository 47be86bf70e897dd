// SPDX-License-Identifier: GPL-2.0-only
/* Creating and destroying a set's device, choosing its name, and sending its uevents. */

#include <linux/slab.h>

#include "compat.h"
#include "device/set.h"
#include "device/trace.h"
#include "display/display.h"
#include "display/fault.h"
#include "display/reading.h"

static const struct lg_set_files *lg_files;

/* Makes checking a set's name and taking it one step. sysfs logs a backtrace for a duplicate. */
static DEFINE_MUTEX(lg_names_lock);

static void lg_set_release(struct device *dev)
{
	struct lg_set *set = to_lg_set(dev);

	put_device(set->port_dev);
	kfree(set);
}

static int lg_set_uevent(lg_uevent_device_t dev, struct kobj_uevent_env *env)
{
	const struct lg_set *set = to_lg_set(dev);

	return add_uevent_var(env, LG_UEVENT_SET_ID "=%u", set->display.lane->id) ?:
	       add_uevent_var(env, LG_UEVENT_PROFILE "=%s", set->display.profile->name) ?:
	       add_uevent_var(env, LG_UEVENT_PORT "=%s", dev_name(set->port_dev));
}

static struct class lg_set_class = {
	.name = LG_SET_CLASS,
	.dev_uevent = lg_set_uevent,
	.dev_release = lg_set_release,
};

int lg_sets_init(const struct lg_set_files *files)
{
	lg_files = files;
	lg_set_class.dev_groups = files->groups;
	return class_register(&lg_set_class);
}

void lg_sets_exit(void)
{
	class_unregister(&lg_set_class);
}

static const char *lg_display_port_name(struct lg_display *display)
{
	return container_of(display, struct lg_set, display)->engine->name;
}

static struct kobject *lg_display_kobject(struct lg_display *display)
{
	return &container_of(display, struct lg_set, display)->dev.kobj;
}

static void lg_set_changed(struct lg_display *display, const char *file)
{
	if (display->published)
		sysfs_notify(lg_display_kobject(display), NULL, file);
}

static void lg_set_announce(struct lg_display *display, const char *file, const char *value)
{
	char event[sizeof(LG_UEVENT_FILE "=power")];
	char variable[sizeof(LG_UEVENT_VALUE "=") + LG_FAULT_TEXT_SIZE];
	char *environment[3] = { event, variable };

	trace_lgdisplay_change(lg_display_port_name(display), display->lane->id, file, value);
	if (!display->published)
		return;

	scnprintf(event, sizeof(event), LG_UEVENT_FILE "=%s", file);
	scnprintf(variable, sizeof(variable), LG_UEVENT_VALUE "=%s", value);
	kobject_uevent_env(lg_display_kobject(display), KOBJ_CHANGE, environment);
}

static void lg_set_power_moved(struct lg_display *display, enum lg_power_state from,
			       enum lg_power_event event)
{
	trace_lgdisplay_power(lg_display_port_name(display), display, from, event);
}

static const struct lg_display_ops lg_set_display_ops = {
	.changed = lg_set_changed,
	.announce = lg_set_announce,
	.power_moved = lg_set_power_moved,
};

static struct lg_set *lg_set_allocate(struct device *port_dev, struct lg_engine *engine,
				      unsigned int id, const struct lg_profile *profile)
{
	struct lg_lane *lane;
	struct lg_set *set;

	lg_engine_lock(engine);
	lane = lg_engine_lane(engine, id);
	lg_engine_unlock(engine);
	if (IS_ERR(lane))
		return ERR_CAST(lane);

	set = kzalloc(struct_size(set, storage, lg_display_storage_size(profile)), GFP_KERNEL);
	if (!set)
		return ERR_PTR(-ENOMEM);

	set->port_dev = get_device(port_dev);
	set->engine = engine;
	lg_display_init(&set->display, &lg_set_display_ops, &engine->chain, lane, profile,
			set->storage);

	device_initialize(&set->dev);
	/* Without this, the driver core adds a directory "power", which is the name of our file. */
	device_set_pm_not_required(&set->dev);
	set->dev.class = &lg_set_class;
	set->dev.parent = port_dev;
	return set;
}

/* The name must be free in the class, and beside the port's own files. */
static bool lg_set_name_is_taken(struct lg_set *set)
{
	struct kernfs_node *file = sysfs_get_dirent(set->port_dev->kobj.sd, dev_name(&set->dev));
	struct device *holder = class_find_device_by_name(&lg_set_class, dev_name(&set->dev));

	sysfs_put(file);
	put_device(holder);
	return file || holder;
}

static int lg_set_take_name(struct lg_set *set, const char *name)
{
	unsigned int id = set->display.lane->id;
	int err;

	lockdep_assert_held(&lg_names_lock);

	err = name ? dev_set_name(&set->dev, "%s", name) :
		     dev_set_name(&set->dev, LG_NAME_FORMAT, id);
	if (err || !lg_set_name_is_taken(set))
		return err;
	if (name)
		return -EEXIST;

	err = dev_set_name(&set->dev, LG_LONG_NAME_FORMAT, id, dev_name(set->port_dev));
	return !err && lg_set_name_is_taken(set) ? -EEXIST : err;
}

/*
 * The files can be used as soon as they appear, which is inside device_add(). So the display joins
 * the chain before that, and leaves it again if device_add() fails.
 */
static int lg_set_register(struct lg_set *set, const char *name)
{
	struct lg_engine *engine = set->engine;
	int err;

	lg_engine_lock(engine);
	if (engine->running)
		lg_chain_add(&engine->chain, &set->display);
	lg_engine_unlock(engine);

	dev_set_uevent_suppress(&set->dev, true);
	mutex_lock(&lg_names_lock);
	err = lg_set_take_name(set, name) ?: device_add(&set->dev);
	mutex_unlock(&lg_names_lock);

	lg_engine_lock(engine);
	if (err) {
		lg_chain_remove(&engine->chain, &set->display);
	} else {
		dev_set_uevent_suppress(&set->dev, false);
		kobject_uevent(&set->dev.kobj, KOBJ_ADD);
		lg_display_publish(&set->display);
	}
	lg_engine_unlock(engine);
	return err;
}

/* @name is NULL for the default. Returns an ERR_PTR() on failure. */
struct lg_set *lg_set_create(struct device *port_dev, struct lg_engine *engine, unsigned int id,
			     const struct lg_profile *profile, const char *name)
{
	struct lg_set *set = lg_set_allocate(port_dev, engine, id, profile);
	int err;

	if (IS_ERR(set))
		return set;

	err = lg_set_register(set, name);
	if (err) {
		put_device(&set->dev);
		return ERR_PTR(err);
	}

	err = lg_files->add(set);
	if (err) {
		lg_set_destroy(set);
		return ERR_PTR(err);
	}
	return set;
}

/* Wakes everyone who is in poll() on the set's files, which removing them would not do. */
static void lg_set_notify_all(struct lg_set *set)
{
	struct lg_display *display = &set->display;
	struct lg_reading *reading;
	enum lg_limit limit;

	for (reading = display->readings; reading < lg_readings_end(display); reading++)
		sysfs_notify(&set->dev.kobj, NULL, reading->command->name);
	for (limit = LG_LIMIT_NONE + 1; limit < LG_LIMITS; limit++)
		sysfs_notify(&set->dev.kobj, NULL, lg_limit_names[limit]);
	sysfs_notify(&set->dev.kobj, NULL, "link");
	sysfs_notify(&set->dev.kobj, NULL, "fault");
}

void lg_set_destroy(struct lg_set *set)
{
	lg_engine_lock(set->engine);
	lg_chain_remove(&set->engine->chain, &set->display);
	lg_engine_unlock(set->engine);

	lg_set_notify_all(set);
	lg_files->remove(set);
	device_unregister(&set->dev);
}
