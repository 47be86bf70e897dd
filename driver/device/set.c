// SPDX-License-Identifier: GPL-2.0-only
/* The life of a set, and its name. */

#include <linux/slab.h>

#include "compat.h"
#include "device/set.h"

#define LG_WARMUP_MS_DEFAULT	20000

/* Makes finding a name free and taking it one step: sysfs meets a duplicate with a backtrace. */
static DEFINE_MUTEX(lg_names_lock);

static void lg_set_release(struct device *dev)
{
	struct lg_set *set = to_lg_set(dev);
	size_t i;

	for (i = 0; i < set->reading_count; i++)
		kfree(set->readings[i].text);
	mutex_destroy(&set->write_lock);
	put_device(&set->port->dev);
	kfree(set);
}

static int lg_set_uevent(lg_uevent_device_t dev, struct kobj_uevent_env *env)
{
	const struct lg_set *set = to_lg_set(dev);

	return add_uevent_var(env, "LGDISPLAY_SET_ID=%u", set->lane->id) ?:
	       add_uevent_var(env, "LGDISPLAY_PROFILE=%s", set->profile->name) ?:
	       add_uevent_var(env, "LGDISPLAY_PORT=%s", dev_name(&set->port->dev));
}

struct class lg_set_class = {
	.name = "lgdisplay",
	.dev_groups = lg_set_groups,
	.dev_uevent = lg_set_uevent,
	.dev_release = lg_set_release,
};

/* NULL if the set has no readable file of that name. */
struct lg_reading *lg_set_reading(struct lg_set *set, const char *name)
{
	size_t i;

	for (i = 0; i < set->reading_count; i++) {
		if (!strcmp(set->readings[i].command->name, name))
			return &set->readings[i];
	}
	return NULL;
}

static bool lg_profile_reads(const struct lg_profile *profile, const struct lg_command *command)
{
	return lg_profile_has(profile, command) && lg_command_is_readable(command);
}

static struct lg_set *lg_set_allocate(struct lg_port *port, const struct lg_profile *profile)
{
	size_t i, count = 0;
	struct lg_set *set;

	for (i = 0; i < lg_command_count; i++)
		count += lg_profile_reads(profile, &lg_commands[i]);

	set = kzalloc(struct_size(set, readings, count), GFP_KERNEL);
	if (!set)
		return NULL;

	set->port = to_lg_port(get_device(&port->dev));
	set->profile = profile;
	set->silent_standby = profile->silent_standby;
	set->warmup_ms = LG_WARMUP_MS_DEFAULT;
	set->announced_faults = BIT(LG_FAULT_UNKNOWN);
	mutex_init(&set->write_lock);

	device_initialize(&set->dev);
	/* Or the driver core's "power" directory would take the name of our file. */
	device_set_pm_not_required(&set->dev);
	set->dev.class = &lg_set_class;
	set->dev.parent = &port->dev;
	return set;
}

static int lg_set_connect(struct lg_set *set, unsigned int id)
{
	size_t i;

	lg_set_lock(set);
	set->lane = lg_queue_lane(&set->port->queue, id);
	lg_set_unlock(set);
	if (IS_ERR(set->lane))
		return PTR_ERR(set->lane);

	for (i = 0; i < lg_command_count; i++) {
		struct lg_reading *reading;

		if (!lg_profile_reads(set->profile, &lg_commands[i]))
			continue;
		reading = &set->readings[set->reading_count++];
		reading->set = set;
		reading->command = &lg_commands[i];
		lg_reading_init(reading);
		if (reading->command->type == LG_TYPE_TEXT) {
			reading->text = kzalloc(LG_REPLY_TEXT_SIZE, GFP_KERNEL);
			if (!reading->text)
				return -ENOMEM;
		}
	}
	set->power = lg_set_reading(set, "power");
	set->power->watched = true;
	return 0;
}

/* The name must be free in the class, and beside the port's own files. */
static bool lg_set_name_is_taken(struct lg_set *set)
{
	struct kernfs_node *file = sysfs_get_dirent(set->port->dev.kobj.sd, dev_name(&set->dev));
	struct device *holder = class_find_device_by_name(&lg_set_class, dev_name(&set->dev));

	sysfs_put(file);
	put_device(holder);
	return file || holder;
}

static int lg_set_take_name(struct lg_set *set, const char *name)
{
	unsigned int id = set->lane->id;
	int err;

	lockdep_assert_held(&lg_names_lock);

	err = name ? dev_set_name(&set->dev, "%s", name) : dev_set_name(&set->dev, "set%02u", id);
	if (err || !lg_set_name_is_taken(set))
		return err;
	if (name)
		return -EEXIST;

	err = dev_set_name(&set->dev, "set%02u-%s", id, dev_name(&set->port->dev));
	return !err && lg_set_name_is_taken(set) ? -EEXIST : err;
}

/* Ends all traffic, and sends away whoever is waiting in the set's files. */
static void lg_set_kill(struct lg_set *set)
{
	size_t i;

	lg_set_lock(set);
	set->dead = true;
	for (i = 0; i < set->reading_count; i++)
		lg_request_cancel(&set->readings[i].query);
	wake_up_all(&set->lane->wait);
	lg_set_unlock(set);
}

struct lg_set *lg_set_create(struct lg_port *port, unsigned int id,
			     const struct lg_profile *profile, const char *name)
{
	struct lg_set *set = lg_set_allocate(port, profile);
	int err;

	if (!set)
		return ERR_PTR(-ENOMEM);

	err = lg_set_connect(set, id);
	if (err)
		goto put;

	mutex_lock(&lg_names_lock);
	err = lg_set_take_name(set, name) ?: device_add(&set->dev);
	mutex_unlock(&lg_names_lock);
	if (err) {
		/* Its files may have been there long enough for a read to leave a query. */
		lg_set_kill(set);
		goto put;
	}

	err = lg_hwmon_register(set);
	if (err) {
		lg_set_destroy(set);
		return ERR_PTR(err);
	}
	return set;

put:
	put_device(&set->dev);
	return ERR_PTR(err);
}

/* Removing a file does not wake poll(). */
static void lg_set_notify_all(struct lg_set *set)
{
	size_t i;

	for (i = 0; i < set->reading_count; i++)
		sysfs_notify(&set->dev.kobj, NULL, set->readings[i].command->name);
	sysfs_notify(&set->dev.kobj, NULL, "link");
	sysfs_notify(&set->dev.kobj, NULL, "fault");
}

void lg_set_destroy(struct lg_set *set)
{
	lg_set_kill(set);
	lg_set_notify_all(set);
	lg_hwmon_unregister(set);
	device_unregister(&set->dev);
}
