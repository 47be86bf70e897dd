/* SPDX-License-Identifier: GPL-2.0-only */
/* A set: one display as a device. port.h has the rules of lifetime and locking. */
#ifndef LG_SET_H
#define LG_SET_H

#include <linux/device.h>

#include "device/engine.h"

/**
 * struct lg_set - one display as a device
 * @dev: the device, in whose release this is freed
 * @port_dev: the port's device. The reference to it keeps @engine alive.
 * @engine: the port's engine, whose lock guards @display
 * @hwmon: its hwmon device, if &struct lg_set_files has added one
 * @hwmon_name: that device's name
 * @display: what is known of the display
 * @storage: room for its readings
 */
struct lg_set {
	struct device dev;
	struct device *port_dev;
	struct lg_engine *engine;
	struct device *hwmon;
	char hwmon_name[sizeof("lgdisplay_set1000-") + LG_PORT_NAME_SIZE];
	struct lg_display display;
	u8 storage[] __aligned(8);
};

/**
 * struct lg_set_files - how sets show themselves
 * @groups: the files of every set
 * @add: adds whatever else a new set has
 * @remove: undoes @add, even if that failed
 */
struct lg_set_files {
	const struct attribute_group **groups;
	int (*add)(struct lg_set *set);
	void (*remove)(struct lg_set *set);
};

static inline struct lg_set *to_lg_set(const struct device *dev)
{
	return container_of(dev, struct lg_set, dev);
}

int lg_sets_init(const struct lg_set_files *files);
void lg_sets_exit(void);

struct lg_set *lg_set_create(struct device *port_dev, struct lg_engine *engine, unsigned int id,
			     const struct lg_profile *profile, const char *name);
void lg_set_destroy(struct lg_set *set);

#endif
