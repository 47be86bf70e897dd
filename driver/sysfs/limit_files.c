// SPDX-License-Identifier: GPL-2.0-only
/* volume_max and temperature_max. A set has each only if it has the command that it limits. */

#include "display/limit.h"
#include "protocol/text.h"
#include "sysfs/files.h"

struct lg_limit_file {
	struct device_attribute attr;
	enum lg_limit limit;
	u8 max;
};

static const struct lg_limit_file *to_lg_limit_file(const struct attribute *attr)
{
	return container_of(attr, struct lg_limit_file, attr.attr);
}

u8 lg_set_get_limit(struct lg_set *set, enum lg_limit limit)
{
	u8 value;

	lg_engine_lock(set->engine);
	value = set->display.limits[limit];
	lg_engine_unlock(set->engine);
	return value;
}

static ssize_t lg_limit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum lg_limit limit = to_lg_limit_file(&attr->attr)->limit;

	return sysfs_emit(buf, "%u\n", lg_set_get_limit(to_lg_set(dev), limit));
}

static ssize_t lg_limit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	const struct lg_limit_file *file = to_lg_limit_file(&attr->attr);
	struct lg_set *set = to_lg_set(dev);
	unsigned int value;

	if (lg_text_parse_number(buf, count, 0, file->max, &value))
		return -EINVAL;

	lg_engine_lock(set->engine);
	lg_display_set_limit(&set->display, file->limit, value);
	lg_engine_unlock(set->engine);
	return count;
}

static struct lg_limit_file lg_volume_max = {
	__ATTR(volume_max, 0644, lg_limit_show, lg_limit_store), LG_LIMIT_VOLUME, LG_VOLUME_MAX
};

static struct lg_limit_file lg_temperature_max = {
	__ATTR(temperature_max, 0644, lg_limit_show, lg_limit_store), LG_LIMIT_TEMPERATURE,
	LG_TEMPERATURE_MAX
};

static umode_t lg_limit_file_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct lg_profile *profile = to_lg_set(kobj_to_dev(kobj))->display.profile;

	return lg_profile_limited(profile, to_lg_limit_file(attr)->limit) ? attr->mode : 0;
}

static struct attribute *lg_limit_attrs[] = {
	&lg_volume_max.attr.attr,
	&lg_temperature_max.attr.attr,
	NULL
};

const struct attribute_group lg_limit_group = {
	.attrs = lg_limit_attrs,
	.is_visible = lg_limit_file_mode,
};
