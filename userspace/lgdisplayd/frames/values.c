// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/frames/values.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/message.h"
#include "base/text.h"
#include "protocol/choice.h"

/* Texts are tried on the driver's own parser, so a wrong guess here can never be sent. */
struct guessing {
	const struct lg_command *command;
	lg_family_t family;
	const struct lg_message *message;
	const u8 *data; /* behind the sub-command, with zeroes after its end */
	char *value;
};

static bool PRINTF_LIKE(2) guess(const struct guessing *guessing, const char *format, ...)
{
	const struct lg_message *message = guessing->message;
	struct lg_value parsed;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(guessing->value, LG_REPLY_TEXT_SIZE, format, arguments);
	va_end(arguments);
	return !lg_value_parse(guessing->command, guessing->family, guessing->value,
			       strlen(guessing->value), &parsed) &&
	       parsed.kind == LG_VALUE_ABSOLUTE && parsed.message.len == message->len &&
	       !memcmp(parsed.message.data, message->data, message->len);
}

/* Most values are written as they are read. */
static bool guess_as_read(const struct guessing *guessing)
{
	const struct lg_command *command = guessing->command;
	char text[LG_REPLY_TEXT_SIZE] = "";

	/* Several bytes of kelvin would overflow. */
	if (command->type == LG_TYPE_KELVIN && guessing->message->len > command->subcommand_len + 1)
		return false;
	lg_value_format(command, guessing->family,
			lg_value_written(command, guessing->family, guessing->message), text,
			sizeof(text));
	return guess(guessing, "%s", text) || guess(guessing, "0x%02x", guessing->data[0]);
}

static bool guess_tile(const struct guessing *guessing)
{
	return guess(guessing, "off") ||
	       guess(guessing, "%dx%d", guessing->data[0] >> 4, guessing->data[0] & 0xf);
}

static bool guess_equalizer(const struct guessing *guessing)
{
	return guess(guessing, "%d %d", (guessing->data[0] >> 5) + 1, guessing->data[0] & 0x1f);
}

static bool guess_3d_mode(const struct guessing *guessing)
{
	static const char *const patterns[] = { "top_and_bottom",     "side_by_side",
						"checkerboard",	      "frame_sequential",
						"column_interleaved", "row_interleaved" };
	const u8 *data = guessing->data;

	return guess(guessing, "off") || guess(guessing, "3d_to_2d") ||
	       guess(guessing, "2d_to_3d %d", data[3]) ||
	       guess(guessing, "on %s %s %d", patterns[data[1] % ARRAY_SIZE(patterns)],
		     data[2] ? "left_to_right" : "right_to_left", data[3]);
}

static bool guess_channel(const struct guessing *guessing)
{
	const u8 *data = guessing->data;
	int major = data[1] << 8 | data[2], minor = data[3] << 8 | data[4];
	const char *source;

	for (unsigned int i = 0; (source = lg_channel_source_name(guessing->family, i)); i++) {
		if (guessing->message->len == 3 ?
			    guess(guessing, "%s %d", source, data[0] << 8 | data[1]) :
			    guess(guessing, "%s %d", source, data[0] ?: major) ||
				    guess(guessing, "%s %d.%d", source, major, minor) ||
				    guess(guessing, "%s %d %d.%d", source, data[0], major, minor))
			return true;
	}
	return false;
}

bool value_of_message(const struct lg_command *command, lg_family_t family,
		      const struct lg_message *message, char value[LG_REPLY_TEXT_SIZE])
{
	static bool (*const guessers[LG_TYPES])(const struct guessing *guessing) = {
		[LG_TYPE_TILE] = guess_tile,
		[LG_TYPE_EQUALIZER] = guess_equalizer,
		[LG_TYPE_3D_MODE] = guess_3d_mode,
		[LG_TYPE_CHANNEL] = guess_channel,
	};
	struct guessing guessing = { command, family, message,
				     message->data + command->subcommand_len, value };

	return command->access != LG_R && (guessers[command->type] ?: guess_as_read)(&guessing);
}

static char *in_hex(const u8 *bytes, size_t count)
{
	char *data = copy_of("");

	for (size_t i = 0; i < count; i++)
		text_add(&data, "%02x", bytes[i]);
	return data;
}

/* Most values are read as they are written. */
static char *data_as_written(const struct lg_command *command, lg_family_t family,
			     const char *value)
{
	size_t skipped = command->subcommand_len;
	struct lg_value parsed;

	if (lg_value_parse(command, family, value, strlen(value), &parsed) ||
	    parsed.kind != LG_VALUE_ABSOLUTE)
		return NULL;
	return in_hex(parsed.message.data + skipped, parsed.message.len - skipped);
}

static char *data_of_choice(const struct lg_command *command, lg_family_t family, const char *value)
{
	const struct lg_choice *choice = lg_choice_by_name(command->choices, family, value);

	if (choice)
		return in_hex(&choice->code, 1);
	return starts_with(value, "0x") ? copy_of(value + 2) : NULL;
}

static char *data_of_number(const char *value)
{
	unsigned long number = strtoul(value, NULL, 10);

	return text_of("%0*lx", number > 0xffff ? 8 : number > 0xff ? 4 : 2, number);
}

/* A set may tell the year 2010, which cannot be written. */
static char *data_of_date(const char *value)
{
	unsigned int year, month, day;

	if (sscanf(value, "%4u-%2u-%2u", &year, &month, &day) != 3)
		return NULL;
	return in_hex((u8[]){ year - 2010, month, day }, 3);
}

static char *data_of_tile_state(const char *value)
{
	unsigned int columns = 0, rows = 0;
	bool is_on = sscanf(value, "%2ux%2u", &columns, &rows) == 2;

	return in_hex((u8[]){ is_on, columns, rows }, 3);
}

char *data_of_value(const struct lg_command *command, lg_family_t family, const char *value)
{
	switch (command->type) {
	case LG_TYPE_CHOICE:
		return data_of_choice(command, family, value);
	case LG_TYPE_NUMBER:
		return data_of_number(value);
	case LG_TYPE_DATE:
		return data_of_date(value);
	case LG_TYPE_TILE_STATE:
		return data_of_tile_state(value);
	case LG_TYPE_HEX_TEXT:
		return in_hex((const u8 *)value, strlen(value));
	case LG_TYPE_TEXT:
		/* An x would end the reply. */
		return replace_all(copy_of(value), 'x', 'X');
	default:
		return data_as_written(command, family, value);
	}
}
