// SPDX-License-Identifier: GPL-2.0-only
/* A set's temperature and fan as an hwmon device, on kernels that have hwmon. */

#include <linux/hwmon.h>
#include <linux/units.h>

#include "display/reading.h"
#include "sysfs/files.h"

static const struct {
	const char *file;
	/* How many of hwmon's units make one of the file's. */
	u32 scale;
} lg_sensors[hwmon_max] = {
	[hwmon_temp] = { "temperature", MILLIDEGREE_PER_DEGREE },
	[hwmon_fan] = { "fan_speed", 1 },
};

static umode_t lg_hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				   int channel)
{
	const struct lg_set *set = data;

	return lg_display_reading(&set->display, lg_sensors[type].file) ? 0444 : 0;
}

static int lg_hwmon_read_input(struct lg_set *set, enum hwmon_sensor_types type, long *value)
{
	char text[LG_REPLY_TEXT_SIZE];
	u64 number;
	int err;

	err = lg_set_read(set, lg_sensors[type].file, &number, text);
	/* Many models have no fan. For this error, sensors shows "N/A" and does not complain. */
	if (err == -EREMOTEIO && type == hwmon_fan)
		return -ENODATA;
	if (err)
		return err;

	number *= lg_sensors[type].scale;
	if (number > INT_MAX)
		return -EBADMSG;
	*value = number;
	return 0;
}

/* The alarm is the word "overheat" of the fault file, so a set that tells nothing has none. */
static int lg_hwmon_read_alarm(struct lg_set *set, long *value)
{
	char text[LG_FAULT_TEXT_SIZE];
	int err = 0;

	if (lg_set_get_limit(set, LG_LIMIT_TEMPERATURE))
		err = lg_set_read_faults(set, text);

	lg_engine_lock(set->engine);
	*value = lg_display_is_overheated(&set->display);
	lg_engine_unlock(set->engine);
	return err;
}

static int lg_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
			 long *value)
{
	struct lg_set *set = dev_get_drvdata(dev);

	if (type == hwmon_temp && attr == hwmon_temp_max_alarm)
		return lg_hwmon_read_alarm(set, value);
	if (type == hwmon_temp && attr == hwmon_temp_max) {
		*value = lg_set_get_limit(set, LG_LIMIT_TEMPERATURE) * MILLIDEGREE_PER_DEGREE;
		return 0;
	}
	return lg_hwmon_read_input(set, type, value);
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
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_LABEL | HWMON_T_MAX | HWMON_T_MAX_ALARM),
	HWMON_CHANNEL_INFO(fan, HWMON_F_INPUT),
	NULL
};

static const struct hwmon_chip_info lg_hwmon_chip = {
	.ops = &lg_hwmon_ops,
	.info = lg_hwmon_channels,
};

int lg_hwmon_register(struct lg_set *set)
{
	struct device *hwmon;

	if (!IS_REACHABLE(CONFIG_HWMON) || lg_display_is_broadcast(&set->display) ||
	    !lg_display_reading(&set->display, lg_sensors[hwmon_temp].file))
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
