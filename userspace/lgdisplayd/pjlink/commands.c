// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/pjlink/commands.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"
#include "lgdisplayd/pjlink/inputs.h"
#include "sets/status.h"

#define HEAD_LENGTH (sizeof("%1POWR") - 1)
#define LONGEST_NAME 64
#define LONGEST_INFO 32
#define MOST_HOURS 99999UL

struct command;

struct call {
	const struct command *command;
	char class;
	const char *parameter; /* for a question, what follows its ? */
	const struct projector *projector;
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of the table */
struct command {
	const char *name;
	char class; /* the first that has it */
	char *(*ask)(const struct call *call);
	bool (*set)(const struct call *call, struct scene *writes);
	const char *files[3]; /* that its answer comes from */
	const char *text; /* a fixed answer */
	bool is_silent_in_standby, asks_with_parameter;
};

static const char *value_of(const struct call *call, const char *file)
{
	return call->projector->value(call->projector, file);
}

/* A label or a display's text must not end the reply, split it, or pass for an error. */
static char *as_value(const char *given, size_t most_bytes)
{
	char *text = valid_utf8(given);
	size_t length = strnlen(text, most_bytes);

	while ((text[length] & 0xc0) == 0x80)
		length--;
	text[length] = '\0';
	for (char *at = text; *at; at++)
		*at = *at == '=' ? '-' : iscntrl((unsigned char)*at) ? ' ' : *at;
	if (!strcasecmp(text, "OK") || (length == 4 && !strncasecmp(text, "ERR", 3)))
		text_add(&text, " ");
	return text;
}

static char *ask_fixed(const struct call *call)
{
	return copy_of(call->command->text);
}

static char *ask_file(const struct call *call)
{
	return as_value(value_of(call, call->command->files[0]) ?: "", LONGEST_INFO);
}

static char *ask_name(const struct call *call)
{
	return as_value(call->projector->name, LONGEST_NAME);
}

static char *ask_power(const struct call *call)
{
	return text_of("%d", call->projector->phase);
}

static bool set_switch(const struct call *call, struct scene *writes, const char *file,
		       const char *for_0, const char *for_1)
{
	return is_one_of(call->parameter, LIST("0", "1")) &&
	       scene_add(writes, file, *call->parameter == '1' ? for_1 : for_0);
}

static bool set_power(const struct call *call, struct scene *writes)
{
	return set_switch(call, writes, "power", "off", "on");
}

static bool set_volume(const struct call *call, struct scene *writes)
{
	return set_switch(call, writes, "volume", "-1", "+1");
}

/* Clients take an error to mean standby, so a set that has never told its input is given one. */
static char *ask_input(const struct call *call)
{
	struct input_codes inputs __free(input_codes) = input_codes_of(call->projector->set);

	return copy_of(code_of_input(&inputs, call->class,
				     value_of(call, "input") ?: inputs.names.items[0]));
}

static bool set_input(const struct call *call, struct scene *writes)
{
	struct input_codes inputs __free(input_codes) = input_codes_of(call->projector->set);
	const char *name = input_with_code(&inputs, call->class, call->parameter);

	return name && scene_add(writes, "input", name);
}

static int compare_codes(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static char *ask_inputs(const struct call *call)
{
	struct input_codes inputs __free(input_codes) = input_codes_of(call->projector->set);
	char *list = NULL;

	qsort(inputs.codes.items, inputs.codes.count, sizeof(char *), compare_codes);
	for_each_string(code, &inputs.codes) {
		if (class_has_code(call->class, code))
			text_add(&list, "%s%s", list ? " " : "", code);
	}
	return list;
}

static char *ask_input_name(const struct call *call)
{
	const struct set *set = call->projector->set;
	struct input_codes inputs __free(input_codes) = input_codes_of(set);
	const char *name = input_with_code(&inputs, call->class, call->parameter);

	if (!name)
		return copy_of(strcmp(call->parameter, OTHER_INPUT) != 0 ? BAD_PARAMETER : "other");
	return as_value(label_of_input(&set->inputs, name) ?: name, LONGEST_PARAMETER);
}

static char *ask_mute(const struct call *call)
{
	static const char *const codes[2][2] = { { "30", "21" }, { "11", "31" } };
	bool picture = strcmp(value_of(call, "screen_mute") ?: "off", "off") != 0;
	bool sound = !strcmp(value_of(call, "mute") ?: "off", "on");

	return copy_of(codes[picture][sound]);
}

static bool set_mute(const struct call *call, struct scene *writes)
{
	const char *code = call->parameter;

	if (!is_one_of(code, LIST("10", "11", "20", "21", "30", "31")))
		return false;
	if (code[0] != '2')
		scene_add(writes, "screen_mute", code[1] == '1' ? "on" : "off");
	if (code[0] != '1')
		scene_add(writes, "mute", code[1] == '1' ? "on" : "off");
	return true;
}

static char *ask_errors(const struct call *call)
{
	char *digits = NULL;

	for (enum part part = 0; part < PARTS; part++)
		text_add(&digits, "%d", call->projector->errors[part]);
	return digits;
}

static char *ask_lamp(const struct call *call)
{
	const char *hours = value_of(call, "elapsed_hours");

	if (!hours)
		return copy_of(NO_SUCH_COMMAND);
	return text_of("%lu %d", MIN(strtoul(hours, NULL, 10), MOST_HOURS),
		       is_on_or_warming(call->projector->phase));
}

static char *ask_resolution(const struct call *call)
{
	return copy_of(strcmp(value_of(call, "signal") ?: "", "absent") != 0 ? "*" : "-");
}

static const struct command commands[] = {
	{ "POWR", '1', ask_power, set_power, { "power" } },
	{ "INPT", '1', ask_input, set_input, { "input" }, .is_silent_in_standby = true },
	{ "INST", '1', ask_inputs },
	{ "AVMT",
	  '1',
	  ask_mute,
	  set_mute,
	  { "screen_mute", "mute" },
	  .is_silent_in_standby = true },
	{ "ERST", '1', ask_errors, .files = { "fault" } },
	{ "LAMP", '1', ask_lamp, .files = { "elapsed_hours" } },
	{ "NAME", '1', ask_name },
	{ "INF1", '1', ask_fixed, .text = "LG" },
	{ "INF2", '1', ask_file, .files = { "model_name" } },
	{ "INFO", '1', ask_fixed, .text = "lgdisplayd" },
	{ "CLSS", '1', ask_fixed, .text = "2" },
	{ "SNUM", '2', ask_file, .files = { "serial_number" } },
	{ "SVER", '2', ask_file, .files = { "firmware_version" } },
	{ "INNM", '2', ask_input_name, .asks_with_parameter = true },
	{ "IRES", '2', ask_resolution, .files = { "signal" }, .is_silent_in_standby = true },
	{ "SVOL", '2', NULL, set_volume },
	{ "RLMP", '2', ask_fixed, .text = "" },
	{ "RFIL", '2', ask_fixed, .text = "" },
};

static const struct command *find_command(const struct pjlink_request *request)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(commands[i].name, request->name) &&
		    request->class >= commands[i].class && request->class <= '2')
			return &commands[i];
	}
	return NULL;
}

bool pjlink_parse(const char *line, struct pjlink_request *request)
{
	*request = (struct pjlink_request){};
	if (line[0] != '%' || !isdigit((unsigned char)line[1]) ||
	    strspn(line + 2, NAME_CHARACTERS) < sizeof(request->name) - 1)
		return false;
	request->class = line[1];
	for (size_t i = 0; i < sizeof(request->name) - 1; i++)
		request->name[i] = toupper(line[2 + i]);
	line += HEAD_LENGTH;
	if (*line == ' ' && strlen(line + 1) <= LONGEST_PARAMETER)
		snprintf(request->parameter, sizeof(request->parameter), "%s", line + 1);
	return true;
}

const char *const *pjlink_needs(const struct pjlink_request *request)
{
	static const char *const none[] = { NULL };
	const struct command *command = find_command(request);

	return command && !strcmp(request->parameter, "?") ? command->files : none;
}

char *pjlink_decide(const struct pjlink_request *request, const struct projector *projector,
		    struct scene *writes)
{
	const struct command *command = find_command(request);
	bool asks = *request->parameter == '?';
	struct call call = { command, request->class, request->parameter + asks, projector };

	if (!command)
		return copy_of(NO_SUCH_COMMAND);
	if (!asks)
		return command->set && command->set(&call, writes) ? NULL : copy_of(BAD_PARAMETER);
	if (!command->ask || (*call.parameter && !command->asks_with_parameter))
		return copy_of(BAD_PARAMETER);
	if (command->is_silent_in_standby && !is_on_or_warming(projector->phase))
		return copy_of(NOT_NOW);
	return command->ask(&call);
}

char *pjlink_reply(const struct pjlink_request *request, const char *value)
{
	return text_of("%%%c%s=%s\r", request->class, request->name, value);
}

void projector_add_faults(struct projector *projector, const char *fault)
{
	/* Silence is only a warning, since many sets are silent in standby. */
	static const struct {
		const char *word;
		enum part part;
		char level;
	} meanings[] = {
		{ "fan", PART_FAN, 2 },
		{ "lamp", PART_LAMP, 2 },
		{ "overheat", PART_TEMPERATURE, 2 },
		{ "temperature_sensor", PART_TEMPERATURE, 1 },
		{ "no_signal", PART_OTHER, 1 },
		{ "no_reply", PART_OTHER, 1 },
		{ "unknown", PART_OTHER, 1 },
		{ "ac_down", PART_OTHER, 2 },
		{ "5v_down", PART_OTHER, 2 },
		{ "av_board", PART_OTHER, 2 },
		{ "garbage", PART_OTHER, 2 },
		{ MISSING, PART_OTHER, 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(meanings); i++) {
		char *level = &projector->errors[meanings[i].part];

		if (has_item(fault, meanings[i].word))
			*level = MAX(*level, meanings[i].level);
	}
}
