// SPDX-License-Identifier: GPL-2.0-only
/* A set's temperature as an hwmon device, on kernels that have hwmon. */

#include <linux/hwmon.h>
#include <linux/units.h>

#include "device/set.h"

static umode_t lg_hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				   int channel)
{
	return 0444;
}

static int lg_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
			 long *value)
{
	struct lg_set *set = dev_get_drvdata(dev);
	struct lg_reading *reading = lg_set_reading(set, "temperature");
	u32 degrees;
	int err;

	lg_set_lock(set);
	err = lg_reading_get(reading);
	degrees = reading->code;
	lg_set_unlock(set);
	if (err)
		return err;
	if (degrees > INT_MAX / MILLIDEGREE_PER_DEGREE)
		return -EBADMSG;

	*value = degrees * MILLIDEGREE_PER_DEGREE;
	return 0;
}

static int lg_hwmon_read_label(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			       int channel, const char **label)
{
	struct lg_set *set = dev_get_drvdata(dev);

	*label = dev_name(&set->dev);
	return 0;
}

static const struct hwmon_ops lg_hwmon_ops = {
	.is_visible = lg_hwmon_is_visible,
	.read = lg_hwmon_read,
	.read_string = lg_hwmon_read_label,
};

static const struct hwmon_channel_info *lg_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_LABEL),
	NULL
};

static const struct hwmon_chip_info lg_hwmon_chip = {
	.ops = &lg_hwmon_ops,
	.info = lg_hwmon_channels,
};

int lg_hwmon_register(struct lg_set *set)
{
	struct device *hwmon;

	if (!IS_REACHABLE(CONFIG_HWMON) || lg_set_is_broadcast(set) ||
	    !lg_set_reading(set, "temperature"))
		return 0;

	/* libsensors tells virtual chips apart by name alone, and allows no '-' in one. */
	scnprintf(set->hwmon_name, sizeof(set->hwmon_name), "lgdisplay_%s", dev_name(&set->dev));
	strreplace(set->hwmon_name, '-', '_');

	hwmon = hwmon_device_register_with_info(&set->dev, set->hwmon_name, set, &lg_hwmon_chip,
						NULL);
	if (IS_ERR(hwmon))
		return PTR_ERR(hwmon);
	set->hwmon = hwmon;
	return 0;
}

void lg_hwmon_unregister(struct lg_set *set)
{
	if (IS_REACHABLE(CONFIG_HWMON) && set->hwmon)
		hwmon_device_unregister(set->hwmon);
}
