/* SPDX-License-Identifier: GPL-2.0-only */
/* What the sysfs files of ports and sets share. They parse and print; device/ does the rest. */
#ifndef LG_FILES_H
#define LG_FILES_H

#include <linux/sysfs.h>

#include "device/calls.h"

/* port_files.c */
extern const struct attribute_group *lg_port_groups[];

/* set_files.c */
extern const struct lg_set_files lg_set_files;

/* command_files.c */
extern struct attribute_group lg_command_group;
int lg_command_files_init(void);
void lg_command_files_exit(void);

/* hwmon.c */
extern const struct attribute_group lg_limit_group;
u8 lg_set_get_limit(struct lg_set *set, enum lg_limit limit);

int lg_hwmon_register(struct lg_set *set);
void lg_hwmon_unregister(struct lg_set *set);

/* A space-separated list in a sysfs buffer. Both return the new length. */
static inline int lg_emit_word(char *buf, int len, const char *word)
{
	return len + sysfs_emit_at(buf, len, "%s%s", len ? " " : "", word);
}

static inline int lg_emit_end(char *buf, int len)
{
	return len + sysfs_emit_at(buf, len, "\n");
}

#endif
