// SPDX-License-Identifier: GPL-2.0-only
/* The forms of numbers: levels, color temperatures in kelvin, and readings such as hours. */

#include "protocol/form.h"

#define LG_NUMBER_DIGITS_MAX	8

/* A color temperature is sent as kelvin / 100 + 80. */
#define LG_KELVIN_UNIT		100
#define LG_KELVIN_OFFSET	80

/* Takes a number, or a step such as "+5". The byte that is sent is number / @unit + @offset. */
static bool lg_take_scaled(const struct lg_command *command, struct lg_text *text,
			   struct lg_value *value, unsigned int unit, unsigned int offset)
{
	bool down = lg_text_take_char(text, '-');
	unsigned int number;

	if (down || lg_text_take_char(text, '+')) {
		if (!lg_command_is_readable(command) || !lg_text_take_digits(text, &number) ||
		    number % unit)
			return false;
		value->kind = LG_VALUE_RELATIVE;
		value->step = (down ? -1 : 1) * (int)(number / unit);
		return true;
	}

	if (!lg_text_take_number(text, (command->min - offset) * unit,
				 (command->max - offset) * unit, &number) || number % unit)
		return false;
	lg_message_append(&value->message, number / unit + offset);
	return true;
}

static bool lg_take_level(const struct lg_command *command, lg_family_t family,
			  struct lg_text *text, struct lg_value *value)
{
	return lg_take_scaled(command, text, value, 1, 0);
}

static bool lg_level_is_valid(const struct lg_command *command, u64 code, int digits)
{
	return digits <= 2 && code >= command->min && code <= command->max;
}

const struct lg_form lg_level_form = {
	.take = lg_take_level,
	.is_valid = lg_level_is_valid,
};

static bool lg_take_kelvin(const struct lg_command *command, lg_family_t family,
			   struct lg_text *text, struct lg_value *value)
{
	return lg_take_scaled(command, text, value, LG_KELVIN_UNIT, LG_KELVIN_OFFSET);
}

static void lg_format_kelvin(const struct lg_command *command, lg_family_t family, u64 code,
			     char *buf, size_t size)
{
	scnprintf(buf, size, "%d", ((int)code - LG_KELVIN_OFFSET) * LG_KELVIN_UNIT);
}

const struct lg_form lg_kelvin_form = {
	.take = lg_take_kelvin,
	.is_valid = lg_level_is_valid,
	.format = lg_format_kelvin,
};

static bool lg_number_is_valid(const struct lg_command *command, u64 code, int digits)
{
	return digits <= LG_NUMBER_DIGITS_MAX;
}

const struct lg_form lg_number_form = {
	.is_valid = lg_number_is_valid,
};
