// SPDX-License-Identifier: GPL-2.0-only
/* lgctl's detection on the simulated machine, and as much of base/sysfs.h as that needs. */

#include "sim/sysfs.h"

#include "lgctl/setup/parts.h"
#include "sim/rig.h"

static const char *path_of(const char *directory, const char *file)
{
	return text("%s/%s", basename(directory), file);
}

static int error_of(const char *result)
{
	for (int error = 1; *result == '!' && error < 200; error++) {
		if (strerrorname_np(error) && !strcmp(result + 1, strerrorname_np(error)))
			return -error;
	}
	return 0;
}

int sysfs_write(const char *directory, const char *file, const char *value)
{
	return error_of(put(path_of(directory, file), value));
}

int sysfs_read(const char *directory, const char *file, char *value, size_t size)
{
	unsigned int id = strtoul(basename(directory) + strlen("set"), NULL, 10);
	const char *result;

	/* That file is made in the driver's sysfs layer, which the simulation lacks. */
	if (!strcmp(file, "raw_exchange"))
		return -ENOENT;
	result = strcmp(file, "raw") ? get(path_of(directory, file)) :
				       machine.displays[id]->raw_reply;
	snprintf(value, size, "%s", result);
	return error_of(result);
}

const char *detected_profile(unsigned int id)
{
	struct set set = { .id = id };
	struct detection found;

	snprintf(set.directory, sizeof(set.directory), "/set%02u", id);
	found = detect_family(&set);
	return found.outcome == FAMILY_FOUND ? found.verdict->profile : NULL;
}
