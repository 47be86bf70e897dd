// SPDX-License-Identifier: GPL-2.0-only
/*
 * Building the frame of a request, finding replies among the bytes that arrive, and reading their
 * data.
 */

#include "protocol/frame.h"

#define LG_ID_DIGITS_MAX	4

enum lg_header_match {
	LG_HEADER_NONE,
	LG_HEADER_PARTIAL,
	LG_HEADER_WHOLE,
};

size_t lg_frame_build(char frame[LG_FRAME_MAX], unsigned int id, const struct lg_message *message)
{
	size_t len;
	int i;

	len = scnprintf(frame, LG_FRAME_MAX, "%c%c %02X", message->opcode[0], message->opcode[1],
			id);
	for (i = 0; i < message->len; i++)
		len += scnprintf(frame + len, LG_FRAME_MAX - len, " %02X", message->data[i]);
	if (message->text)
		len += scnprintf(frame + len, LG_FRAME_MAX - len, " =%s", message->text);

	return len + scnprintf(frame + len, LG_FRAME_MAX - len, "\r");
}

/* Is this "<letter> <id> OK", "<letter> <id> NG" or the start of one? */
static enum lg_header_match lg_header_match(const u8 *header, size_t len, u16 *id)
{
	size_t at = 2, rest;

	if (!lg_is_letter(header[0]) || (len > 1 && header[1] != ' '))
		return LG_HEADER_NONE;

	for (*id = 0; at < len && at < 2 + LG_ID_DIGITS_MAX && hex_to_bin(header[at]) >= 0; at++)
		*id = *id << 4 | hex_to_bin(header[at]);
	if (at >= len)
		return LG_HEADER_PARTIAL;

	rest = len - at;
	if (at == 2 || rest > 3 ||
	    (memcmp(header + at, " OK", rest) && memcmp(header + at, " NG", rest)))
		return LG_HEADER_NONE;

	return rest == 3 ? LG_HEADER_WHOLE : LG_HEADER_PARTIAL;
}

/*
 * Returns true if @byte completes a header, such as "a 01 OK". Bytes that can no longer be part of
 * one are dropped from the front.
 */
static bool lg_parser_find_header(struct lg_parser *parser, u8 byte, u16 *id)
{
	parser->header[parser->header_len++] = byte;
	do {
		enum lg_header_match match;

		match = lg_header_match(parser->header, parser->header_len, id);
		if (match != LG_HEADER_NONE)
			return match == LG_HEADER_WHOLE;
		memmove(parser->header, parser->header + 1, --parser->header_len);
	} while (parser->header_len);

	return false;
}

/* Counts the undecided bytes as junk, except for the last @count of them. */
static void lg_parser_keep_last(struct lg_parser *parser, unsigned int count)
{
	if (parser->undecided > count) {
		parser->junk_bytes += parser->undecided - count;
		parser->undecided = count;
	}
}

/*
 * Returns the reply that @byte completes, valid until the next call, or NULL.
 * The search for a header never stops, so a reply that was cut short cannot
 * swallow the next one.
 */
const struct lg_reply *lg_parser_feed(struct lg_parser *parser, u8 byte)
{
	struct lg_reply *reply = &parser->reply;
	u16 id;

	parser->undecided++;

	if (lg_parser_find_header(parser, byte, &id)) {
		lg_parser_keep_last(parser, parser->header_len);
		reply->id = id;
		reply->letter = parser->header[0];
		reply->ok = byte == 'K';
		reply->len = 0;
		parser->header_len = 0;
		parser->in_reply = true;
		return NULL;
	}

	if (parser->in_reply && byte == 'x') {
		parser->in_reply = false;
		parser->undecided = 0;
		return reply;
	}

	if (parser->in_reply && reply->len < LG_REPLY_DATA_MAX) {
		reply->data[reply->len++] = byte;
	} else {
		parser->in_reply = false;
		lg_parser_keep_last(parser, parser->header_len);
	}
	return NULL;
}

/* Drops the reply that is coming in, if there is one, and counts its bytes as junk. */
void lg_parser_discard(struct lg_parser *parser)
{
	lg_parser_keep_last(parser, 0);
	parser->header_len = 0;
	parser->in_reply = false;
}

/* A byte was damaged on the line. It is junk, and so is the reply that it was in. */
void lg_parser_feed_damaged(struct lg_parser *parser)
{
	lg_parser_discard(parser);
	parser->junk_bytes++;
}

/* Reads the data as one hex number, spaces aside. Returns how many digits it has. */
int lg_reply_number(const struct lg_reply *reply, u64 *number)
{
	int i, digits = 0;

	*number = 0;
	for (i = 0; i < reply->len; i++) {
		int digit = hex_to_bin(reply->data[i]);

		if (reply->data[i] == ' ')
			continue;
		if (digit < 0 || ++digits > 16)
			return -EBADMSG;
		*number = *number << 4 | digit;
	}
	return digits;
}

/* Like lg_reply_number(), for what follows @subcommand. Fails if the data begins otherwise. */
int lg_reply_value(const struct lg_reply *reply, struct lg_subcommand subcommand, u64 *number)
{
	int digits = lg_reply_number(reply, number);
	int rest = digits - 2 * subcommand.len;

	if (!subcommand.len)
		return digits;
	if (rest < 0)
		return -EBADMSG;

	/* A set may leave out the leading zero, as in "OK201" for 02 01. */
	if (rest == 1 && *number >> 8 == subcommand.bytes)
		rest = 2;
	if (*number >> 4 * rest != subcommand.bytes)
		return -EBADMSG;
	*number &= BIT_ULL(4 * rest) - 1;
	return rest;
}

/*
 * Does the reply repeat @subcommand? One byte of data cannot tell: a set may acknowledge "sn 01 A5
 * 1E" with just "OK1e", and that 1e is no sub-command.
 */
enum lg_echo lg_reply_echo(const struct lg_reply *reply, struct lg_subcommand subcommand)
{
	u64 number;

	if (!subcommand.len || !reply->ok || lg_reply_number(reply, &number) <= 2)
		return LG_ECHO_NONE;
	return lg_reply_value(reply, subcommand, &number) < 0 ? LG_ECHO_OTHER : LG_ECHO_SAME;
}

u64 lg_message_gist(const struct lg_message *message)
{
	u64 gist = 0;
	int i;

	if (message->text)
		return jhash(message->text, strlen(message->text), 0);
	for (i = 0; i < message->len; i++)
		gist = gist << 8 | message->data[i];
	return gist;
}

u64 lg_reply_gist(const struct lg_reply *reply)
{
	u64 number;
	int digits = lg_reply_number(reply, &number);

	if (!reply->ok)
		return LG_GIST_REFUSAL;
	if (!digits)
		return LG_GIST_EMPTY;
	if (digits > 0 && lg_gist_is_value(number))
		return number;
	return jhash(reply->data, reply->len, 0);
}

bool lg_reply_is_printable(const struct lg_reply *reply)
{
	int i;

	for (i = 0; i < reply->len; i++) {
		if (!lg_is_printable(reply->data[i]))
			return false;
	}
	return true;
}

void lg_reply_text(const struct lg_reply *reply, char text[LG_REPLY_TEXT_SIZE])
{
	int i;

	for (i = 0; i < reply->len; i++)
		text[i] = lg_is_printable(reply->data[i]) ? reply->data[i] : '?';
	text[i] = '\0';
}

/* Turns each pair of hex digits into a byte. Returns false if the data is not ASCII in hex. */
static bool lg_reply_unhex(const struct lg_reply *reply, struct lg_reply *plain)
{
	int i = 0;

	while (i < reply->len) {
		u8 *byte = &plain->data[plain->len];

		if (reply->data[i] == ' ') {
			i++;
			continue;
		}
		if (i + 1 == reply->len || hex2bin(byte, (const char *)reply->data + i, 1) ||
		    !isascii(*byte))
			return false;
		plain->len++;
		i += 2;
	}
	return true;
}

/*
 * Decodes text that comes in hex, "4c47" for "LG", and drops its padding. Some sets send the text
 * itself, which is passed on.
 */
void lg_reply_hex_text(const struct lg_reply *reply, char text[LG_REPLY_TEXT_SIZE])
{
	struct lg_reply plain = { };

	if (!lg_reply_unhex(reply, &plain)) {
		lg_reply_text(reply, text);
		return;
	}
	while (plain.len && (!plain.data[plain.len - 1] || plain.data[plain.len - 1] == ' '))
		plain.len--;
	lg_reply_text(&plain, text);
}
