// SPDX-License-Identifier: GPL-2.0-only
/* The files of /sys/class/lgdisplay_port/TTY. */

#include "protocol/text.h"
#include "sysfs/files.h"

struct lg_tunable {
	struct device_attribute attr;
	size_t offset;
	unsigned int min;
	unsigned int max;
};

struct lg_counter {
	struct device_attribute attr;
	size_t offset;
};

static const struct lg_profile *lg_take_profile(struct lg_text *text)
{
	size_t i;

	if (lg_text_is_empty(text))
		return LG_DEFAULT_PROFILE;

	for (i = 0; i < lg_profile_count; i++) {
		if (lg_text_take_name(text, lg_profiles[i].name))
			return &lg_profiles[i];
	}
	return NULL;
}

static bool lg_copy_set_name(const struct lg_text *text, char name[LG_NAME_LENGTH_MAX + 1])
{
	size_t len = text->end - text->at;

	if (len > LG_NAME_LENGTH_MAX)
		return false;

	memcpy(name, text->at, len);
	name[len] = '\0';
	return strspn(name, LG_NAME_CHARACTERS) == len;
}

static ssize_t new_set_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct lg_text text = lg_text_trimmed(buf, count);
	const struct lg_profile *profile;
	char name[LG_NAME_LENGTH_MAX + 1];
	unsigned int id;

	if (!lg_text_take_number(&text, 0, LG_ID_MAX, &id))
		return -EINVAL;
	profile = lg_take_profile(&text);
	if (!profile || id > profile->max_id || !lg_copy_set_name(&text, name))
		return -EINVAL;

	return lg_port_add_set(to_lg_port(dev), id, profile, name[0] ? name : NULL) ?: count;
}
static DEVICE_ATTR_WO(new_set);

static ssize_t delete_set_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	unsigned int id;

	return lg_text_parse_number(buf, count, 0, LG_ID_MAX, &id) ?:
	       lg_port_remove_set(to_lg_port(dev), id) ?: count;
}
static DEVICE_ATTR_WO(delete_set);

static ssize_t profiles_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = 0;
	size_t i;

	for (i = 0; i < lg_profile_count; i++)
		len = lg_emit_word(buf, len, lg_profiles[i].name);
	return lg_emit_end(buf, len);
}
static DEVICE_ATTR_RO(profiles);

static ssize_t scan_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_engine *engine = &to_lg_port(dev)->engine;
	unsigned int id;
	int len = 0;

	lg_engine_lock(engine);
	for (id = 0; id <= LG_ID_MAX; id++) {
		if (engine->chain.scanned[id])
			len += sysfs_emit_at(buf, len, "%s%u", len ? " " : "", id);
	}
	lg_engine_unlock(engine);
	return lg_emit_end(buf, len);
}

static ssize_t scan_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct lg_text text = lg_text_trimmed(buf, count);
	unsigned int first, last;

	if (!lg_text_take_digits(&text, &first))
		return -EINVAL;
	last = first;
	if (lg_text_take_char(&text, '-') && !lg_text_take_digits(&text, &last))
		return -EINVAL;
	if (!lg_text_is_empty(&text) || !first || first > last || last > LG_ID_MAX)
		return -EINVAL;

	return lg_port_scan(to_lg_port(dev), first, last) ?: count;
}
static DEVICE_ATTR_RW(scan);

static ssize_t lg_tunable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_tunable *tunable = container_of(attr, struct lg_tunable, attr);
	struct lg_engine *engine = &to_lg_port(dev)->engine;
	unsigned int value;

	lg_engine_lock(engine);
	value = *(unsigned int *)((void *)&engine->chain.settings + tunable->offset);
	lg_engine_unlock(engine);
	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t lg_tunable_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct lg_tunable *tunable = container_of(attr, struct lg_tunable, attr);
	bool is_poll = tunable->offset == offsetof(struct lg_settings, poll_ms);
	struct lg_engine *engine = &to_lg_port(dev)->engine;
	struct lg_settings settings;
	unsigned int value;

	if (lg_text_parse_number(buf, count, 0, tunable->max, &value) ||
	    (value < tunable->min && (value || !is_poll)))
		return -EINVAL;

	lg_engine_lock(engine);
	settings = engine->chain.settings;
	*(unsigned int *)((void *)&settings + tunable->offset) = value;
	lg_chain_configure(&engine->chain, &settings);
	lg_engine_unlock(engine);
	return count;
}

#define LG_TUNABLE(name, member, min, max) \
	(&((struct lg_tunable){ __ATTR(name, 0644, lg_tunable_show, lg_tunable_store), \
				offsetof(struct lg_settings, member), min, max }).attr.attr)

static struct attribute *lg_port_attrs[] = {
	&dev_attr_new_set.attr,
	&dev_attr_delete_set.attr,
	&dev_attr_profiles.attr,
	&dev_attr_scan.attr,
	LG_TUNABLE(timeout_ms, timing.timeout_ms, LG_TIMEOUT_MS_MIN, LG_TIMEOUT_MS_MAX),
	LG_TUNABLE(slot_ms, timing.slot_ms, LG_SLOT_MS_MIN, LG_SLOT_MS_MAX),
	LG_TUNABLE(gap_ms, timing.gap_ms, 0, LG_GAP_MS_MAX),
	LG_TUNABLE(cache_ms, cache_ms, 0, LG_CACHE_MS_MAX),
	LG_TUNABLE(poll_ms, poll_ms, LG_POLL_MS_MIN, LG_POLL_MS_MAX),
	NULL
};

/* LG_PORT_FILES names each of these, less the NULL, and then statistics, subsystem and uevent. */
static_assert(sizeof((const char *[])LG_PORT_FILES) / sizeof(char *) ==
	      ARRAY_SIZE(lg_port_attrs) - 1 + 3);

static ssize_t lg_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lg_counter *counter = container_of(attr, struct lg_counter, attr);
	struct lg_engine *engine = &to_lg_port(dev)->engine;
	u64 value;

	lg_engine_lock(engine);
	value = *(u64 *)((void *)&engine->chain.wire + counter->offset);
	lg_engine_unlock(engine);
	return sysfs_emit(buf, "%llu\n", value);
}

#define LG_COUNTER(name, member) \
	(&((struct lg_counter){ __ATTR(name, 0444, lg_counter_show, NULL), \
				offsetof(struct lg_wire, member) }).attr.attr)

static struct attribute *lg_statistics_attrs[] = {
	LG_COUNTER(requests, statistics.requests),
	LG_COUNTER(replies, statistics.replies),
	LG_COUNTER(rejected, statistics.rejected),
	LG_COUNTER(timeouts, statistics.timeouts),
	LG_COUNTER(retries, statistics.retries),
	LG_COUNTER(junk_bytes, parser.junk_bytes),
	NULL
};

static const struct attribute_group lg_port_group = {
	.attrs = lg_port_attrs,
};

static const struct attribute_group lg_statistics_group = {
	.name = "statistics",
	.attrs = lg_statistics_attrs,
};

const struct attribute_group *lg_port_groups[] = {
	&lg_port_group,
	&lg_statistics_group,
	NULL
};
