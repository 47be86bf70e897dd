// SPDX-License-Identifier: GPL-2.0-only
/* The forms of values that have names: choices, switches, keys, and lists of inputs. */

#include "protocol/choice.h"
#include "protocol/form.h"

/* These codes of the remote control open service menus, as does LG_READ, so they are refused. */
#define LG_KEY_SERVICE_FIRST	0xfa
#define LG_KEY_SERVICE_LAST	0xfb

bool lg_take_switch(struct lg_text *text, bool *on)
{
	static const char *const words[] = { "off", "on", "0", "1", "no", "yes", "false", "true" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(words); i++) {
		if (lg_text_take_word(text, words[i])) {
			*on = i % 2;
			return true;
		}
	}
	return false;
}

static bool lg_take_code(const struct lg_command *command, struct lg_text *text,
			 struct lg_value *value)
{
	u8 code;

	if (!command->any_code || !lg_text_take_char(text, '0') || !lg_text_take_char(text, 'x') ||
	    !lg_text_take_hex_byte(text, &code) || code == LG_READ)
		return false;
	if (command->type == LG_TYPE_KEY && code >= LG_KEY_SERVICE_FIRST &&
	    code <= LG_KEY_SERVICE_LAST)
		return false;

	lg_message_append(&value->message, code);
	return true;
}

static bool lg_take_choice(const struct lg_command *command, lg_family_t family,
			   struct lg_text *text, struct lg_value *value)
{
	const struct lg_choice *choice = lg_choice_take(command->choices, family, text);
	bool on;

	if (!choice && lg_is_switch(command, family)) {
		if (lg_command_is_readable(command) && lg_text_take_word(text, "toggle")) {
			value->kind = LG_VALUE_TOGGLE;
			return true;
		}
		if (lg_take_switch(text, &on))
			choice = lg_switch_choice(command, family, on);
	}
	if (!choice)
		return lg_take_code(command, text, value);

	lg_message_append(&value->message, choice->code);
	return true;
}

static bool lg_choice_is_valid(const struct lg_command *command, u64 code, int digits)
{
	return digits <= 2 && code != LG_READ;
}

static void lg_format_choice(const struct lg_command *command, lg_family_t family, u64 code,
			     char *buf, size_t size)
{
	const struct lg_choice *choice = lg_choice_by_code(command->choices, family, code);

	if (choice)
		scnprintf(buf, size, "%s", choice->name);
	else
		scnprintf(buf, size, "0x%02x", (u8)code);
}

const struct lg_form lg_choice_form = {
	.take = lg_take_choice,
	.is_valid = lg_choice_is_valid,
	.format = lg_format_choice,
};

/* A blank always ends a name here, or "hdmi3 dvi" would be the one input hdmi3_dvi. */
static bool lg_take_input(const struct lg_command *command, lg_family_t family,
			  struct lg_text *text, struct lg_value *value)
{
	struct lg_text word = lg_text_take_any_word(text);
	struct lg_message *message = &value->message;
	u8 code;

	if (!lg_take_choice(command, family, &word, value))
		return false;
	code = message->data[message->len - 1];
	return code && !memchr(message->data, code, message->len - 1);
}

static bool lg_take_inputs(const struct lg_command *command, lg_family_t family,
			   struct lg_text *text, struct lg_value *value)
{
	do {
		if (!lg_take_input(command, family, text, value))
			return false;
	} while (!lg_text_is_empty(text) && value->message.len < LG_INPUTS_MAX);
	return true;
}

static bool lg_inputs_are_valid(const struct lg_command *command, u64 code, int digits)
{
	int i;

	for (i = 0; i < digits / 2; i++) {
		if (lg_code_byte(code, i) == LG_READ)
			return false;
	}
	return !(digits % 2) && code;
}

/* No input has the code 00, so a set uses it for the empty places in its list. */
static void lg_format_inputs(const struct lg_command *command, lg_family_t family, u64 code,
			     char *buf, size_t size)
{
	int i = LG_INPUTS_MAX;
	size_t len = 0;

	while (i--) {
		if (!lg_code_byte(code, i))
			continue;
		if (len)
			len += scnprintf(buf + len, size - len, " ");
		lg_format_choice(command, family, lg_code_byte(code, i), buf + len, size - len);
		len += strlen(buf + len);
	}
}

const struct lg_form lg_inputs_form = {
	.take = lg_take_inputs,
	.is_valid = lg_inputs_are_valid,
	.format = lg_format_inputs,
};
