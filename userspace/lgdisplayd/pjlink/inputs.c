// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/pjlink/inputs.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "sets/files.h"

#define PC "_pc"
/* For any other input. 31 to 34 are kept for HDMI. */
#define SPARE_NUMBERS "56789ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Controllers are programmed with these codes, so none may ever change. */
static const struct {
	const char *name, *code;
} usual_codes[] = {
	{ "rgb", "11" },	  { "rgb_pc", "12" },	  { "av", "21" },
	{ "av1", "21" },	  { "av2", "22" },	  { "component", "23" },
	{ "component1", "23" },	  { "component2", "24" }, { "analog", "25" },
	{ "analog_cable", "26" }, { "hdmi", "31" },	  { "hdmi1", "31" },
	{ "hdmi2", "32" },	  { "hdmi3", "33" },	  { "hdmi4", "34" },
	{ "dp", "35" },		  { "dvi", "36" },	  { "usb_c", "37" },
	{ "dtv", "35" },	  { "cable_dtv", "36" },  { "satellite_dtv", "37" },
	{ "player", "41" },	  { "url", "51" },
};

/* Signage has each socket twice: hdmi1_pc is hdmi1 with a computer on it. */
static bool is_pc_form(const char *name, const char *plain)
{
	return starts_with(name, plain) && !strcmp(name + strlen(plain), PC);
}

static const char *usual_code(const char *name, bool of_pc_form)
{
	for (size_t i = 0; i < ARRAY_SIZE(usual_codes); i++) {
		if (of_pc_form ? is_pc_form(name, usual_codes[i].name) :
				 !strcmp(name, usual_codes[i].name))
			return usual_codes[i].code;
	}
	return NULL;
}

static bool offer(struct input_codes *inputs, const char *name, const char *code)
{
	if (!code || strings_have(&inputs->names, name) || strings_have(&inputs->codes, code))
		return false;
	strings_add(&inputs->names, name);
	strings_add(&inputs->codes, code);
	return true;
}

struct input_codes input_codes_of(const struct set *set)
{
	struct strings menu __free(strings) = file_menu(set, "input", false);
	struct input_codes inputs = {};
	const char *spare = SPARE_NUMBERS;

	for_each_string(name, &menu)
		offer(&inputs, name, usual_code(name, false));
	for_each_string(name, &menu)
		offer(&inputs, name, usual_code(name, true));
	for_each_string(name, &menu) {
		while (*spare && !strings_have(&inputs.names, name))
			offer(&inputs, name, (char[]){ '3', *spare++, '\0' });
	}
	if (!inputs.names.count)
		offer(&inputs, "hdmi1", "31");
	return inputs;
}

void input_codes_free(struct input_codes *inputs)
{
	strings_free(&inputs->names);
	strings_free(&inputs->codes);
}

bool class_has_code(char class, const char *code)
{
	return class != '1' || code[1] <= '9';
}

const char *input_with_code(const struct input_codes *inputs, char class, const char *code)
{
	for (size_t i = 0; i < inputs->codes.count; i++) {
		if (!strcasecmp(inputs->codes.items[i], code) && class_has_code(class, code))
			return inputs->names.items[i];
	}
	return NULL;
}

const char *code_of_input(const struct input_codes *inputs, char class, const char *name)
{
	const char *same_socket = NULL, *usual = usual_code(name, false) ?: usual_code(name, true);

	for (size_t i = 0; i < inputs->names.count; i++) {
		const char *listed = inputs->names.items[i], *code = inputs->codes.items[i];

		if (!class_has_code(class, code))
			continue;
		if (!strcmp(listed, name))
			return code;
		if (is_pc_form(name, listed) || is_pc_form(listed, name))
			same_socket = code;
	}
	if (same_socket)
		return same_socket;
	return usual && !strings_have(&inputs->codes, usual) ? usual : OTHER_INPUT;
}
