// SPDX-License-Identifier: GPL-2.0-only
/*
 * A sysfs file for each row of lg_commands, and one that lists its choices. Each set shows only
 * those of its own profile.
 */

#include <linux/slab.h>

#include "sysfs/files.h"

struct lg_command_file {
	struct device_attribute attr;
	const struct lg_command *command;
	char name[40];
};

static const umode_t lg_access_modes[] = {
	[LG_R] = 0444,
	[LG_RW] = 0644,
	[LG_W] = 0200,
	[LG_ONCE] = 0200,
};

static struct lg_command_file *lg_command_files;

static const struct lg_command *lg_file_command(const struct attribute *attr)
{
	return container_of(attr, struct lg_command_file, attr.attr)->command;
}

static ssize_t lg_command_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char text[LG_REPLY_TEXT_SIZE];
	u64 code;

	return lg_set_read(to_lg_set(dev), attr->attr.name, &code, text) ?:
	       sysfs_emit(buf, "%s\n", text);
}

static ssize_t lg_command_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	const struct lg_command *command = lg_file_command(&attr->attr);
	struct lg_set *set = to_lg_set(dev);
	struct lg_value value;

	return lg_value_parse(command, set->display.profile->family, buf, count, &value) ?:
	       lg_set_write(set, command, &value) ?: count;
}

static ssize_t lg_choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lg_command *command = lg_file_command(&attr->attr);
	lg_family_t family = to_lg_set(dev)->display.profile->family;
	const char *name;
	int i, len = 0;

	for (i = 0; (name = lg_value_choice_name(command, family, i)); i++)
		len = lg_emit_word(buf, len, name);
	return lg_emit_end(buf, len);
}

static umode_t lg_command_file_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct lg_command_file *file = container_of(attr, struct lg_command_file, attr.attr);
	const struct lg_profile *profile = to_lg_set(kobj_to_dev(kobj))->display.profile;

	if (!lg_profile_has(profile, file->command))
		return 0;
	if (file->attr.show == lg_choices_show &&
	    !lg_value_lists_choices(file->command, profile->family))
		return 0;
	return attr->mode;
}

struct attribute_group lg_command_group = {
	.is_visible = lg_command_file_mode,
};

static struct lg_command_file *lg_command_file_init(size_t index, const struct lg_command *command,
						    const char *suffix, umode_t mode)
{
	struct lg_command_file *file = &lg_command_files[index];

	scnprintf(file->name, sizeof(file->name), "%s%s", command->name, suffix);
	sysfs_attr_init(&file->attr.attr);
	file->attr.attr.name = file->name;
	file->attr.attr.mode = mode;
	file->command = command;
	lg_command_group.attrs[index] = &file->attr.attr;
	return file;
}

int lg_command_files_init(void)
{
	size_t i, count = 2 * lg_command_count;

	lg_command_files = kcalloc(count, sizeof(*lg_command_files), GFP_KERNEL);
	lg_command_group.attrs = kcalloc(count + 1, sizeof(*lg_command_group.attrs), GFP_KERNEL);
	if (!lg_command_files || !lg_command_group.attrs) {
		lg_command_files_exit();
		return -ENOMEM;
	}

	for (i = 0; i < lg_command_count; i++) {
		const struct lg_command *command = &lg_commands[i];
		struct lg_command_file *file;

		file = lg_command_file_init(2 * i, command, "", lg_access_modes[command->access]);
		if (lg_command_is_readable(command))
			file->attr.show = lg_command_show;
		if (command->access != LG_R)
			file->attr.store = lg_command_store;

		file = lg_command_file_init(2 * i + 1, command, LG_CHOICES_SUFFIX, 0444);
		file->attr.show = lg_choices_show;
	}
	return 0;
}

void lg_command_files_exit(void)
{
	kfree(lg_command_group.attrs);
	kfree(lg_command_files);
}
