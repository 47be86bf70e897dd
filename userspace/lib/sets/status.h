/* SPDX-License-Identifier: GPL-2.0-only */
/* The files that tell how a set is doing, as the columns of a sheet. */
#ifndef SETS_STATUS_H
#define SETS_STATUS_H

#include "sets/sheet.h"

/* In the order of reading. link comes last, since the other reads may change it. */
enum field {
	POWER,
	INPUT,
	VOLUME,
	TEMPERATURE,
	ELAPSED_HOURS,
	SERIAL_NUMBER,
	FIRMWARE_VERSION,
	MODEL_NAME,
	FAN_SPEED,
	SCREEN_STATE,
	FAULT,
	LINK,
	FIELD_COUNT
};

#define FIELD(field) (1U << (field))
#define ALL_FIELDS (FIELD(FIELD_COUNT) - 1)

/* The link and the fault of a set that is not attached. */
#define MISSING "missing"

const char *field_file(enum field field);
struct sheet make_status_sheet(const struct sets *sets);

/* Reads these FIELD()s into the set's row, in place of what it had for them. */
void read_fields(const struct set *set, struct result *row, unsigned int fields);

/* Whether this value of "fault" is cause for alarm. */
bool is_fault(const char *fault);

#endif
