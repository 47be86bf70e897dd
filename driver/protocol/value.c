// SPDX-License-Identifier: GPL-2.0-only
/* Values: from text to a request's bytes, and from a reply's bytes to text. */

#include "protocol/choice.h"
#include "protocol/composite.h"
#include "protocol/value.h"

#define LG_NUMBER_DIGITS_MAX	8

/* The remote control's codes that open service menus, besides LG_READ. */
#define LG_KEY_SERVICE_FIRST	0xfa
#define LG_KEY_SERVICE_LAST	0xfb

#define LG_NG_UNSUPPORTED	0x02
#define LG_NG_WAIT		0x03

static bool (*const lg_composite_parsers[])(const struct lg_command *, struct lg_text *,
					    struct lg_message *) = {
	[LG_TYPE_TILE] = lg_take_tile,
	[LG_TYPE_EQUALIZER] = lg_take_equalizer,
	[LG_TYPE_3D_MODE] = lg_take_3d_mode,
	[LG_TYPE_CHANNEL] = lg_take_channel,
};

static struct lg_message lg_message_start(const struct lg_command *command)
{
	struct lg_message message = { .opcode = { command->opcode[0], command->opcode[1] } };

	if (command->has_subcommand)
		lg_message_append(&message, command->subcommand);
	return message;
}

static const struct lg_choice *lg_switch_choice(const struct lg_command *command, u8 family,
						bool on)
{
	return lg_choice_by_name(command->choices, family, on ? "on" : "off");
}

static bool lg_is_switch(const struct lg_command *command, u8 family)
{
	return lg_switch_choice(command, family, true) && lg_switch_choice(command, family, false);
}

static bool lg_take_switch(struct lg_text *text, bool *on)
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

static bool lg_take_level(const struct lg_command *command, struct lg_text *text,
			  struct lg_value *value)
{
	bool down = lg_text_take_char(text, '-');
	unsigned int number;

	if (down || lg_text_take_char(text, '+')) {
		if (!lg_command_is_readable(command) || !lg_text_take_digits(text, &number))
			return false;
		value->kind = LG_VALUE_RELATIVE;
		value->step = down ? -(int)number : (int)number;
		return true;
	}

	if (!lg_text_take_number(text, command->min, command->max, &number))
		return false;
	lg_message_append(&value->message, number);
	return true;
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

static bool lg_take_choice(const struct lg_command *command, u8 family, struct lg_text *text,
			   struct lg_value *value)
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

int lg_value_parse(const struct lg_command *command, u8 family, const char *buf, size_t len,
		   struct lg_value *value)
{
	struct lg_text text = lg_text_trimmed(buf, len);
	bool taken;

	*value = (struct lg_value){ .message = lg_message_start(command) };

	if (command->access == LG_R)
		taken = false;
	else if (command->type == LG_TYPE_LEVEL)
		taken = lg_take_level(command, &text, value);
	else if (command->choices)
		taken = lg_take_choice(command, family, &text, value);
	else
		taken = lg_composite_parsers[command->type](command, &text, &value->message);

	return taken && lg_text_is_empty(&text) ? 0 : -EINVAL;
}

int lg_value_parse_switch(const char *buf, size_t len, bool *on)
{
	struct lg_text text = lg_text_trimmed(buf, len);

	return lg_take_switch(&text, on) && lg_text_is_empty(&text) ? 0 : -EINVAL;
}

/* Two letters, then one or more bytes in hex. */
int lg_value_parse_raw(const char *buf, size_t len, struct lg_message *message)
{
	struct lg_text text = lg_text_trimmed(buf, len);
	size_t i;
	u8 byte;

	*message = (struct lg_message){ };
	for (i = 0; i < sizeof(message->opcode); i++) {
		if (lg_text_is_empty(&text))
			return -EINVAL;
		message->opcode[i] = tolower((u8)*text.at++);
		if (!lg_is_letter(message->opcode[i]))
			return -EINVAL;
	}
	if (!lg_text_take_break(&text))
		return -EINVAL;

	while (message->len < LG_MESSAGE_DATA_MAX && lg_text_take_hex_byte(&text, &byte))
		lg_message_append(message, byte);

	return message->len && lg_text_is_empty(&text) ? 0 : -EINVAL;
}

/* Makes a relative value or a toggle absolute, given what the set has now. */
void lg_value_resolve(const struct lg_command *command, u8 family, u32 present,
		      struct lg_value *value)
{
	u8 code;

	if (value->kind == LG_VALUE_TOGGLE) {
		bool is_off = present == lg_switch_choice(command, family, false)->code;

		code = lg_switch_choice(command, family, is_off)->code;
	} else {
		u8 top = command->usual_max && present <= command->usual_max ? command->usual_max :
									       command->max;

		code = clamp_t(int, (int)present + value->step, command->min, top);
	}
	lg_message_append(&value->message, code);
	value->kind = LG_VALUE_ABSOLUTE;
}

struct lg_message lg_value_query(const struct lg_command *command)
{
	struct lg_message message = lg_message_start(command);

	lg_message_append(&message, LG_READ);
	return message;
}

static u32 lg_unalias(const struct lg_command *command, u8 family, u32 code)
{
	const struct lg_choice *choice = lg_choice_by_code(command->choices, family, code);

	return choice ? choice->code : code;
}

/* The code in an OK to a read. Text has none: see lg_reply_text(). */
int lg_value_decode(const struct lg_command *command, u8 family, const struct lg_reply *reply,
		    u32 *code)
{
	int digits, max_digits = command->type == LG_TYPE_NUMBER ? LG_NUMBER_DIGITS_MAX : 2;
	u64 number;

	*code = 0;
	if (command->type == LG_TYPE_TEXT)
		return 0;

	digits = lg_reply_number(reply, &number);
	if (command->has_subcommand) {
		if (digits < 3 || number >> 8 != command->subcommand)
			return -EBADMSG;
		number &= 0xff;
		digits -= 2;
	}
	if (digits < 1 || digits > max_digits)
		return -EBADMSG;
	if (command->type == LG_TYPE_LEVEL && (number < command->min || number > command->max))
		return -EBADMSG;
	if (command->type == LG_TYPE_CHOICE && number == LG_READ)
		return -EBADMSG;

	*code = lg_unalias(command, family, number);
	return 0;
}

/* The code that a read gives once @message has been obeyed. */
u32 lg_value_written(const struct lg_command *command, u8 family, const struct lg_message *message)
{
	return lg_unalias(command, family, message->data[message->len - 1]);
}

/* Do some @count bytes in a row of the message's data make that number? */
static bool lg_message_has_run(const struct lg_message *message, int count, u64 number)
{
	int first, i;

	for (first = 0; first + count <= message->len; first++) {
		u64 run = 0;

		for (i = first; i < first + count; i++)
			run = run << 8 | message->data[i];
		if (run == number)
			return true;
	}
	return false;
}

/* An OK to a write repeats the data, or a part of it, or has none. */
bool lg_value_is_acknowledged(const struct lg_command *command, u8 family,
			      const struct lg_message *message, const struct lg_reply *reply)
{
	u64 repeated;
	int digits = lg_reply_number(reply, &repeated);

	if (digits <= 0)
		return !digits;
	if (digits > 2 * message->len)
		return false;
	if (message->len == 1)
		return lg_unalias(command, family, repeated) ==
		       lg_value_written(command, family, message);
	return lg_message_has_run(message, (digits + 1) / 2, repeated);
}

/* This holds for a read in any family: sets with no NG codes send 00, ff or nothing. */
bool lg_reply_says_unsupported(const struct lg_reply *reply)
{
	u64 code;

	return !reply->ok && lg_reply_number(reply, &code) > 0 && code == LG_NG_UNSUPPORTED;
}

/* The error that an NG stands for. */
int lg_value_refusal(const struct lg_profile *profile, const struct lg_reply *reply)
{
	u64 code;

	if (!profile->has_ng_codes || lg_reply_number(reply, &code) < 0)
		return -EREMOTEIO;
	if (code == LG_NG_UNSUPPORTED)
		return -EOPNOTSUPP;
	return code == LG_NG_WAIT ? -EBUSY : -EREMOTEIO;
}

void lg_value_format(const struct lg_command *command, u8 family, u32 code, char *buf, size_t size)
{
	const struct lg_choice *choice = lg_choice_by_code(command->choices, family, code);

	if (choice)
		scnprintf(buf, size, "%s", choice->name);
	else if (command->choices)
		scnprintf(buf, size, "0x%02x", code);
	else
		scnprintf(buf, size, "%u", code);
}

/* The names that a command takes, one by one, then NULL. */
const char *lg_value_choice_name(const struct lg_command *command, u8 family, unsigned int index)
{
	const struct lg_choice *choice;

	if (command->type == LG_TYPE_CHANNEL)
		return lg_channel_source_name(index);

	choice = lg_choice_at(command->choices, family, index);
	return choice ? choice->name : NULL;
}

/* Does the command have names worth listing: more than plain on and off? */
bool lg_value_lists_choices(const struct lg_command *command, u8 family)
{
	return command->access != LG_R &&
	       lg_value_choice_name(command, family, lg_is_switch(command, family) ? 2 : 0);
}
