// SPDX-License-Identifier: GPL-2.0-only
#include "sets/status.h"

#include <errno.h>
#include <string.h>

#include "base/message.h"

static const char *const field_files[FIELD_COUNT] = {
	[POWER] = "power",
	[INPUT] = "input",
	[VOLUME] = "volume",
	[TEMPERATURE] = "temperature",
	[ELAPSED_HOURS] = "elapsed_hours",
	[SERIAL_NUMBER] = "serial_number",
	[FIRMWARE_VERSION] = "firmware_version",
	[MODEL_NAME] = "model_name",
	[FAN_SPEED] = "fan_speed",
	[SCREEN_STATE] = "screen_state",
	[FAULT] = "fault",
	[LINK] = "link",
};

const char *field_file(enum field field)
{
	return field_files[field];
}

struct sheet make_status_sheet(const struct sets *sets)
{
	return make_sheet(sets, field_files, FIELD_COUNT);
}

void read_fields(const struct set *set, struct result *row, unsigned int fields)
{
	for (enum field field = 0; field < FIELD_COUNT; field++) {
		if (!(fields & FIELD(field)))
			continue;
		result_free(&row[field]);
		if (!set->is_missing)
			row[field] = read_file(set, field_files[field]);
		/* After an upgrade the old module runs until a reboot, and has fewer files. */
		if (row[field].error == -ENOSYS)
			result_free(&row[field]);
		/* A set can also go away while it is being read. */
		if ((field == FAULT || field == LINK) &&
		    (set->is_missing || row[field].error == -ENODEV))
			row[field] = (struct result){ .value = must(strdup(MISSING)) };
	}
}

bool is_fault(const char *fault)
{
	return !is_one_of(fault, LIST("none", "unknown"));
}
