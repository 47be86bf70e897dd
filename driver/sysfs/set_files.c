// SPDX-License-Identifier: GPL-2.0-only
/* The files that every set has in /sys/class/lgdisplay/NAME. */

#include "device/set.h"
#include "protocol/text.h"

#define LG_WARMUP_MS_MAX	600000

static ssize_t set_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lg_set(dev)->lane->id);
}
static DEVICE_ATTR_RO(set_id);

static ssize_t profile_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lg_set(dev)->profile->name);
}
static DEVICE_ATTR_RO(profile);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	char text[LG_FAULT_TEXT_SIZE];
	int err;

	lg_set_lock(set);
	err = lg_set_read_faults(set, text);
	lg_set_unlock(set);
	return err ?: sysfs_emit(buf, "%s\n", text);
}
static DEVICE_ATTR_RO(fault);

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int ret;

	lg_set_lock(set);
	ret = lg_set_is_gone(set) ? -ENODEV : sysfs_emit(buf, "%s\n", lg_set_link_name(set));
	lg_set_unlock(set);
	return ret;
}
static DEVICE_ATTR_RO(link);

static ssize_t silent_standby_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len;

	lg_set_lock(set);
	len = sysfs_emit(buf, "%s\n", set->silent_standby ? "on" : "off");
	lg_set_unlock(set);
	return len;
}

static ssize_t silent_standby_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lg_text text = lg_text_trimmed(buf, count);
	bool toggle = lg_text_take_word(&text, "toggle") && lg_text_is_empty(&text);
	struct lg_set *set = to_lg_set(dev);
	bool on = false;

	if (!toggle && lg_value_parse_switch(buf, count, &on))
		return -EINVAL;

	lg_set_lock(set);
	set->silent_standby = toggle ? !set->silent_standby : on;
	if (set->link == LG_LINK_SILENT) {
		lg_set_announce_power(set);
		lg_set_announce_faults(set);
	}
	lg_set_unlock(set);
	return count;
}
static DEVICE_ATTR_RW(silent_standby);

static ssize_t watch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len = 0;
	size_t i;

	lg_set_lock(set);
	for (i = 0; i < set->reading_count; i++) {
		if (set->readings[i].watched)
			len = lg_emit_word(buf, len, set->readings[i].command->name);
	}
	if (set->fault_watched)
		len = lg_emit_word(buf, len, "fault");
	lg_set_unlock(set);

	return lg_emit_end(buf, len ?: lg_emit_word(buf, 0, "none"));
}

/* Does the list hold @file? */
static bool lg_list_has(struct lg_text list, const char *file)
{
	while (!lg_text_is_empty(&list)) {
		if (lg_text_take_word(&list, file))
			return true;
		while (!lg_text_take_break(&list))
			list.at++;
	}
	return false;
}

static bool lg_take_watchable(const struct lg_set *set, struct lg_text *list)
{
	size_t i;

	for (i = 0; i < set->reading_count; i++) {
		if (lg_text_take_word(list, set->readings[i].command->name))
			return true;
	}
	return lg_text_take_word(list, "fault");
}

static bool lg_is_watch_list(const struct lg_set *set, struct lg_text list)
{
	if (lg_text_take_word(&list, "none"))
		return lg_text_is_empty(&list);

	do {
		if (!lg_take_watchable(set, &list))
			return false;
	} while (!lg_text_is_empty(&list));
	return true;
}

static ssize_t watch_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct lg_text list = lg_text_trimmed(buf, count);
	struct lg_set *set = to_lg_set(dev);
	size_t i;

	if (!lg_is_watch_list(set, list))
		return -EINVAL;

	lg_set_lock(set);
	for (i = 0; i < set->reading_count; i++)
		set->readings[i].watched = lg_list_has(list, set->readings[i].command->name);
	set->fault_watched = lg_list_has(list, "fault");
	lg_set_unlock(set);
	return count;
}
static DEVICE_ATTR_RW(watch);

static ssize_t warmup_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len;

	lg_set_lock(set);
	len = sysfs_emit(buf, "%u\n", set->warmup_ms);
	lg_set_unlock(set);
	return len;
}

static ssize_t warmup_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct lg_set *set = to_lg_set(dev);
	unsigned int warmup_ms;

	if (lg_text_parse_number(buf, count, 0, LG_WARMUP_MS_MAX, &warmup_ms))
		return -EINVAL;

	lg_set_lock(set);
	/* A warm-up in progress takes the new length. */
	if (lg_set_is_warming_up(set))
		set->warmup_end += ms_to_ktime(warmup_ms) - ms_to_ktime(set->warmup_ms);
	set->warmup_ms = warmup_ms;
	lg_set_unlock(set);
	return count;
}
static DEVICE_ATTR_RW(warmup_ms);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len;

	if (lg_set_is_broadcast(set))
		return -EOPNOTSUPP;

	lg_set_lock(set);
	len = sysfs_emit(buf, "%s\n", set->raw_reply);
	lg_set_unlock(set);
	return len;
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct lg_value value = { .kind = LG_VALUE_ABSOLUTE };

	return lg_value_parse_raw(buf, count, &value.message) ?:
	       lg_set_write(to_lg_set(dev), NULL, &value) ?: count;
}
static DEVICE_ATTR_ADMIN_RW(raw);

static struct attribute *lg_set_attrs[] = {
	&dev_attr_set_id.attr,
	&dev_attr_profile.attr,
	&dev_attr_fault.attr,
	&dev_attr_link.attr,
	&dev_attr_silent_standby.attr,
	&dev_attr_watch.attr,
	&dev_attr_warmup_ms.attr,
	&dev_attr_raw.attr,
	NULL
};

static const struct attribute_group lg_set_group = {
	.attrs = lg_set_attrs,
};

const struct attribute_group *lg_set_groups[] = {
	&lg_set_group,
	&lg_command_group,
	NULL
};
