/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways in which a set can be told to misbehave. */
#ifndef LGSIM_QUIRKS_H
#define LGSIM_QUIRKS_H

#include "bytes.h"
#include "family.h"

#define MAX_MS 3600000
#define MAX_RULES 16

/* One opcode of the quirk "ignore", "refuse", "slow" or "chooses". */
struct rule {
	char opcode[OPCODE_SIZE];
	/* What the set chooses; or what follows "NG", if that is not the family's usual data. */
	struct bytes data;
};

struct rules {
	size_t count;
	struct rule rule[MAX_RULES];
};

/* A reply of the user's own, which replaces the normal one. */
struct script {
	/* Empty when there is no script. */
	char opcode[OPCODE_SIZE];
	/* How many more requests it answers, or 0 for all. */
	unsigned int count;
	unsigned int delay_ms;
	struct bytes text;
};

/* lgsim(1) says what each does. */
struct quirks {
	unsigned int dead, standby_silent, silent_off, warmup_ms, warmup_ng, ack_after_boot;
	unsigned int ng_when_on, power_reads_off, busy, playback, input_alias, osd_on_read;
	unsigned int echo, noise, double_ms, delay_ms, split_ms, terse, upper, answer_as_zero;
	unsigned int garbage, collide, standby_offline;
	unsigned int cooldown_ms, cooldown_ng, misses_on, early_health, switch_ms, deaf_ms;
	unsigned int short_ack, sharpness_100, needs_gap_ms, uh5f, pc_label, rows_first,
		on_delay_ms;
	unsigned int standby_online, standby_mum, always_ready, off_lag_ms, app_details;
	unsigned int no_power_status, no_current_app, ignores_unknown, obeys_power_on;
	unsigned int no_wake, on_wifi, one_client, turns_away, hangs_up_ms;
	unsigned int standby_blank, spaced, no_pause, launch_app;
	struct rules ignore, refuse, slow, chooses;
	struct script script;
};

/* Returns NULL, or a message that says what is wrong. */
const char *quirks_set(struct quirks *quirks, const char *name, const char *value);
void quirks_clear(struct quirks *quirks);
bool opcode_is_valid(const char *opcode);
/* "*" covers everything, and "xv" covers "xv01". */
bool opcode_covers(const char *pattern, const char *opcode);
const struct rule *rules_find(const struct rules *rules, const char *opcode);

#endif
