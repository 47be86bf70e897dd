// SPDX-License-Identifier: GPL-2.0-only
/* The forms of values that have several parts: wall layouts, equalizer bands and 3D modes. */

#include "protocol/choice.h"
#include "protocol/form.h"

#define LG_EQUALIZER_BANDS	5
#define LG_EQUALIZER_STEP_MAX	20
#define LG_3D_DEPTH_DEFAULT	10
#define LG_3D_DEPTH_MAX		20

enum { LG_3D_ON, LG_3D_OFF, LG_3D_TO_2D, LG_2D_TO_3D };

static const struct lg_choice lg_3d_modes[] = {
	{ "on", LG_3D_ON }, { "off", LG_3D_OFF }, { "3d_to_2d", LG_3D_TO_2D },
	{ "2d_to_3d", LG_2D_TO_3D }, { }
};

static const struct lg_choice lg_3d_patterns[] = {
	{ "top_and_bottom", 0x00 }, { "side_by_side", 0x01 }, { "checkerboard", 0x02 },
	{ "frame_sequential", 0x03 }, { "column_interleaved", 0x04 }, { "row_interleaved", 0x05 },
	{ }
};

/* "off" or COLUMNSxROWS. */
static bool lg_take_tile(const struct lg_command *command, lg_family_t family, struct lg_text *text,
			 struct lg_value *value)
{
	unsigned int columns = 0, rows = 0;

	if (!lg_text_take_name(text, "off")) {
		if (!lg_text_take_digits(text, &columns) || !columns || columns > command->max ||
		    !lg_text_take_char(text, 'x') ||
		    !lg_text_take_number(text, 1, command->max, &rows))
			return false;
	}
	lg_message_append(&value->message, columns << 4 | rows);
	return true;
}

const struct lg_form lg_tile_form = {
	.take = lg_take_tile,
};

/* The bytes say whether the wall is on, and then its columns and rows. */
static bool lg_tile_state_is_valid(const struct lg_command *command, u64 code, int digits)
{
	u8 on = lg_code_byte(code, 2);
	u8 columns = lg_code_byte(code, 1), rows = lg_code_byte(code, 0);

	if (digits != 6 || on > LG_ON)
		return false;
	return !on || (columns && columns <= command->max && rows && rows <= command->max);
}

static void lg_format_tile_state(const struct lg_command *command, lg_family_t family, u64 code,
				 char *buf, size_t size)
{
	if (lg_code_byte(code, 2))
		scnprintf(buf, size, "%dx%d", lg_code_byte(code, 1), lg_code_byte(code, 0));
	else
		strscpy(buf, "off", size);
}

const struct lg_form lg_tile_state_form = {
	.is_valid = lg_tile_state_is_valid,
	.format = lg_format_tile_state,
};

/* BAND STEP */
static bool lg_take_equalizer(const struct lg_command *command, lg_family_t family,
			      struct lg_text *text, struct lg_value *value)
{
	unsigned int band, step;

	if (!lg_text_take_number(text, 1, LG_EQUALIZER_BANDS, &band) ||
	    !lg_text_take_number(text, 0, LG_EQUALIZER_STEP_MAX, &step))
		return false;
	lg_message_append(&value->message, (band - 1) << 5 | step);
	return true;
}

const struct lg_form lg_equalizer_form = {
	.take = lg_take_equalizer,
};

/* "on PATTERN [DIRECTION [DEPTH]]", "off", "3d_to_2d" or "2d_to_3d [DEPTH]". */
static bool lg_take_3d_mode(const struct lg_command *command, lg_family_t family,
			    struct lg_text *text, struct lg_value *value)
{
	const struct lg_choice *mode, *pattern = NULL;
	bool left_to_right = false;
	unsigned int depth = 0;

	mode = lg_choice_take(lg_3d_modes, family, text);
	if (!mode)
		return false;

	if (mode->code == LG_3D_ON) {
		pattern = lg_choice_take(lg_3d_patterns, family, text);
		if (!pattern)
			return false;
		left_to_right = lg_text_take_name(text, "left_to_right");
		if (!left_to_right && !lg_text_take_name(text, "right_to_left") &&
		    !lg_text_is_empty(text))
			return false;
	}
	if ((mode->code == LG_3D_ON || mode->code == LG_2D_TO_3D) &&
	    !lg_text_take_number(text, 0, LG_3D_DEPTH_MAX, &depth))
		depth = LG_3D_DEPTH_DEFAULT;

	lg_message_append(&value->message, mode->code);
	lg_message_append(&value->message, pattern ? pattern->code : 0);
	lg_message_append(&value->message, left_to_right);
	lg_message_append(&value->message, depth);
	return true;
}

const struct lg_form lg_3d_mode_form = {
	.take = lg_take_3d_mode,
};
