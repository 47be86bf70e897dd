// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "quirks.h"

#define QUIRK(name, limit)                                  \
	{                                                   \
#name, offsetof(struct quirks, name), limit \
	}

static const struct {
	const char *name;
	size_t offset;
	unsigned int limit;
} numeric_quirks[] = {
	QUIRK(dead, 1),
	QUIRK(standby_silent, 1),
	QUIRK(silent_off, 1),
	QUIRK(warmup_ms, MAX_MS),
	QUIRK(warmup_ng, 1),
	QUIRK(ack_after_boot, 1),
	QUIRK(ng_when_on, 1),
	QUIRK(power_reads_off, 1),
	QUIRK(busy, 1000000),
	QUIRK(playback, 1),
	QUIRK(input_alias, 1),
	QUIRK(osd_on_read, 1),
	QUIRK(echo, 1),
	QUIRK(noise, 1),
	QUIRK(double_ms, MAX_MS),
	QUIRK(delay_ms, MAX_MS),
	QUIRK(split_ms, MAX_MS),
	QUIRK(terse, 1),
	QUIRK(upper, 1),
	QUIRK(answer_as_zero, 1),
	QUIRK(garbage, 1),
	QUIRK(collide, 1),
	QUIRK(standby_offline, 1),
	QUIRK(cooldown_ms, MAX_MS),
	QUIRK(cooldown_ng, 1),
	QUIRK(misses_on, 1000000),
	QUIRK(early_health, 1),
	QUIRK(switch_ms, MAX_MS),
	QUIRK(deaf_ms, MAX_MS),
	QUIRK(short_ack, 8),
	QUIRK(sharpness_100, 1),
	QUIRK(needs_gap_ms, MAX_MS),
	QUIRK(uh5f, 1),
	QUIRK(pc_label, 1),
	QUIRK(rows_first, 1),
	QUIRK(on_delay_ms, MAX_MS),
	QUIRK(standby_online, 1),
	QUIRK(standby_mum, 1),
	QUIRK(always_ready, 1),
	QUIRK(off_lag_ms, MAX_MS),
	QUIRK(app_details, 1),
	QUIRK(no_power_status, 1),
	QUIRK(no_current_app, 1),
	QUIRK(ignores_unknown, 1),
	QUIRK(obeys_power_on, 1),
	QUIRK(no_wake, 1),
	QUIRK(on_wifi, 1),
	QUIRK(one_client, 1),
	QUIRK(turns_away, 1),
	QUIRK(hangs_up_ms, MAX_MS),
	QUIRK(standby_blank, 1),
	QUIRK(spaced, 1),
	QUIRK(no_pause, 1),
	QUIRK(launch_app, 1),
};

bool opcode_is_valid(const char *opcode)
{
	size_t length = strlen(opcode);

	if (!strcmp(opcode, "*"))
		return true;
	return length >= 2 && length < OPCODE_SIZE && length % 2 == 0 &&
	       strspn(opcode + 2, "0123456789abcdef") == length - 2 &&
	       islower((unsigned char)opcode[0]) && islower((unsigned char)opcode[1]);
}

bool opcode_covers(const char *pattern, const char *opcode)
{
	return *pattern == '*' || (*pattern && !strncmp(pattern, opcode, strlen(pattern)));
}

const struct rule *rules_find(const struct rules *rules, const char *opcode)
{
	for (size_t i = rules->count; i--;)
		if (opcode_covers(rules->rule[i].opcode, opcode))
			return &rules->rule[i];
	return NULL;
}

static void rules_clear(struct rules *rules)
{
	while (rules->count)
		bytes_clear(&rules->rule[--rules->count].data);
}

static const char *rules_add(struct rules *rules, const char *value)
{
	size_t length = strcspn(value, ":");
	struct rule rule = { 0 };

	if (!strcmp(value, "0")) {
		rules_clear(rules);
		return NULL;
	}
	if (length < sizeof(rule.opcode))
		memcpy(rule.opcode, value, length);
	if (!opcode_is_valid(rule.opcode))
		return "this quirk takes an opcode such as kf or sv02, or off";
	if (rules->count == MAX_RULES)
		return "too many opcodes: turn the quirk off first";
	if (value[length])
		bytes_printf(&rule.data, "%s", value + length + 1);
	rules->rule[rules->count++] = rule;
	return NULL;
}

const char *quirks_set(struct quirks *quirks, const char *name, const char *value)
{
	if (!strcmp(value, "off"))
		value = "0";
	if (!strcmp(name, "ignore"))
		return rules_add(&quirks->ignore, value);
	if (!strcmp(name, "refuse"))
		return rules_add(&quirks->refuse, value);
	if (!strcmp(name, "slow"))
		return rules_add(&quirks->slow, value);
	if (!strcmp(name, "chooses"))
		return strchr(value, ':') || !strcmp(value, "0") ?
			       rules_add(&quirks->chooses, value) :
			       "this quirk takes an opcode and its data, such as xb:60, or off";

	for (size_t i = 0; i < ARRAY_SIZE(numeric_quirks); i++) {
		unsigned int *field = (void *)((char *)quirks + numeric_quirks[i].offset);
		unsigned int limit = numeric_quirks[i].limit;

		if (strcmp(name, numeric_quirks[i].name) != 0)
			continue;
		if (parse_number(limit == 1 && !strcmp(value, "on") ? "1" : value, 0, limit, field))
			return NULL;
		return limit == 1 ? "this quirk is on or off" : "this quirk takes a number, or off";
	}
	return "no such quirk: lgsim(1) lists them";
}

void quirks_clear(struct quirks *quirks)
{
	rules_clear(&quirks->ignore);
	rules_clear(&quirks->refuse);
	rules_clear(&quirks->slow);
	rules_clear(&quirks->chooses);
	bytes_clear(&quirks->script.text);
	memset(quirks, 0, sizeof(*quirks));
}
