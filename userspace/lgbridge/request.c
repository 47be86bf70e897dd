// SPDX-License-Identifier: GPL-2.0-only
/* Parses the driver's frames, looks them up in its table of commands, and writes replies. */

#include "lgbridge/request.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "protocol/choice.h"

bool frame_add(struct frame *frame, char byte)
{
	if (frame->length && frame->text[frame->length - 1] == '\r') {
		frame->length = 0;
		frame->overlong = false;
	}
	if (frame->length == FRAME_SIZE - 1) {
		frame->length = 0;
		frame->overlong = true;
	}
	frame->text[frame->length++] = byte;
	frame->text[frame->length] = '\0';
	return byte == '\r' && !frame->overlong;
}

/* Takes a space and a hex number of at most that many digits. */
static bool take_field(const char **text, size_t max_digits, unsigned int *value)
{
	size_t digits = **text == ' ' ? strspn(*text + 1, HEX_DIGITS) : 0;

	if (!digits || digits > max_digits)
		return false;
	*value = strtoul(*text + 1, NULL, 16);
	*text += 1 + digits;
	return true;
}

/* The driver has checked the ID. It is checked again here, where it becomes part of a command. */
static bool take_app_id(const char *text, struct request *request)
{
	size_t length = strspn(text, LG_APP_ID_CHARACTERS);

	if (!length || length > LG_APP_ID_LENGTH_MAX || text[length] != '\r')
		return false;
	memcpy(request->text, text, length);
	return true;
}

bool request_parse(const struct frame *frame, struct request *request)
{
	const char *text = frame->text + 2;
	unsigned int byte;
	size_t count = 0;

	*request = (struct request){ .opcode = { frame->text[0], frame->text[1] } };
	if (strlen(frame->text) < 2 || !take_field(&text, 4, &request->id))
		return false;
	if (starts_with(text, " ="))
		return take_app_id(text + 2, request);
	for (; take_field(&text, 2, &byte); count++) {
		if (count < MAX_REQUEST_DATA)
			request->data[count] = byte;
	}
	request->count = count <= MAX_REQUEST_DATA ? count : 0;
	return *text == '\r';
}

bool request_is(const struct request *request, const char *opcode, uint8_t data)
{
	return !strcmp(request->opcode, opcode) && request->count == 1 && request->data[0] == data;
}

bool request_is_read(const struct request *request)
{
	return request->count && request->count <= 3 &&
	       request->data[request->count - 1] == LG_READ;
}

enum lg_effect request_effect(const struct request *request)
{
	if (request->count != 1)
		return LG_EFFECT_NONE;
	return lg_effect_of(LG_ANY_FAMILY, request->opcode, request->data[0]);
}

/* The bridge does not know a set's profile, so a command of any profile counts. */
static bool request_is_for(const struct request *request, const struct lg_command *command)
{
	unsigned int subcommand = 0;

	if (strcmp(request->opcode, command->opcode) != 0 ||
	    (request->count <= command->subcommand_len && !*request->text))
		return false;
	for (size_t i = 0; i < command->subcommand_len; i++)
		subcommand = subcommand << 8 | request->data[i];
	return subcommand == command->subcommand;
}

bool request_is_slow(const struct request *request)
{
	for (size_t i = 0; i < lg_command_count; i++) {
		if (lg_commands[i].is_slow && request_is_for(request, &lg_commands[i]))
			return !request_is_read(request);
	}
	return false;
}

/* The value counts too: "ka 02" restarts a set, and "ka 01" may be repeated. */
static bool request_has_value_of(const struct request *request, const struct lg_command *command)
{
	if (request->count != command->subcommand_len + 1U)
		return false;
	for (const struct lg_choice *choice = command->choices; choice && choice->name; choice++) {
		if (choice->code == request->data[command->subcommand_len])
			return true;
	}
	return command->any_code;
}

bool request_is_only_once(const struct request *request)
{
	for (size_t i = 0; i < lg_command_count; i++) {
		const struct lg_command *command = &lg_commands[i];

		if (command->access == LG_ONCE && request_is_for(request, command) &&
		    request_has_value_of(request, command))
			return true;
	}
	return false;
}

/*
 * Writes at least two hex digits. This runs for every command, and printf() is too slow for that.
 */
static char *add_hex(char *end, unsigned int value)
{
	int shift = 4;

	while (value >> shift > 0xf)
		shift += 4;
	for (; shift >= 0; shift -= 4)
		*end++ = HEX_DIGITS[value >> shift & 0xf];
	return end;
}

static void write_reply(const struct request *request, const char *verdict, const uint8_t *data,
			size_t count, char reply[REPLY_SIZE])
{
	char *end = reply;

	*end++ = request->opcode[1];
	*end++ = ' ';
	end = add_hex(end, request->id);
	*end++ = ' ';
	end = stpcpy(end, verdict);
	for (size_t i = 0; i < count; i++)
		end = add_hex(end, data[i]);
	stpcpy(end, "x");
}

void reply_done(const struct request *request, char reply[REPLY_SIZE])
{
	write_reply(request, "OK", request->data, request->count, reply);
}

void reply_value(const struct request *request, uint8_t value, char reply[REPLY_SIZE])
{
	write_reply(request, "OK", &value, 1, reply);
}

void reply_app(const struct request *request, const char *id, char reply[REPLY_SIZE])
{
	char *end;

	write_reply(request, "OK", NULL, 0, reply);
	end = strchr(reply, '\0') - 1;
	strscpy(end, id, LG_APP_ID_LENGTH_MAX + 1);
	stpcpy(strchr(replace_all(end, 'x', LG_APP_ID_X), '\0'), "x");
}

void reply_refused(const struct request *request, bool for_good, char reply[REPLY_SIZE])
{
	write_reply(request, "NG", &(uint8_t){ for_good ? LG_NG_UNSUPPORTED : 0 }, 1, reply);
}
