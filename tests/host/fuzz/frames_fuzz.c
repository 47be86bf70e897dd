// SPDX-License-Identifier: GPL-2.0-only
/*
 * Only a harmless write gets through, with the very bytes that came, and each reply is one whole.
 */
#include <assert.h>
#include <stdint.h>

#include "lgdisplayd/frames/codec.h"
#include "lgdisplayd/net/lines.h"
#include "sets/files.h"

static void check_reply(const char *text, const struct frame *frame)
{
	struct lg_parser parser = {};
	const struct lg_reply *reply = NULL;

	for (; *text; text++) {
		assert(!reply);
		reply = lg_parser_feed(&parser, *text);
	}
	assert(reply && reply->id == 1 && reply->letter == frame->message.opcode[1]);
}

static void take(const char *line, const struct lg_profile *profile)
{
	struct set set = make_set("a", "", profile->name, 1);
	char reply[FRAME_REPLY_SIZE];
	struct meaning meaning;
	struct lg_value value;
	struct frame frame;

	if (!frame_parse(line, false, &frame))
		return;
	if (!frame_decode(&frame, &set, &meaning)) {
		frame_refuse(&frame, &set, reply);
	} else if (*meaning.value) {
		assert(file_is_safe_command(&set, meaning.command->name));
		assert(!lg_value_parse(file_command(&set, meaning.command->name), profile->family,
				       meaning.value, strlen(meaning.value), &value));
		assert(value.message.len == frame.message.len &&
		       !memcmp(value.message.opcode, frame.message.opcode, 2) &&
		       !memcmp(value.message.data, frame.message.data, frame.message.len));
		frame_acknowledge(&frame, &set, reply);
	} else {
		assert(file_access(&set, meaning.command->name) & CAN_READ);
		frame_tell(&frame, &set, meaning.command, "1", reply);
	}
	check_reply(reply, &frame);
}

/* A byte for the profile, and then the stream. A few lines are enough, and keep an input cheap. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct lines lines = {};

	for (size_t i = 1, count = 0; i <= size && count < 2; i++) {
		const char *line = lines_feed(&lines, i < size ? data[i] : '\r');

		if (line)
			take(line, &lg_profiles[data[0] % lg_profile_count]);
		count += !!line;
	}
	return 0;
}
