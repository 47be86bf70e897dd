// SPDX-License-Identifier: GPL-2.0-only
/* Finds a TV's answers in plain or encrypted bytes, and parses each into a struct answer. */

#include "lgbridge/answers.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"

/* Any byte is passed on. The driver checks that it is a valid volume. */
#define MAX_VOLUME 0xff

struct meaning {
	const char *text;
	unsigned int value;
};

static const struct meaning switch_states[] = { { "off", 0 }, { "on", 1 }, { 0 } };

static const struct meaning statuses[] = {
	{ "active", STATUS_ACTIVE },	      { "activeStandby", STATUS_STANDBY },
	{ "active standby", STATUS_STANDBY }, { "always ready", STATUS_STANDBY },
	{ "standby", STATUS_STANDBY },	      { 0 },
};

/* The TV does not say which tuner it is using, so live TV is taken to be digital. */
static const struct meaning apps[] = {
	{ "", APP_NONE },
	{ "com.webos.app.livetv", 0x00 },
	{ "com.webos.app.externalinput.av1", 0x20 },
	{ "com.webos.app.externalinput.av2", 0x21 },
	{ "com.webos.app.externalinput.component", 0x40 },
	{ "com.webos.app.hdmi1", 0x90 },
	{ "com.webos.app.hdmi2", 0x91 },
	{ "com.webos.app.hdmi3", 0x92 },
	{ "com.webos.app.hdmi4", 0x93 },
	{ 0 },
};

/* Leaves @value as it is if the list lacks @text. */
static bool look_up(const struct meaning *list, const char *text, unsigned int *value)
{
	while (list->text && strcasecmp(list->text, text) != 0)
		list++;
	if (list->text)
		*value = list->value;
	return list->text;
}

static bool take_nothing(char *rest, struct answer *answer __attribute__((unused)))
{
	return !*rest;
}

static bool take_volume(char *rest, struct answer *answer)
{
	return parse_number(rest, 0, MAX_VOLUME, &answer->value);
}

static bool take_mute(char *rest, struct answer *answer)
{
	return look_up(switch_states, rest, &answer->value);
}

static bool take_status(char *rest, struct answer *answer)
{
	answer->value = STATUS_UNCLEAR;
	look_up(statuses, rest, &answer->value);
	return true;
}

/* Newer firmware adds the state of the input, as in "Hot plug:Connected", even if no app runs. */
static bool take_app(char *rest, struct answer *answer)
{
	const char *id = starts_with(rest, "Hot plug") ? "" : strsep(&rest, " ");

	if (strchr(id, ':'))
		id = "";
	answer->value = APP_OTHER;
	look_up(apps, id, &answer->value);
	if (strlen(id) < sizeof(answer->app) && made_of(id, LG_APP_ID_CHARACTERS))
		memcpy(answer->app, id, strlen(id));
	return true;
}

static bool take_mac(char *rest, struct answer *answer)
{
	return parse_mac(rest, answer->mac);
}

static const struct {
	const char *prefix;
	bool (*take)(char *rest, struct answer *answer);
} forms[ANSWER_KINDS] = {
	[ANSWER_OK] = { "OK", take_nothing },
	[ANSWER_NG] = { "NG", take_nothing },
	[ANSWER_VOLUME] = { "VOL:", take_volume },
	[ANSWER_MUTE] = { "MUTE:", take_mute },
	[ANSWER_STATUS] = { "Power Status:", take_status },
	[ANSWER_APP] = { "APP:", take_app },
	[ANSWER_MAC] = { "", take_mac },
};

static bool ends_line(uint8_t byte)
{
	return byte == '\n' || byte == '\r';
}

static size_t text_length(const uint8_t *bytes, size_t limit)
{
	size_t length = 0;

	while (length < limit && bytes[length] >= ' ' && bytes[length] <= '~')
		length++;
	return length;
}

static void extend_line(struct answer_reader *reader, const uint8_t *text, size_t length)
{
	for (size_t i = 0; i < length; i++, reader->length++) {
		if (reader->length < ANSWER_SIZE - 1)
			reader->line[reader->length] = (char)text[i];
	}
}

static bool finish_line(struct answer_reader *reader, struct answer *answer)
{
	bool is_whole = reader->length < ANSWER_SIZE;

	reader->line[is_whole ? reader->length : ANSWER_SIZE - 1] = '\0';
	reader->length = 0;
	reader->saw_text = true;
	if (reader->on_line)
		reader->on_line(reader->line);
	for (enum answer_kind kind = 0; kind < ANSWER_KINDS; kind++) {
		*answer = (struct answer){ .kind = kind };
		if (starts_with(reader->line, forms[kind].prefix) &&
		    (is_whole || kind == ANSWER_APP) &&
		    forms[kind].take(trim(reader->line + strlen(forms[kind].prefix)), answer))
			return true;
	}
	return false;
}

static bool add_plain(struct answer_reader *reader, uint8_t byte, struct answer *answer)
{
	bool usable = reader->length && !reader->spoilt;

	if (ends_line(byte)) {
		reader->spoilt = false;
		if (usable)
			return finish_line(reader, answer);
		reader->length = 0;
	} else if (reader->length || (byte && byte != ' ')) { /* not filler between lines */
		reader->spoilt |= !text_length(&byte, 1);
		extend_line(reader, &byte, 1);
	}
	return false;
}

/*
 * Is the block an empty line, which means that no app is running? One block of noise in 128 also
 * starts with a line end. So it must have the right padding too, or be the first block after the IV
 * from a TV whose key is known to work.
 */
static bool is_empty_answer(const struct answer_reader *reader, const uint8_t text[BLOCK_SIZE])
{
	size_t ends = 0, padded;

	while (ends < 2 && ends_line(text[ends]))
		ends++;
	for (padded = ends; padded < BLOCK_SIZE && text[padded] == BLOCK_SIZE - ends; padded++)
		;
	return padded == BLOCK_SIZE || (ends && reader->trusts_key && reader->blocks == 2);
}

/* How much of the block belongs to a line, or -1 if it is no text. */
static int decipher_text(const uint8_t deciphered[BLOCK_SIZE], const uint8_t iv[BLOCK_SIZE],
			 uint8_t text[BLOCK_SIZE])
{
	size_t length;

	for (size_t i = 0; i < BLOCK_SIZE; i++)
		text[i] = deciphered[i] ^ iv[i];
	length = text_length(text, BLOCK_SIZE);
	return length == BLOCK_SIZE || ends_line(text[length]) ? (int)length : -1;
}

/*
 * A message is an encrypted IV and then blocks of text. It does not give its length, and anything
 * may follow its LF, even whole blocks. So a block that does not continue the present line is tried
 * as the start of a new text, with the block before it as the IV.
 */
static bool take_block(struct answer_reader *reader, const uint8_t deciphered[BLOCK_SIZE],
		       struct answer *answer)
{
	uint8_t text[BLOCK_SIZE];
	int length = reader->length ? decipher_text(deciphered, reader->previous, text) : -1;

	if (length < 0) {
		reader->length = 0;
		length = decipher_text(deciphered, reader->iv, text);
		if (reader->blocks < 2)
			return false;
		if (length <= 0 && is_empty_answer(reader, text)) {
			*answer = (struct answer){ .kind = ANSWER_APP,
						   .value = APP_NONE,
						   .is_blank = true };
			if (reader->on_line)
				reader->on_line("");
			return true;
		}
		if (length < 2)
			return false;
	}
	reader->saw_text = true;
	extend_line(reader, text, length);
	return length < BLOCK_SIZE && finish_line(reader, answer);
}

static bool add_encrypted(struct answer_reader *reader, uint8_t byte, struct answer *answer)
{
	uint8_t deciphered[BLOCK_SIZE];
	bool found;

	reader->block[reader->filled++] = byte;
	if (reader->filled < BLOCK_SIZE)
		return false;
	reader->filled = 0;
	if (!cipher_decrypt_block(reader->cipher, reader->block, deciphered))
		return false;

	reader->blocks += !reader->spoilt;
	reader->spoilt = false;
	found = take_block(reader, deciphered, answer);
	memcpy(reader->previous, reader->block, BLOCK_SIZE);
	memcpy(reader->iv, deciphered, BLOCK_SIZE);
	return found;
}

void answers_expect(struct answer_reader *reader)
{
	reader->spoilt = reader->cipher ? reader->filled : reader->length;
	if (reader->cipher)
		reader->length = 0;
	reader->blocks = 0;
	reader->saw_text = false;
}

bool answers_add(struct answer_reader *reader, uint8_t byte, struct answer *answer)
{
	return (reader->cipher ? add_encrypted : add_plain)(reader, byte, answer);
}
