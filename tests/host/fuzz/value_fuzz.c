// SPDX-License-Identifier: GPL-2.0-only
/* What users write to a set's files. The first two bytes pick the file and the profile. */

#include <assert.h>

#include "protocol/value.h"

/* One frame, of the right command, with nothing in it but hex. */
static void check_frame(const struct lg_message *message)
{
	char frame[LG_FRAME_MAX];
	size_t len;

	assert(message->len >= 1 && message->len <= LG_MESSAGE_DATA_MAX);
	assert(lg_is_letter(message->opcode[1]));
	len = lg_frame_build(frame, 1, message);
	assert(len == strlen("ka 01\r") + 3 * (size_t)message->len);
	assert(strspn(frame + 2, " 0123456789ABCDEF") == len - 3 && frame[len - 1] == '\r');
}

/* An app's ID is one word, and the whole of it is in the frame. */
static void check_app(struct lg_value *value)
{
	char frame[LG_FRAME_MAX], shown[LG_REPLY_TEXT_SIZE];
	size_t len = strlen(value->text);

	assert(len && len <= LG_APP_ID_LENGTH_MAX &&
	       strspn(value->text, LG_APP_ID_CHARACTERS) == len);
	value->message.text = value->text;
	assert(lg_frame_build(frame, 99, &value->message) == strlen("@p 63 =\r") + len);
	lg_value_written_text(&value->message, shown);
	assert(strspn(shown, LG_APP_ID_CHARACTERS) == strlen(shown));
}

static void check_value(const struct lg_command *command, lg_family_t family,
			struct lg_value *value, u8 present)
{
	const struct lg_message *message = &value->message;
	u8 last;

	if (command->type == LG_TYPE_APP) {
		check_app(value);
		return;
	}
	if (value->kind != LG_VALUE_ABSOLUTE) {
		assert(lg_command_is_readable(command));
		lg_value_resolve(command, family, present, U8_MAX, value);
	}
	check_frame(message);
	assert(!memcmp(message->opcode, command->opcode, 2));

	last = message->data[message->len - 1];
	assert(last != LG_READ || (command->type == LG_TYPE_TILE && command->max == 15));
	assert(command->type != LG_TYPE_KEY || (last != 0xfa && last != 0xfb));
	assert((command->type != LG_TYPE_LEVEL && command->type != LG_TYPE_KELVIN) ||
	       (last >= command->min && last <= command->max));
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t len)
{
	const char *text = (const char *)bytes + 2;
	const struct lg_profile *profile;
	const struct lg_command *command;
	struct lg_value value;
	bool on;

	if (len < 2)
		return 0;
	command = &lg_commands[bytes[0] % lg_command_count];
	profile = &lg_profiles[bytes[1] % lg_profile_count];
	len -= 2;

	if (lg_profile_has(profile, command) &&
	    !lg_value_parse(command, profile->family, text, len, &value))
		check_value(command, profile->family, &value, bytes[1]);
	if (!lg_value_parse_raw(text, len, &value.message)) {
		check_frame(&value.message);
		assert(lg_is_letter(value.message.opcode[0]));
	}
	lg_value_parse_switch(text, len, &on);
	return 0;
}
