// SPDX-License-Identifier: GPL-2.0-only
/* The reply parser, and everything that reads a reply. */

#include <assert.h>
#include <stdlib.h>

#include "protocol/value.h"

static void use_reply(const struct lg_reply *reply, size_t choice)
{
	const struct lg_command *command = &lg_commands[choice % lg_command_count];
	struct lg_message query = lg_value_query(command);
	char text[LG_REPLY_TEXT_SIZE];
	u64 code;

	assert(lg_is_letter(reply->letter) && reply->len <= LG_REPLY_DATA_MAX);
	lg_reply_text(reply, text);
	assert(strlen(text) == reply->len);
	lg_value_text(command, reply, text);
	for (const char *c = text; *c; c++)
		assert(*c >= 0x20 && *c < 0x7f);

	assert(lg_value_refusal(&lg_profiles[choice % lg_profile_count].habits, reply) < 0);
	lg_value_is_acknowledged(command, command->families, &query, reply);
	if (!lg_command_is_readable(command) || lg_command_is_text(command) ||
	    lg_value_decode(command, command->families, reply, &code))
		return;
	assert(command->type != LG_TYPE_LEVEL || (code >= command->min && code <= command->max));
	lg_value_format(command, command->families, code, text, sizeof(text));
}

/*
 * Feeds the bytes in pieces of @piece. Between two, the parser is moved and another
 * one is run, so that whatever it kept outside itself would be lost.
 */
static u64 digest(struct lg_parser *parser, const u8 *bytes, size_t len, size_t piece)
{
	u64 hash = 0;

	for (size_t at = 0; at < len; at += piece) {
		struct lg_parser moved = *parser, other = { 0 };

		memset(parser, 0xff, sizeof(*parser));
		for (size_t i = at; i < len && i < at + piece; i++) {
			const struct lg_reply *reply = lg_parser_feed(&moved, bytes[i]);

			if (!reply)
				continue;
			use_reply(reply, len + i);
			hash = (hash * 31 + i) * 31 + reply->id * 512U + (u8)reply->letter * 2U +
			       reply->ok;
			for (int j = 0; j < reply->len; j++)
				hash = hash * 31 + reply->data[j];
		}
		lg_parser_feed(&other, 'a');
		*parser = moved;
	}
	return hash * 31 + parser->junk_bytes;
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t len)
{
	struct lg_parser whole = { 0 }, split = { 0 };
	char next[] = "? 3e8 OK1ex";
	const struct lg_reply *reply = NULL;

	if (!len)
		return 0;
	if (digest(&whole, bytes, len, len) != digest(&split, bytes, len, 1 + bytes[0] % 32))
		abort();
	assert(whole.junk_bytes + whole.undecided <= len);
	assert(whole.undecided <= sizeof(whole.header) + LG_REPLY_DATA_MAX);

	/* After any junk, the next whole reply is found, whatever its letter. */
	next[0] = 'a' + bytes[len - 1] % LG_LETTERS;
	for (const char *c = next; *c; c++)
		reply = lg_parser_feed(&whole, *c);
	assert(reply && reply->letter == next[0] && reply->id == 1000 && reply->ok);
	assert(reply->len == 2 && !memcmp(reply->data, "1e", 2));
	return 0;
}
