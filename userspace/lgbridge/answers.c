// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/answers.h"

#include <string.h>

#include "common/message.h"
#include "common/words.h"

#define VOLUME_PREFIX "VOL:"
/* The driver judges the range. */
#define MAX_VOLUME 0xff

static const struct {
	const char *text;
	struct answer answer;
} fixed_answers[] = {
	{ "OK", { ANSWER_OK, 0 } },
	{ "NG", { ANSWER_NG, 0 } },
	{ "MUTE:off", { ANSWER_MUTE, 0 } },
	{ "MUTE:on", { ANSWER_MUTE, 1 } },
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

static bool understand(const uint8_t *bytes, size_t length, struct answer *answer)
{
	char line[BLOCK_SIZE + 1] = "";

	memcpy(line, bytes, length);
	for (size_t i = 0; i < ARRAY_SIZE(fixed_answers); i++) {
		if (!strcmp(line, fixed_answers[i].text)) {
			*answer = fixed_answers[i].answer;
			return true;
		}
	}
	answer->kind = ANSWER_VOLUME;
	return starts_with(line, VOLUME_PREFIX) &&
	       parse_number(line + strlen(VOLUME_PREFIX), 0, MAX_VOLUME, &answer->value);
}

static bool add_plain(struct answer_reader *reader, uint8_t byte, struct answer *answer)
{
	size_t length = reader->length;
	bool spoilt = reader->spoilt;

	if (!ends_line(byte)) {
		if (length == BLOCK_SIZE)
			reader->spoilt = true;
		else if (length || (byte && byte != ' ')) /* filler between lines */
			reader->bytes[reader->length++] = byte;
		return false;
	}
	reader->length = 0;
	reader->spoilt = false;
	if (!length || text_length(reader->bytes, length) != length)
		return false;
	reader->saw_text = true;
	return !spoilt && understand(reader->bytes, length, answer);
}

/*
 * A message has no length, and anything may follow its LF, whole blocks included. So each
 * block is tried as the first of a text, with the one before as its IV.
 */
static bool add_encrypted(struct answer_reader *reader, uint8_t byte, struct answer *answer)
{
	uint8_t deciphered[BLOCK_SIZE], text[BLOCK_SIZE];
	bool had_iv = reader->iv_is_fresh;
	size_t length;

	reader->bytes[reader->length++] = byte;
	if (reader->length < BLOCK_SIZE)
		return false;
	reader->length = 0;
	if (!cipher_decrypt_block(reader->cipher, reader->bytes, deciphered))
		return false;
	for (size_t i = 0; i < BLOCK_SIZE; i++)
		text[i] = deciphered[i] ^ reader->iv[i];
	memcpy(reader->iv, deciphered, BLOCK_SIZE);
	reader->iv_is_fresh = !reader->spoilt;
	reader->spoilt = false;

	length = text_length(text, BLOCK_SIZE);
	if (!had_iv || length < 2 || (length < BLOCK_SIZE && !ends_line(text[length])))
		return false;
	reader->saw_text = true;
	return length < BLOCK_SIZE && understand(text, length, answer);
}

void answers_expect(struct answer_reader *reader)
{
	reader->spoilt = reader->length;
	reader->iv_is_fresh = false;
	reader->saw_text = false;
}

bool answers_add(struct answer_reader *reader, uint8_t byte, struct answer *answer)
{
	return (reader->cipher ? add_encrypted : add_plain)(reader, byte, answer);
}
