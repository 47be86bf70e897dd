// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/frames/codec.h"

#include <stdio.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/frames/values.h"
#include "port/profiles.h"

#define BLANKS " \t"

/* Takes blanks, and a word of up to @most hex digits. Returns how many those were, or 0. */
static size_t take_hex(const char **text, size_t most, unsigned int *number)
{
	const char *word = *text + strspn(*text, BLANKS);
	size_t digits = strspn(word, HEX_DIGITS);

	if (word == *text || !digits || digits > most || digits != strcspn(word, BLANKS))
		return 0;
	*number = strtoul(word, NULL, 16);
	*text = word + digits;
	return digits;
}

bool frame_parse(const char *line, bool is_unended, struct frame *frame)
{
	struct lg_message *message = &frame->message;
	unsigned int byte;
	size_t digits = 0;

	*frame = (struct frame){};
	for (size_t i = 0; i < sizeof(message->opcode); i++) {
		message->opcode[i] = tolower((u8)*line++);
		if (!lg_is_letter(message->opcode[i]))
			return false;
	}
	if (!take_hex(&line, 4, &frame->id))
		return false;
	for (size_t taken;
	     message->len < LG_MESSAGE_DATA_MAX && (taken = take_hex(&line, 2, &byte));
	     digits = taken)
		lg_message_append(message, byte);
	if (line[strspn(line, BLANKS)] || (is_unended && digits == 1))
		message->len = 0;
	return true;
}

/* To some commands "ff" is a value, such as a 15x15 wall. A client that sends it means a read. */
static bool decode_as(const struct lg_message *message, const struct lg_command *command,
		      lg_family_t family, char *value)
{
	struct lg_message query = lg_value_query(command);

	if (message->len < query.len || memcmp(message->data, query.data, query.len - 1) != 0)
		return false;
	if (message->len == query.len && message->data[query.len - 1] == LG_READ)
		return lg_command_is_readable(command);
	return !command->is_root_only && value_of_message(command, family, message, value);
}

bool frame_decode(const struct frame *frame, const struct set *set, struct meaning *meaning)
{
	const struct lg_profile *profile = find_profile(set->profile);

	for (size_t i = 0; profile && i < lg_command_count; i++) {
		const struct lg_command *command = &lg_commands[i];

		if (!lg_profile_has(profile, command) ||
		    memcmp(command->opcode, frame->message.opcode, sizeof(frame->message.opcode)) !=
			    0)
			continue;
		*meaning = (struct meaning){ command };
		if (decode_as(&frame->message, command, profile->family, meaning->value))
			return true;
	}
	return false;
}

/* Returns where its data goes on. */
static char *begin_reply(const struct frame *frame, const struct set *set, const char *verdict,
			 size_t repeated_bytes, char *reply)
{
	reply += sprintf(reply, "%c %02x %s", frame->message.opcode[1], set->id, verdict);
	for (size_t i = 0; i < repeated_bytes; i++)
		reply += sprintf(reply, "%02x", frame->message.data[i]);
	return reply;
}

void frame_acknowledge(const struct frame *frame, const struct set *set, char *reply)
{
	sprintf(begin_reply(frame, set, "OK", frame->message.len, reply), "x");
}

void frame_refuse(const struct frame *frame, const struct set *set, char *reply)
{
	begin_reply(frame, set, "NG00x", 0, reply);
}

void frame_tell(const struct frame *frame, const struct set *set, const struct lg_command *command,
		const char *value, char *reply)
{
	char *data __free(memory) =
		data_of_value(command, find_profile(set->profile)->family, value);

	if (data)
		sprintf(begin_reply(frame, set, "OK", command->subcommand_len, reply), "%.*sx",
			2 * LG_REPLY_DATA_MAX - 4, data);
	else
		frame_refuse(frame, set, reply);
}
