// SPDX-License-Identifier: GPL-2.0-only
/* The files that every set has in /sys/class/lgdisplay/NAME. */

#include "display/display.h"
#include "display/reading.h"
#include "display/state.h"
#include "protocol/text.h"
#include "sysfs/files.h"

static ssize_t set_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lg_set(dev)->display.lane->id);
}
static DEVICE_ATTR_RO(set_id);

static ssize_t profile_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lg_set(dev)->display.profile->name);
}
static DEVICE_ATTR_RO(profile);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char text[LG_FAULT_TEXT_SIZE];

	return lg_set_read_faults(to_lg_set(dev), text) ?: sysfs_emit(buf, "%s\n", text);
}
static DEVICE_ATTR_RO(fault);

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int ret = -ENODEV;

	lg_engine_lock(set->engine);
	if (set->display.present)
		ret = sysfs_emit(buf, "%s\n", lg_display_link_name(&set->display));
	lg_engine_unlock(set->engine);
	return ret;
}
static DEVICE_ATTR_RO(link);

static ssize_t silent_standby_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len;

	lg_engine_lock(set->engine);
	len = sysfs_emit(buf, "%s\n", set->display.habits.silent_standby ? "on" : "off");
	lg_engine_unlock(set->engine);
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

	lg_engine_lock(set->engine);
	lg_display_set_silent_standby(&set->display,
				      toggle ? !set->display.habits.silent_standby : on);
	lg_engine_unlock(set->engine);
	return count;
}
static DEVICE_ATTR_RW(silent_standby);

static ssize_t watch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	struct lg_display *display = &set->display;
	struct lg_reading *reading;
	int len = 0;

	lg_engine_lock(set->engine);
	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->watched)
			len = lg_emit_word(buf, len, reading->command->name);
	}
	if (display->fault_watched)
		len = lg_emit_word(buf, len, "fault");
	lg_engine_unlock(set->engine);

	return lg_emit_end(buf, len ?: lg_emit_word(buf, 0, "none"));
}

/* Does the list hold @file? */
static bool lg_list_has(struct lg_text list, const char *file)
{
	while (!lg_text_is_empty(&list)) {
		if (lg_text_take_word(&list, file))
			return true;
		lg_text_take_any_word(&list);
	}
	return false;
}

static bool lg_take_watchable(const struct lg_set *set, struct lg_text *list)
{
	const struct lg_display *display = &set->display;
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (lg_text_take_word(list, reading->command->name))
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
	struct lg_display *display = &set->display;
	struct lg_reading *reading;

	if (!lg_is_watch_list(set, list))
		return -EINVAL;

	lg_engine_lock(set->engine);
	for (reading = display->readings; reading < lg_readings_end(display); reading++)
		lg_display_watch(display, reading->command->name,
				 lg_list_has(list, reading->command->name));
	lg_display_watch(display, "fault", lg_list_has(list, "fault"));
	lg_engine_unlock(set->engine);
	return count;
}
static DEVICE_ATTR_RW(watch);

static ssize_t warmup_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len;

	lg_engine_lock(set->engine);
	len = sysfs_emit(buf, "%u\n", set->display.habits.warmup_ms);
	lg_engine_unlock(set->engine);
	return len;
}

static ssize_t warmup_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct lg_set *set = to_lg_set(dev);
	unsigned int warmup_ms;

	if (lg_text_parse_number(buf, count, 0, LG_WARMUP_MS_MAX, &warmup_ms))
		return -EINVAL;

	lg_engine_lock(set->engine);
	lg_display_set_warmup_ms(&set->display, warmup_ms);
	lg_engine_unlock(set->engine);
	return count;
}
static DEVICE_ATTR_RW(warmup_ms);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	int len;

	if (lg_display_is_broadcast(&set->display))
		return -EOPNOTSUPP;

	lg_engine_lock(set->engine);
	len = sysfs_emit(buf, "%s\n", set->display.raw_is_answered ? set->display.raw_reply : "");
	lg_engine_unlock(set->engine);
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

static ssize_t raw_exchange_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_set *set = to_lg_set(dev);
	const struct lg_message *request = &set->display.raw_request;
	int len;

	lg_engine_lock(set->engine);
	if (request->len)
		len = sysfs_emit(buf, "%.2s %*ph: %s\n", request->opcode, (int)request->len,
				 request->data, set->display.raw_reply);
	else
		len = sysfs_emit(buf, "\n");
	lg_engine_unlock(set->engine);
	return len;
}
static DEVICE_ATTR_ADMIN_RO(raw_exchange);

static struct attribute *lg_set_attrs[] = {
	&dev_attr_set_id.attr,
	&dev_attr_profile.attr,
	&dev_attr_fault.attr,
	&dev_attr_link.attr,
	&dev_attr_silent_standby.attr,
	&dev_attr_watch.attr,
	&dev_attr_warmup_ms.attr,
	&dev_attr_raw.attr,
	&dev_attr_raw_exchange.attr,
	NULL
};

static const struct attribute_group lg_set_group = {
	.attrs = lg_set_attrs,
};

static const struct attribute_group *lg_set_groups[] = {
	&lg_set_group,
	&lg_command_group,
	&lg_limit_group,
	NULL
};

const struct lg_set_files lg_set_files = {
	.groups = lg_set_groups,
	.add = lg_hwmon_register,
	.remove = lg_hwmon_unregister,
};
