// SPDX-License-Identifier: GPL-2.0-only
/*
 * The form of TV channels, such as "dvb_t 5" or "atsc 7.1". The source at the start decides which
 * numbers follow, and how they are laid out in the request.
 */

#include "protocol/form.h"

#define LG_DIGITAL_MAX		9999
/* Added to the code of an LG_EITHER source if the channel is given as "7" and not as "7.1". */
#define LG_SOURCE_ONE_PART	0x40

/* What follows the source's name. */
enum lg_channel_layout {
	LG_EUROPEAN,		/* NUMBER, in the short, three-byte form */
	LG_PHYSICAL,		/* PHYSICAL */
	LG_MAJOR,		/* MAJOR */
	LG_TWO_PART,		/* MAJOR.MINOR */
	LG_EITHER,		/* MAJOR or MAJOR.MINOR */
	LG_PHYSICAL_TWO_PART,	/* PHYSICAL MAJOR.MINOR */
};

static const struct lg_source {
	const char *name;
	u8 code;
	enum lg_channel_layout layout;
	/* The range of the first number. */
	u16 min;
	u16 max;
	/* ip:// has words for it. */
	bool has_words;
} lg_sources[] = {
	{ "analog", 0x00, LG_EUROPEAN, 0, 199 },
	{ "analog_cable", 0x80, LG_EUROPEAN, 0, 199 },
	{ "dvb_t", 0x10, LG_EUROPEAN, 0, LG_DIGITAL_MAX },
	{ "dvb_t_radio", 0x20, LG_EUROPEAN, 0, LG_DIGITAL_MAX },
	{ "dvb_s", 0x40, LG_EUROPEAN, 0, LG_DIGITAL_MAX },
	{ "dvb_s_radio", 0x50, LG_EUROPEAN, 0, LG_DIGITAL_MAX },
	{ "dvb_c", 0x90, LG_EUROPEAN, 0, LG_DIGITAL_MAX },
	{ "dvb_c_radio", 0xa0, LG_EUROPEAN, 0, LG_DIGITAL_MAX },
	{ "ntsc", 0x00, LG_PHYSICAL, 2, 69, true },
	{ "ntsc_cable", 0x01, LG_PHYSICAL, 1, 135, true },
	{ "atsc", 0x22, LG_TWO_PART, 0, LG_DIGITAL_MAX, true },
	{ "isdb_t", 0x02, LG_TWO_PART, 0, LG_DIGITAL_MAX },
	{ "atsc_cable", 0x26, LG_EITHER, 0, LG_DIGITAL_MAX, true },
	{ "atsc_physical", 0x02, LG_PHYSICAL_TWO_PART, 2, 69 },
	{ "atsc_cable_physical", 0x06, LG_PHYSICAL_TWO_PART, 1, 135 },
	{ "bs", 0x07, LG_MAJOR, 0, LG_DIGITAL_MAX },
	{ "cs1", 0x08, LG_MAJOR, 0, LG_DIGITAL_MAX },
	{ "cs2", 0x09, LG_MAJOR, 0, LG_DIGITAL_MAX },
};

struct lg_channel {
	unsigned int physical;
	unsigned int major;
	unsigned int minor;
	u8 source;
};

static bool lg_source_is_for(const struct lg_source *source, lg_family_t family)
{
	return source->has_words || family != LG_WEBOS;
}

const char *lg_channel_source_name(lg_family_t family, unsigned int index)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(lg_sources); i++) {
		if (lg_source_is_for(&lg_sources[i], family) && !index--)
			return lg_sources[i].name;
	}
	return NULL;
}

static bool lg_take_two_part(struct lg_text *text, struct lg_channel *channel)
{
	return lg_text_take_digits(text, &channel->major) && channel->major <= LG_DIGITAL_MAX &&
	       (lg_text_take_char(text, '.') || lg_text_take_char(text, '-')) &&
	       lg_text_take_number(text, 0, LG_DIGITAL_MAX, &channel->minor);
}

static bool lg_take_numbers(const struct lg_source *source, struct lg_text *text,
			    struct lg_channel *channel)
{
	switch (source->layout) {
	case LG_EUROPEAN:
	case LG_MAJOR:
		return lg_text_take_number(text, source->min, source->max, &channel->major);
	case LG_PHYSICAL:
		return lg_text_take_number(text, source->min, source->max, &channel->physical);
	case LG_TWO_PART:
		return lg_take_two_part(text, channel);
	case LG_EITHER:
		if (!lg_text_take_number(text, source->min, source->max, &channel->major))
			return lg_take_two_part(text, channel);
		channel->source += LG_SOURCE_ONE_PART;
		return true;
	case LG_PHYSICAL_TWO_PART:
		return lg_text_take_number(text, source->min, source->max, &channel->physical) &&
		       lg_take_two_part(text, channel);
	}
	return false;
}

static void lg_message_append_u16(struct lg_message *message, u16 number)
{
	lg_message_append(message, number >> 8);
	lg_message_append(message, number & 0xff);
}

static bool lg_take_channel(const struct lg_command *command, lg_family_t family,
			    struct lg_text *text, struct lg_value *value)
{
	struct lg_message *message = &value->message;
	size_t i;

	/* A source matches only if its numbers follow: "analog cable 5" begins with "analog". */
	for (i = 0; i < ARRAY_SIZE(lg_sources); i++) {
		const struct lg_source *source = &lg_sources[i];
		struct lg_channel channel = { .source = source->code };
		struct lg_text rest = *text;

		if (!lg_source_is_for(source, family) || !lg_text_take_name(&rest, source->name) ||
		    !lg_take_numbers(source, &rest, &channel))
			continue;

		if (source->layout == LG_EUROPEAN) {
			lg_message_append_u16(message, channel.major);
		} else {
			lg_message_append(message, channel.physical);
			lg_message_append_u16(message, channel.major);
			lg_message_append_u16(message, channel.minor);
		}
		lg_message_append(message, channel.source);
		*text = rest;
		return true;
	}
	return false;
}

const struct lg_form lg_channel_form = {
	.take = lg_take_channel,
};
