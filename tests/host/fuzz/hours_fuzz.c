// SPDX-License-Identifier: GPL-2.0-only
/* Any text is refused with an example, or is hours that change only at their edges. */
#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "base/message.h"
#include "lgdisplayd/hours/calendar.h"
#include "lgdisplayd/hours/match.h"
#include "lgdisplayd/hours/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text __free(memory) = text_of("%.*s", (int)size, (const char *)data);
	struct hours hours __free(hours) = {}, holidays __free(hours) = {};
	char *fault __free(memory) = hours_parse(&hours, text);
	char *holiday_fault __free(memory) = holidays_parse(&holidays, text);
	int day = day_of(2027, 1, 1) + size * 7 % 366, edge;

	assert(!fault || strstr(fault, "write it as in '"));
	assert(!holiday_fault || strstr(holiday_fault, "write it as in '"));
	if (fault)
		return 0;
	if (holiday_fault)
		hours_free(&holidays);
	for (int minute = 0; minute < MINUTES_PER_DAY; minute = edge) {
		edge = hours_next_edge(&hours, minute);
		assert(edge > minute);
		assert(hours_match(&hours, &holidays, day, minute) ==
		       hours_match(&hours, &holidays, day, edge - 1));
	}
	return 0;
}
