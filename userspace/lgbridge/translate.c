// SPDX-License-Identifier: GPL-2.0-only
/*
 * For ip://: the tables that turn a frame into LG's words, as "kf 01 1E" into "VOLUME_CONTROL 30".
 */

#include "lgbridge/translate.h"

#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

#define EQUALIZER_STEP_BITS 5

struct word {
	uint8_t code;
	const char *text;
};

/* The odd spellings are LG's. */
static const struct word inputs[] = {
	{ 0x00, "dtv" },
	{ 0x01, "cadtv" },
	{ 0x10, "atv" },
	{ 0x11, "catv" },
	{ 0x20, "avav1" },
	{ 0x40, "component1" },
	{ 0x90, "hdmi1" },
	{ 0x91, "hdmi2" },
	{ 0x92, "hdmi3" },
	{ 0x93, "hdmi4" },
	{ 0 },
};

static const struct word aspect_ratios[] = {
	{ 0x01, "4by3" },
	{ 0x02, "16by9" },
	{ 0x06, "setbyoriginal" },
	{ 0 },
};

static const struct word screen_mutes[] = {
	{ 0x00, "allmuteoff" },
	{ 0x01, "screenmuteon" },
	{ 0x10, "videomuteon" },
	{ 0 },
};

static const struct word mute_states[] = {
	{ 0x00, "on" },
	{ 0x01, "off" },
	{ 0 },
};

static const struct word switch_states[] = {
	{ 0x00, "off" },
	{ 0x01, "on" },
	{ 0 },
};

static const struct word savings[] = {
	{ 0x00, "off" },
	{ 0x01, "minimum" },
	{ 0x02, "medium" },
	{ 0x03, "maximum" },
	{ 0x04, "auto" },
	{ 0x05, "screenoff" },
	{ 0 },
};

static const struct word channel_edits[] = {
	{ 0x00, "delete" },
	{ 0x01, "add" },
	{ 0 },
};

static const struct word directions[] = {
	{ 0x00, "righttoleft" },
	{ 0x01, "lefttoright" },
	{ 0 },
};

static const struct word patterns[] = {
	{ 0x00, "topandbottom" },
	{ 0x01, "sidebyside" },
	{ 0x02, "checkboard" },
	{ 0x03, "framesequential" },
	{ 0x04, "columninterleaving" },
	{ 0x05, "rowinterleaving" },
	{ 0 },
};

static const struct word settings_3d[] = {
	{ 0x00, "picturecorrection" },
	{ 0x01, "depth" },
	{ 0x02, "viewpoint" },
	{ 0x06, "colorcorrection" },
	{ 0x07, "sound" },
	{ 0x08, "normal" },
	{ 0x09, "genre" },
	{ 0 },
};

static const struct word picture_modes[] = {
	{ 0x00, "vivid" },  { 0x01, "normal" }, { 0x02, "eco" },       { 0x03, "cinema" },
	{ 0x04, "sports" }, { 0x05, "game" },	{ 0x06, "filmMaker" }, { 0 },
};

static const struct word keys[] = {
	{ 0x00, "channelup" },
	{ 0x01, "channeldown" },
	{ 0x02, "volumeup" },
	{ 0x03, "volumedown" },
	{ 0x06, "arrowright" },
	{ 0x07, "arrowleft" },
	{ 0x09, "volumemute" },
	{ 0x0b, "deviceinput" },
	{ 0x0e, "sleepreserve" },
	{ 0x10, "number0" },
	{ 0x11, "number1" },
	{ 0x12, "number2" },
	{ 0x13, "number3" },
	{ 0x14, "number4" },
	{ 0x15, "number5" },
	{ 0x16, "number6" },
	{ 0x17, "number7" },
	{ 0x18, "number8" },
	{ 0x19, "number9" },
	{ 0x1a, "previouschannel" },
	{ 0x1e, "favoritechannel" },
	{ 0x20, "teletext" },
	{ 0x21, "teletextoption" },
	{ 0x28, "returnback" },
	{ 0x30, "avmode" },
	{ 0x39, "captionsubtitle" },
	{ 0x40, "arrowup" },
	{ 0x41, "arrowdown" },
	{ 0x42, "myapp" },
	{ 0x43, "settingmenu" },
	{ 0x44, "ok" },
	{ 0x45, "quickmenu" },
	{ 0x4d, "videomode" },
	{ 0x52, "audiomode" },
	{ 0x53, "channellist" },
	{ 0x5b, "exit" },
	{ 0x61, "bluebutton" },
	{ 0x63, "yellowbutton" },
	{ 0x71, "greenbutton" },
	{ 0x72, "redbutton" },
	{ 0x79, "aspectratio" },
	{ 0x7a, "userguide" },
	{ 0x7c, "smarthome" },
	{ 0x7e, "simplelink" },
	{ 0x8e, "fastforward" },
	{ 0x8f, "rewind" },
	{ 0x91, "audiodescription" },
	{ 0x95, "screenbright" },
	{ 0x99, "autoconfig" },
	{ 0x9e, "livetv" },
	{ 0x9f, "app" },
	{ 0xaa, "programminfo" },
	{ 0xab, "programguide" },
	{ 0xb0, "play" },
	{ 0xb1, "stop" },
	{ 0xb5, "programmorder" },
	{ 0xba, "pause" },
	{ 0xbb, "soccerscreen" },
	{ 0xbd, "record" },
	{ 0xdc, "3d" },
	{ 0 },
};

/* What one byte of a request must be, and what it adds to the words. */
struct field {
	enum {
		END,
		EXACTLY,
		CHOICE,
		DECIMAL,
		HIGH_BYTE,
		BAND_AND_STEP
	} kind;
	struct word word;
	const struct word *choices;
};

/* clang-format off */
#define IS(code, text) { .kind = EXACTLY, .word = { code, text } }
#define ZERO IS(0, NULL)
#define ONE_OF(list) { .kind = CHOICE, .choices = (list) }
#define NUMBER { .kind = DECIMAL }
#define WIDE_NUMBER { .kind = HIGH_BYTE }, NUMBER

enum dialect { ANY, PLAIN, ENCRYPTED };

static const struct phrase {
	const char *opcode;
	enum dialect dialect;
	const char *verb;
	struct field fields[MAX_REQUEST_DATA + 1];
} phrases[] = {
	{ "xb", ANY, "INPUT_SELECT", { ONE_OF(inputs) } },
	{ "kc", ANY, "ASPECT_RATIO", { ONE_OF(aspect_ratios) } },
	{ "kd", ANY, "SCREEN_MUTE", { ONE_OF(screen_mutes) } },
	{ "ke", ANY, "VOLUME_MUTE", { ONE_OF(mute_states) } },
	{ "kl", ANY, "OSD_SELECT", { ONE_OF(switch_states) } },
	{ "km", ANY, "REMOTECONTROLER_LOCK", { ONE_OF(switch_states) } },
	{ "kf", ANY, "VOLUME_CONTROL", { NUMBER } },
	{ "kt", ANY, "AUDIO_BALANCE", { NUMBER } },
	{ "kg", ANY, "PICTURE_CONTRAST", { NUMBER } },
	{ "kh", ANY, "PICTURE_BRIGHTNESS", { NUMBER } },
	{ "ki", ANY, "PICTURE_COLOUR", { NUMBER } },
	{ "kj", ANY, "PICTURE_TINT", { NUMBER } },
	{ "kk", ANY, "PICTURE_SHARPNESS", { NUMBER } },
	{ "xu", ANY, "PICTURE_COLOUR_TEMPERATURE", { NUMBER } },
	{ "mg", ANY, "PICTURE_BACKLIGHT", { NUMBER } },
	{ "jv", ANY, "AUDIO_EQUALIZER", { { .kind = BAND_AND_STEP } } },
	{ "jq", ANY, "ENERGY_SAVING", { ONE_OF(savings) } },
	{ "ma", ANY, "CHANNEL_SETTING_ATSC_ATV",
	  { NUMBER, ZERO, ZERO, ZERO, ZERO, IS(0x00, "antenna") } },
	{ "ma", ANY, "CHANNEL_SETTING_ATSC_ATV",
	  { NUMBER, ZERO, ZERO, ZERO, ZERO, IS(0x01, "cable") } },
	{ "ma", ANY, "CHANNEL_SETTING_ATSC_DTV",
	  { ZERO, WIDE_NUMBER, WIDE_NUMBER, IS(0x22, "antennanotphy") } },
	{ "ma", ANY, "CHANNEL_SETTING_ATSC_DTV",
	  { ZERO, WIDE_NUMBER, WIDE_NUMBER, IS(0x26, "cablenotphy") } },
	{ "ma", PLAIN, "CHANNEL_SETTING_ATSC_DTV",
	  { ZERO, WIDE_NUMBER, ZERO, ZERO, IS(0x66, "cablenotphy") } },
	{ "ma", ENCRYPTED, "CHANNEL_SETTING_ATSC_DTV",
	  { ZERO, WIDE_NUMBER, ZERO, ZERO, IS(0x66, "cablemaj") } },
	{ "mb", ANY, "CHANNEL_ADD_DELETE", { ONE_OF(channel_edits) } },
	{ "xt", ANY, "PICTURE_3D",
	  { IS(0x00, "on"), ONE_OF(patterns), ONE_OF(directions), NUMBER } },
	{ "xt", ANY, "PICTURE_3D", { IS(0x01, "off"), ZERO, ZERO, ZERO } },
	{ "xt", ANY, "PICTURE_3D", { IS(0x02, "3dto2d"), ZERO, ZERO, ZERO } },
	{ "xt", ANY, "PICTURE_3D", { IS(0x03, "2dto3d"), ZERO, ONE_OF(directions), NUMBER } },
	{ "xv", ANY, "PICTURE_3D_EXTENSION", { ONE_OF(settings_3d), NUMBER } },
	{ "ju", ANY, "KEY_ACTION", { IS(0x01, "autoconfig") } },
	{ "mc", ANY, "KEY_ACTION", { ONE_OF(keys) } },
	{ "@o", ENCRYPTED, "PICTURE_MODE", { ONE_OF(picture_modes) } },
};
/* clang-format on */

static void append(char words[WORDS_SIZE], const char *text)
{
	strncat(words, text, WORDS_SIZE - 1 - strlen(words));
}

static void add_number(unsigned int number, char words[WORDS_SIZE])
{
	size_t length = strlen(words);

	snprintf(words + length, WORDS_SIZE - length, " %u", number);
}

static bool add_word(const struct word *word, uint8_t byte, char words[WORDS_SIZE])
{
	if (word->code == byte && word->text) {
		append(words, " ");
		append(words, word->text);
	}
	return word->code == byte;
}

/* @high carries the first byte of a wide number to its second, and is otherwise negative. */
static bool add_field(const struct field *field, uint8_t byte, int *high, char words[WORDS_SIZE])
{
	bool wide = *high >= 0;

	switch (field->kind) {
	case EXACTLY:
		return add_word(&field->word, byte, words);
	case CHOICE:
		for (const struct word *word = field->choices; word->text; word++) {
			if (add_word(word, byte, words))
				return true;
		}
		return false;
	case HIGH_BYTE:
		*high = byte;
		return true;
	case DECIMAL:
		add_number(wide ? *high << 8 | byte : byte, words);
		*high = -1;
		return wide || byte != LG_READ;
	case BAND_AND_STEP:
		add_number((byte >> EQUALIZER_STEP_BITS) + 1, words);
		add_number(byte % (1 << EQUALIZER_STEP_BITS), words);
		return byte != LG_READ;
	default:
		return false;
	}
}

static bool say_with(const struct phrase *phrase, const struct request *request,
		     char words[WORDS_SIZE])
{
	int high = -1;

	*words = '\0';
	append(words, phrase->verb);
	for (size_t i = 0; i < request->count; i++) {
		if (!add_field(&phrase->fields[i], request->data[i], &high, words))
			return false;
	}
	append(words, "\r");
	return phrase->fields[request->count].kind == END;
}

/* Power, and the reads. */
static const struct query {
	const char *opcode;
	uint8_t data;
	enum dialect dialect;
	enum purpose purpose;
	const char *words;
} queries[] = {
	{ "ka", 0x00, ANY, TO_SWITCH_OFF, "POWER off\r" },
	{ "ka", 0x01, ANY, TO_SWITCH_ON, "" },
	{ "ka", LG_READ, ANY, TO_READ_POWER, "" },
	{ "xb", LG_READ, ENCRYPTED, TO_READ_INPUT, "" },
	{ "@p", LG_READ, ENCRYPTED, TO_READ_APP, "" },
	{ "kf", LG_READ, ENCRYPTED, TO_READ_VOLUME, "CURRENT_VOL\r" },
	{ "ke", LG_READ, ENCRYPTED, TO_READ_MUTE, "MUTE_STATE\r" },
};

/* How words that begin like this are put for a TV that refuses them. */
static const struct {
	const char *start, *other;
} second_tries[] = {
	/* TVs before 2023 have no "pause". */
	{ "KEY_ACTION pause", "KEY_ACTION slowplay" },
	/* LG's guide has both spellings. */
	{ "APP_LAUNCH", "LAUNCH_APP" },
};

static bool say_command(const struct request *request, bool encrypted, char words[WORDS_SIZE])
{
	if (*request->text)
		return encrypted && !strcmp(request->opcode, "@p") &&
		       snprintf(words, WORDS_SIZE, "APP_LAUNCH %s\r", request->text) > 0;

	for (const struct phrase *phrase = phrases; phrase < phrases + ARRAY_SIZE(phrases);
	     phrase++) {
		if (!strcmp(phrase->opcode, request->opcode) &&
		    phrase->dialect != (encrypted ? PLAIN : ENCRYPTED) &&
		    say_with(phrase, request, words))
			return true;
	}
	return false;
}

static void add_second_try(struct translation *translation)
{
	for (size_t i = 0; i < ARRAY_SIZE(second_tries); i++) {
		if (!starts_with(translation->words, second_tries[i].start))
			continue;
		append(translation->other_words, second_tries[i].other);
		append(translation->other_words,
		       translation->words + strlen(second_tries[i].start));
	}
}

void translate(const struct request *request, bool encrypted, struct translation *translation)
{
	enum dialect other = encrypted ? PLAIN : ENCRYPTED;

	*translation = (struct translation){ .purpose = TO_COMMAND };
	if (say_command(request, encrypted, translation->words)) {
		add_second_try(translation);
		return;
	}

	*translation = (struct translation){ .purpose = TO_REFUSE };
	for (const struct query *query = queries; query < queries + ARRAY_SIZE(queries); query++) {
		if (!request_is(request, query->opcode, query->data))
			continue;
		translation->purpose = query->dialect == other ? TO_DISOWN : query->purpose;
		if (query->dialect != other)
			append(translation->words, query->words);
	}
}

bool translate_back(const struct request *request, enum purpose purpose,
		    const struct answer *answer, char reply[REPLY_SIZE])
{
	if (answer->kind == ANSWER_NG)
		reply_refused(request, false, reply);
	else if ((purpose == TO_COMMAND || purpose == TO_SWITCH_OFF) && answer->kind == ANSWER_OK)
		reply_done(request, reply);
	else if (purpose == TO_READ_VOLUME && answer->kind == ANSWER_VOLUME)
		reply_value(request, answer->value, reply);
	else if (purpose == TO_READ_MUTE && answer->kind == ANSWER_MUTE)
		reply_value(request, !answer->value, reply); /* on the wire, 00 is muted */
	else
		return false;
	return true;
}
