// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "network.h"
#include "orders.h"
#include "reply.h"
#include "wire.h"

#define MAX_WORDS 4
#define BAD_ESCAPE "bad escape: use \\r, \\n, \\t, \\\\ or \\xHH"

struct call {
	const char *words[MAX_WORDS];
	/* The rest of the line, unescaped. */
	struct bytes text;
	nanoseconds now;
	struct bytes value;
};

/* Each handler returns NULL, or what is wrong. It is called once for each set named. */
typedef const char *handler(struct call *call, struct set *set);

static const char lacking[] = "no such opcode in this family";

static const char *do_get(struct call *call, struct set *set)
{
	const struct bytes *value = set_value(set, call->words[1]);

	if (!value)
		return lacking;
	if (call->value.length)
		bytes_add(&call->value, " ", 1);
	bytes_add_escaped(&call->value, value->data, value->length);
	return NULL;
}

static const char *do_put(struct call *call, struct set *set)
{
	return set_store(set, call->words[1], &call->text, call->now) ? NULL : lacking;
}

static const char *do_press(struct call *call, struct set *set)
{
	int key = key_named(call->words[1]);

	if (key < 0)
		return "no such key: try power, volume_up or mute";
	set_press(set, key, call->now);
	return NULL;
}

static const char *do_send(struct call *call, struct set *set)
{
	(void)set;
	burst_add(wire_send(call->now, false), 0, call->text.data, call->text.length);
	return NULL;
}

static const char *do_script(struct call *call, struct set *set)
{
	struct script script = { 0 };

	if (!opcode_is_valid(call->words[1]))
		return "an opcode is like kf or sv02, or * for any";
	if (!parse_number(call->words[2], 0, UINT_MAX, &script.count) ||
	    !parse_number(call->words[3], 0, MAX_MS, &script.delay_ms))
		return "COUNT and DELAY_MS are numbers, and the delay is at most an hour";
	snprintf(script.opcode, sizeof(script.opcode), "%s", call->words[1]);
	if (strcmp(bytes_text(&call->text), "-") != 0)
		bytes_add(&script.text, call->text.data, call->text.length);
	bytes_clear(&set->quirks.script.text);
	set->quirks.script = script;
	return NULL;
}

static const char *do_quirk(struct call *call, struct set *set)
{
	return quirks_set(&set->quirks, call->words[1], call->words[2]);
}

static const char *do_behave(struct call *call, struct set *set)
{
	if (!strcmp(call->words[0], "all"))
		chaos_set(0, 0);
	quirks_clear(&set->quirks);
	set->warm_at = set->cool_at = set->listens_at = set->admits_off_at = set->comes_on_at = 0;
	return NULL;
}

static const char *do_chaos(struct call *call, struct set *set)
{
	unsigned int percent, delay_ms;

	(void)set;
	if (!parse_number(call->words[0], 0, 100, &percent) ||
	    !parse_number(call->words[1], 0, MAX_MS, &delay_ms))
		return "PERCENT is 0-100, and the delay is at most an hour";
	chaos_set(percent, delay_ms);
	return NULL;
}

static const char *do_hangup(struct call *call, struct set *set)
{
	(void)call;
	(void)set;
	network_hang_up();
	return NULL;
}

static const char *do_freeze(struct call *call, struct set *set)
{
	(void)call;
	(void)set;
	network_freeze();
	return NULL;
}

static const struct verb {
	const char *name, *usage;
	size_t word_count;
	bool takes_sets, takes_text;
	handler *run;
} verbs[] = {
	{ "get", "ID OPCODE", 2, true, false, do_get },
	{ "put", "IDS OPCODE DATA", 2, true, true, do_put },
	{ "press", "IDS KEY", 2, true, false, do_press },
	{ "send", "TEXT", 0, false, true, do_send },
	{ "script", "IDS OPCODE COUNT DELAY_MS TEXT", 4, true, true, do_script },
	{ "quirk", "IDS NAME VALUE", 3, true, false, do_quirk },
	{ "behave", "IDS", 1, true, false, do_behave },
	{ "chaos", "PERCENT MAX_DELAY_MS", 2, false, false, do_chaos },
	{ "hangup", "", 0, false, false, do_hangup },
	{ "freeze", "", 0, false, false, do_freeze },
};

/* Skips only one space after the word, so that the text of "put" may begin with a space. */
static const char *next_word(char **rest)
{
	if (!*rest)
		return "";
	*rest += strspn(*rest, " ");
	return strsep(rest, " ");
}

static const char *run_on_sets(handler *run, struct call *call)
{
	bool chosen[MAX_SET_ID + 1] = { false }, all = !strcmp(call->words[0], "all");
	const char *outcome = lacking;

	if (!all && !set_ids_parse(call->words[0], chosen))
		return "Set IDs are like 1, 1-9, 2,5 or all";
	for (unsigned int id = 1; id <= MAX_SET_ID; id++)
		if (chosen[id] && !sets[id])
			return "no such set";

	/* In a mixed chain, it is enough that one of the sets has the opcode. */
	for (unsigned int id = 1; id <= MAX_SET_ID; id++) {
		const char *error = sets[id] && (all || chosen[id]) ? run(call, sets[id]) : lacking;

		if (!error)
			outcome = NULL;
		else if (error != lacking)
			return error;
	}
	return outcome;
}

static void run_verb(const struct verb *verb, char *rest, nanoseconds now, struct bytes *answer)
{
	struct call call = { .words = { "" }, .now = now };
	bool complete = true;
	const char *error;

	for (size_t i = 0; i < verb->word_count; i++) {
		call.words[i] = next_word(&rest);
		complete = complete && *call.words[i];
	}
	if (!complete || (verb->takes_text ? !rest : *next_word(&rest))) {
		bytes_printf(answer, "error usage: %s %s", verb->name, verb->usage);
		return;
	}

	if (verb->takes_text && !bytes_add_unescaped(&call.text, rest))
		error = BAD_ESCAPE;
	else
		error = verb->takes_sets ? run_on_sets(verb->run, &call) : verb->run(&call, NULL);
	if (error)
		bytes_printf(answer, "error %s", error);
	else
		bytes_printf(answer, "ok%s%s", call.value.length ? " " : "",
			     bytes_text(&call.value));
	bytes_clear(&call.text);
	bytes_clear(&call.value);
}

void orders_run(char *line, nanoseconds now, struct bytes *answer)
{
	const char *name = next_word(&line);

	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (!strcmp(name, verbs[i].name)) {
			run_verb(&verbs[i], line, now, answer);
			return;
		}
	}
	bytes_printf(answer, "error no such command; there are:");
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++)
		bytes_printf(answer, " %s", verbs[i].name);
}
