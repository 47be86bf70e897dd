// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/text.h"
#include "log.h"
#include "set.h"
#include "signage.h"

/* The codes that a plasma or a tv2005 sends with an NG. Other families send 00. */
enum refusal {
	ILLEGAL_CODE = 1,
	NOT_SUPPORTED = 2,
	WAIT = 3
};

/*
 * A request whose sub-command has moved from the data to the opcode. For signage, "sv" with the
 * data 02 ff is "sv02" with ff.
 */
struct order {
	const char *opcode;
	const unsigned char *data;
	size_t count;
};

struct set *sets[MAX_SET_ID + 1];

bool set_ids_parse(const char *text, bool chosen[MAX_SET_ID + 1])
{
	SCOPED struct bytes copy = { 0 };
	char *rest, *range;

	bytes_printf(&copy, "%s", text);
	rest = copy.data;
	while ((range = strsep(&rest, ","))) {
		const char *start = strsep(&range, "-");
		unsigned int first, last;

		if (!parse_number(start, 0, MAX_SET_ID, &first) ||
		    !parse_number(range ? range : start, 0, MAX_SET_ID, &last) || !first ||
		    first > last)
			return false;
		while (first <= last)
			chosen[first++] = true;
	}
	return true;
}

void set_create(unsigned int id, enum family family)
{
	struct set *set = must(calloc(1, sizeof(*set) + command_count * sizeof(set->values[0])));

	set->id = id;
	set->family = family;
	for (size_t i = 0; i < command_count; i++)
		if (commands[i].families & family && commands[i].initial)
			bytes_add(&set->values[i], commands[i].initial,
				  strlen(commands[i].initial));
	sets[id] = set;
}

struct set *set_first(void)
{
	unsigned int id = 1;

	while (id < MAX_SET_ID && !sets[id])
		id++;
	return sets[id];
}

const struct bytes *set_value(const struct set *set, const char *opcode)
{
	const struct command *command = family_command(set->family, opcode);

	return command ? &set->values[command - commands] : NULL;
}

static int level(const struct set *set, const char *opcode)
{
	const struct bytes *value = set_value(set, opcode);

	return value && value->length == 2 ? hex_value(value->data, 2) : -1;
}

bool set_is_on(const struct set *set)
{
	return level(set, "ka") == 1;
}

bool set_claims_on(const struct set *set, nanoseconds now)
{
	return set_is_on(set) || now < set->admits_off_at;
}

static void log_stored(const struct set *set, const char *opcode, const struct bytes *value,
		       nanoseconds now)
{
	SCOPED struct bytes line = { 0 };

	bytes_printf(&line, "%u %s ", set->id, opcode);
	bytes_add(&line, value->data, value->length);
	log_line(now, '=', line.data, line.length);
}

bool set_store(struct set *set, const char *opcode, const struct bytes *value, nanoseconds now)
{
	const struct command *command = family_command(set->family, opcode);
	bool was_on = set_is_on(set);

	if (!command)
		return false;
	set->values[command - commands].length = 0;
	bytes_add(&set->values[command - commands], value->data, value->length);
	set->was_stored[command - commands] = true;
	log_stored(set, opcode, value, now);

	if (set_is_on(set) != was_on) {
		set->warm_at = was_on ? 0 : now + set->quirks.warmup_ms * MILLISECOND;
		set->cool_at = was_on ? now + set->quirks.cooldown_ms * MILLISECOND : 0;
		set->admits_off_at = was_on ? now + set->quirks.off_lag_ms * MILLISECOND : 0;
		set->comes_on_at = was_on ? 0 : now + set->quirks.on_delay_ms * MILLISECOND;
	}
	return true;
}

static void store_level(struct set *set, const char *opcode, int value, nanoseconds now)
{
	SCOPED struct bytes text = { 0 };

	bytes_printf(&text, "%02x", value);
	set_store(set, opcode, &text, now);
}

void set_press(struct set *set, int key, nanoseconds now)
{
	int volume = level(set, "kf");

	switch (key) {
	case KEY_POWER:
		store_level(set, "ka", !set_is_on(set), now);
		break;
	case KEY_POWER_ON:
	case KEY_POWER_OFF:
		store_level(set, "ka", key == KEY_POWER_ON, now);
		break;
	case KEY_VOLUME_UP:
		store_level(set, "kf", volume < 100 ? volume + 1 : 100, now);
		break;
	case KEY_VOLUME_DOWN:
		store_level(set, "kf", volume > 0 ? volume - 1 : 0, now);
		break;
	case KEY_MUTE:
		store_level(set, "ke", !level(set, "ke"), now);
		break;
	default:
		break;
	}
}

static bool is_for(const struct order *order, const char *opcode)
{
	return !strcmp(order->opcode, opcode);
}

static bool carries(const struct order *order, int byte)
{
	return order->count == 1 && order->data[0] == byte;
}

static bool is_key(const struct set *set, const struct order *order)
{
	return set->family != MONITOR && is_for(order, "mc");
}

static bool wakes(const struct set *set, const struct order *order)
{
	if (is_key(set, order))
		return carries(order, KEY_POWER) || carries(order, KEY_POWER_ON);
	return is_for(order, "ka") && carries(order, 1);
}

static bool is_health_reading(const struct set *set, const struct order *order)
{
	const struct command *command = family_command(set->family, order->opcode);

	return command && !command->codes && !command->check;
}

/* Whether the warm-up affects this order. With early_health, read-only values work already. */
static bool is_warming(const struct set *set, const struct order *order, nanoseconds now)
{
	return set->quirks.warmup_ms && now < set->warm_at &&
	       !(set->quirks.early_health && is_health_reading(set, order));
}

/* Input, channel, picture mode and reset keep a set busy, as does any command made "slow". */
static bool takes_time(const struct set *set, const struct order *order)
{
	return strstr("xb kb ma dx fk", order->opcode) ||
	       rules_find(&set->quirks.slow, order->opcode);
}

static bool misses_power_on(struct set *set, const struct order *order)
{
	if (!set->quirks.misses_on || set_is_on(set) || !wakes(set, order))
		return false;
	set->quirks.misses_on--;
	return true;
}

static bool is_deaf(const struct set *set, const struct order *order, nanoseconds now)
{
	const struct quirks *quirks = &set->quirks;

	return quirks->dead || signage_ignores(set, order->opcode) ||
	       rules_find(&quirks->ignore, order->opcode) ||
	       (quirks->standby_silent && !set_is_on(set) && !wakes(set, order)) ||
	       (is_warming(set, order, now) && !quirks->warmup_ng) ||
	       (now < set->cool_at && !quirks->cooldown_ng) || now < set->listens_at;
}

static void refuse(const struct set *set, enum refusal why, struct answer *answer)
{
	bytes_printf(&answer->data, "%02x", set->family & (PLASMA | TV2005) ? why : 0);
}

/* Returns whether a quirk refuses the order. If so, it adds the data of the NG to @answer. */
static bool quirk_refuses(struct set *set, const struct order *order, nanoseconds now,
			  struct answer *answer)
{
	struct quirks *quirks = &set->quirks;
	const struct rule *rule = rules_find(&quirks->refuse, order->opcode);
	const char *refusal = signage_refusal(set, order->opcode, carries(order, READ_DATA));
	bool power = is_for(order, "ka");

	if (quirks->busy) {
		quirks->busy--;
		bytes_printf(&answer->data, "%02x", WAIT);
	} else if ((is_warming(set, order, now) && !power) || now < set->cool_at) {
		refuse(set, WAIT, answer);
	} else if (rule && rule->data.data) {
		bytes_add(&answer->data, rule->data.data, rule->data.length);
	} else if (rule || (quirks->playback && !power && !is_for(order, "mc")) ||
		   (now < set->comes_on_at && !power) ||
		   (quirks->pc_label && is_one_of(order->opcode, LIST("ki", "kj", "ku", "xu")))) {
		refuse(set, ILLEGAL_CODE, answer);
	} else if (quirks->ng_when_on && power && carries(order, 1) && set_is_on(set)) {
		bytes_printf(&answer->data, "01");
	} else if (refusal) {
		bytes_printf(&answer->data, "%s", refusal);
	} else {
		return false;
	}
	return true;
}

static void answer_read(const struct set *set, const struct order *order, nanoseconds now,
			struct answer *answer)
{
	const struct bytes *value = set_value(set, order->opcode);
	int code = level(set, order->opcode);

	if (is_for(order, "ka") && (set->quirks.power_reads_off || now < set->comes_on_at))
		bytes_printf(&answer->data, "00");
	else if (is_for(order, "ka") && set_claims_on(set, now))
		bytes_printf(&answer->data, "01");
	else if (set->quirks.input_alias && is_for(order, "xb") && code >= 0x90 && code <= 0x93)
		bytes_printf(&answer->data, "%02x", code + 0x10);
	else
		bytes_add(&answer->data, value->data, value->length);

	if (set->quirks.osd_on_read && is_for(order, "kf"))
		log_stored(set, "volume_bar", value, now);
}

static void obey_write(struct set *set, const struct order *order, nanoseconds now,
		       struct answer *answer)
{
	const struct rule *choice = rules_find(&set->quirks.chooses, order->opcode);
	bool was_on = set_is_on(set);

	if (choice)
		bytes_add(&answer->data, choice->data.data, choice->data.length);
	for (size_t i = 0; !choice && i < order->count; i++)
		bytes_printf(&answer->data, "%02x", order->data[i]);
	set_store(set, order->opcode, &answer->data, now);
	if (is_key(set, order))
		set_press(set, order->data[0], now);
	signage_follow_write(set, order->opcode, order->data[0], now);

	if (set->quirks.short_ack && answer->data.length > 2 * (size_t)set->quirks.short_ack)
		answer->data.length = 2 * (size_t)set->quirks.short_ack;
	if (takes_time(set, order) && (set->quirks.switch_ms || set->quirks.deaf_ms)) {
		answer->ready += set->quirks.switch_ms * MILLISECOND;
		set->listens_at = answer->ready + set->quirks.deaf_ms * MILLISECOND;
	}
	if (set->quirks.ack_after_boot && !was_on && set_is_on(set))
		answer->ready = set->warm_at;
	if (set->quirks.silent_off && !set_is_on(set) && (was_on || is_for(order, "ka")))
		answer->verdict = SILENCE;
}

static bool accepts(const struct set *set, const struct command *command, const struct order *order)
{
	if (set->quirks.sharpness_100 && is_for(order, "kk"))
		return order->count == 1 && order->data[0] <= 100;
	return command_accepts(command, order->data, order->count);
}

struct answer set_handle(struct set *set, const struct request *request, nanoseconds now)
{
	struct answer answer = { .verdict = REFUSED, .ready = now };
	struct order order = { answer.opcode, request->data, request->count };
	const struct command *command;

	memcpy(answer.opcode, request->letters, 2);
	while (order.count && family_has_subcommands(set->family, answer.opcode)) {
		snprintf(answer.opcode + strlen(answer.opcode), 3, "%02x", *order.data++);
		order.count--;
	}
	command = family_command(set->family, order.opcode);

	if (is_deaf(set, &order, now) || misses_power_on(set, &order)) {
		answer.verdict = SILENCE;
		return answer;
	}

	if (set->quirks.needs_gap_ms)
		set->listens_at = now + set->quirks.needs_gap_ms * MILLISECOND;
	if (set->quirks.garbage) {
		answer.verdict = GARBLED;
	} else if (quirk_refuses(set, &order, now, &answer)) {
		return answer;
	} else if (!command) {
		refuse(set, NOT_SUPPORTED, &answer);
	} else if (command->initial && carries(&order, READ_DATA)) {
		answer.verdict = ACCEPTED;
		answer_read(set, &order, now, &answer);
	} else if (accepts(set, command, &order)) {
		answer.verdict = ACCEPTED;
		obey_write(set, &order, now, &answer);
	} else {
		refuse(set, ILLEGAL_CODE, &answer);
	}
	return answer;
}
