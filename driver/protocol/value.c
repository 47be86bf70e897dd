// SPDX-License-Identifier: GPL-2.0-only
/* Values: from text to a request's bytes, and from a reply's bytes to text. */

#include "protocol/choice.h"
#include "protocol/value.h"

/* Text that is only read has no form, since it shows whatever the set sends. */
static const struct lg_form *const lg_forms[LG_TYPES] = {
	[LG_TYPE_LEVEL] = &lg_level_form,
	[LG_TYPE_CHOICE] = &lg_choice_form,
	[LG_TYPE_NUMBER] = &lg_number_form,
	[LG_TYPE_KEY] = &lg_choice_form,
	[LG_TYPE_TILE] = &lg_tile_form,
	[LG_TYPE_EQUALIZER] = &lg_equalizer_form,
	[LG_TYPE_3D_MODE] = &lg_3d_mode_form,
	[LG_TYPE_CHANNEL] = &lg_channel_form,
	[LG_TYPE_KELVIN] = &lg_kelvin_form,
	[LG_TYPE_DATE] = &lg_date_form,
	[LG_TYPE_TIME] = &lg_time_form,
	[LG_TYPE_INPUTS] = &lg_inputs_form,
	[LG_TYPE_TILE_STATE] = &lg_tile_state_form,
	[LG_TYPE_APP] = &lg_app_form,
};

static struct lg_subcommand lg_command_subcommand(const struct lg_command *command)
{
	return (struct lg_subcommand){ command->subcommand, command->subcommand_len };
}

static struct lg_message lg_message_start(const struct lg_command *command)
{
	struct lg_message message = {
		.opcode = { command->opcode[0], command->opcode[1] },
		.subcommand = lg_command_subcommand(command),
	};
	int i = command->subcommand_len;

	while (i--)
		lg_message_append(&message, lg_code_byte(command->subcommand, i));
	return message;
}

int lg_value_parse(const struct lg_command *command, lg_family_t family, const char *buf,
		   size_t len, struct lg_value *value)
{
	struct lg_text text = lg_text_trimmed(buf, len);

	*value = (struct lg_value){ .message = lg_message_start(command) };
	if (command->access == LG_R ||
	    !lg_forms[command->type]->take(command, family, &text, value))
		return -EINVAL;
	return lg_text_is_empty(&text) ? 0 : -EINVAL;
}

int lg_value_parse_switch(const char *buf, size_t len, bool *on)
{
	struct lg_text text = lg_text_trimmed(buf, len);

	return lg_take_switch(&text, on) && lg_text_is_empty(&text) ? 0 : -EINVAL;
}

/* Parses a write to "raw": two letters, then one or more bytes in hex, as in "kf 1e". */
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

/*
 * Makes a relative value or a toggle absolute, given what the set has now. A step stops at
 * @ceiling too.
 */
void lg_value_resolve(const struct lg_command *command, lg_family_t family, u8 present,
		      u8 ceiling, struct lg_value *value)
{
	u8 code;

	if (value->kind == LG_VALUE_TOGGLE) {
		bool is_off = present == lg_switch_choice(command, family, false)->code;

		code = lg_switch_choice(command, family, is_off)->code;
	} else {
		u8 top = command->usual_max && present <= command->usual_max ? command->usual_max :
									       command->max;

		code = clamp_t(int, (int)present + value->step, command->min, min(top, ceiling));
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

static u64 lg_unalias(const struct lg_command *command, lg_family_t family, u64 code)
{
	const struct lg_choice *choice = lg_choice_by_code(command->choices, family, code);

	return choice ? choice->code : code;
}

/* Takes the code from an OK to a read, and checks it. For text, use lg_value_text(). */
int lg_value_decode(const struct lg_command *command, lg_family_t family,
		    const struct lg_reply *reply, u64 *code)
{
	u64 number;
	int digits;

	*code = 0;
	if (lg_command_is_text(command))
		return 0;

	digits = lg_reply_value(reply, lg_command_subcommand(command), &number);
	if (digits < 1 || !lg_forms[command->type]->is_valid(command, number, digits))
		return -EBADMSG;

	*code = lg_unalias(command, family, number);
	return 0;
}

/* The text in an OK to the read of a text command. */
void lg_value_text(const struct lg_command *command, const struct lg_reply *reply,
		   char text[LG_REPLY_TEXT_SIZE])
{
	if (command->type == LG_TYPE_HEX_TEXT)
		lg_reply_hex_text(reply, text);
	else
		lg_reply_text(reply, text);
	if (command->type == LG_TYPE_APP)
		lg_app_show(text);
}

/* The text that a read gives once @message has been obeyed. */
void lg_value_written_text(const struct lg_message *message, char text[LG_REPLY_TEXT_SIZE])
{
	strscpy(text, message->text ?: "", LG_REPLY_TEXT_SIZE);
	lg_app_show(text);
}

/* The code that a read gives once @message has been obeyed. */
u64 lg_value_written(const struct lg_command *command, lg_family_t family,
		     const struct lg_message *message)
{
	u64 code = 0;
	int i;

	for (i = command->subcommand_len; i < message->len; i++)
		code = code << 8 | message->data[i];
	return lg_unalias(command, family, code);
}

/* Is @number a run of @count bytes in the data? In 00 05 10, 0x0510 is one, and 0x0010 is not. */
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

/*
 * Does this OK acknowledge that write? A set may repeat all of the data, a part of it, or none: "ma
 * 01 00 05 10" can get "OK000510", "OK10" or a bare "OK".
 */
bool lg_value_is_acknowledged(const struct lg_command *command, lg_family_t family,
			      const struct lg_message *message, const struct lg_reply *reply)
{
	u64 repeated;
	int digits = lg_reply_number(reply, &repeated);

	if (digits <= 0)
		return !digits;
	if (digits > 2 * message->len || lg_reply_echo(reply, message->subcommand) == LG_ECHO_OTHER)
		return false;
	if (message->len == 1)
		return lg_unalias(command, family, repeated) ==
		       lg_value_written(command, family, message);
	return lg_message_has_run(message, (digits + 1) / 2, repeated);
}

/*
 * Does this NG to a read mean "not supported"? That can be asked in any family, since sets that
 * have no NG codes send 00, ff or nothing, and never 02.
 */
bool lg_reply_says_unsupported(const struct lg_reply *reply)
{
	u64 code;

	return !reply->ok && lg_reply_number(reply, &code) > 0 && code == LG_NG_UNSUPPORTED;
}

/* The error that an NG stands for. */
int lg_value_refusal(const struct lg_habits *habits, const struct lg_reply *reply)
{
	u64 code;

	if (!habits->has_ng_codes || lg_reply_number(reply, &code) < 0)
		return -EREMOTEIO;
	if (code == LG_NG_UNSUPPORTED)
		return -EOPNOTSUPP;
	return code == LG_NG_WAIT ? -EBUSY : -EREMOTEIO;
}

void lg_value_format(const struct lg_command *command, lg_family_t family, u64 code, char *buf,
		     size_t size)
{
	const struct lg_form *form = lg_forms[command->type];

	if (form->format)
		form->format(command, family, code, buf, size);
	else
		scnprintf(buf, size, "%u", (u32)code);
}

/* Returns the name of the command's choice number @index, or NULL after the last. */
const char *lg_value_choice_name(const struct lg_command *command, lg_family_t family,
				 unsigned int index)
{
	const struct lg_choice *choice;

	if (command->type == LG_TYPE_CHANNEL)
		return lg_channel_source_name(family, index);
	if (command->type == LG_TYPE_APP)
		return lg_app_name(index);

	choice = lg_choice_at(command->choices, family, index);
	return choice ? choice->name : NULL;
}

/* Does the command get a file that lists its choices? A plain on and off is not worth one. */
bool lg_value_lists_choices(const struct lg_command *command, lg_family_t family)
{
	return command->access != LG_R &&
	       lg_value_choice_name(command, family, lg_is_switch(command, family) ? 2 : 0);
}
