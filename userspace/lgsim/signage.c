// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "base/lists.h"
#include "signage.h"

static bool is_signage(const struct set *set)
{
	return set->family & (SIGNAGE | SIGNAGE2018);
}

static bool holds(const struct set *set, const char *opcode, const char *const values[])
{
	return is_one_of(bytes_text(set_value(set, opcode)), values);
}

bool signage_ignores(const struct set *set, const char *opcode)
{
	return set->quirks.uh5f && is_one_of(opcode, LIST("snc4", "snc5", "snab00", "snab01"));
}

const char *signage_refusal(const struct set *set, const char *opcode, bool is_read)
{
	/*
	 * A write to @opcode is refused while @other has one of the @values. For example, the time
	 * ("fx") cannot be set while there is no date ("fa").
	 */
	static const struct {
		const char *opcode, *other, *values[3];
		bool only_uh5f;
	} locks[] = {
		{ "fx", "fa", { NO_DATE }, false },
		{ "mj", "mi", { "00", "01" }, false },
		{ "mg", "jq", { "03", "04" }, true },
	};

	if (!is_signage(set))
		return NULL;
	if (set->quirks.uh5f && is_one_of(opcode, LIST("dw", "sv07", "sv09", "kt")))
		return "ff";
	for (size_t i = 0; !is_read && i < ARRAY_SIZE(locks); i++) {
		if (!strcmp(opcode, locks[i].opcode) && (set->quirks.uh5f || !locks[i].only_uh5f) &&
		    holds(set, locks[i].other, locks[i].values))
			return "00";
	}
	return NULL;
}

void signage_follow_write(struct set *set, const char *opcode, int byte, nanoseconds now)
{
	SCOPED struct bytes value = { 0 };

	if (!is_signage(set))
		return;
	if (!strcmp(opcode, "dd")) {
		int columns = byte >> 4, rows = byte & 0xf;

		bytes_printf(&value, "%02x%02x%02x", !!byte,
			     set->quirks.rows_first ? rows : columns,
			     set->quirks.rows_first ? columns : rows);
		set_store(set, "dz", &value, now);
	} else if (!strcmp(opcode, "ka") && byte == 2) {
		/*
		 * This is a restart. The stored 02 counts as off, so storing 01 starts a warm-up.
		 */
		bytes_printf(&value, "01");
		set_store(set, "ka", &value, now);
		set->cool_at = 0;
	}
}
