// SPDX-License-Identifier: GPL-2.0-only
/* Any frame becomes exactly one line of words, and any answer at most one reply. */
#include <assert.h>
#include <string.h>

#include "common/words.h"
#include "lgbridge/translate.h"

static void check(const struct request *request, bool encrypted)
{
	struct translation translation;
	const char *words = translation.words;
	char reply[REPLY_SIZE];

	translate(request, encrypted, &translation);
	assert(!strcmp(words + strspn(words, NAME_CHARACTERS " "), "\r"));
	assert(translation.purpose != TO_COMMAND || request->data[request->count - 1] != 0xff);

	for (struct answer answer = { .value = 1 }; answer.kind <= ANSWER_MUTE; answer.kind++) {
		if (!translate_back(request, translation.purpose, &answer, reply))
			continue;
		assert(ends_with(reply, "x"));
		assert(translation.purpose != TO_REFUSE || strstr(reply, " NG"));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct frame frame = {};
	struct request request;

	for (size_t i = 0; i < size; i++) {
		if (frame_add(&frame, data[i]) && request_parse(&frame, &request)) {
			check(&request, false);
			check(&request, true);
		}
	}
	return 0;
}
