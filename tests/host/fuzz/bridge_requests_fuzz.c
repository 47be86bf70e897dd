// SPDX-License-Identifier: GPL-2.0-only
/* Any frame becomes whole lines of words, and any answers lead to a whole reply or none. */
#include <assert.h>
#include <string.h>

#include "base/text.h"
#include "lgbridge/inquiry.h"

/* Each byte of @script is an answer, or has the next question sent without one. */
static void check(const struct request *request, struct tv *tv, const uint8_t *script, size_t size)
{
	struct inquiry inquiry;
	enum purpose purpose;

	inquiry_begin(&inquiry, tv, request);
	purpose = inquiry.translation.purpose;
	assert(purpose != TO_COMMAND || *request->text ||
	       request->data[request->count - 1] != LG_READ);

	for (size_t i = 0; i < size && !inquiry.concluded; i++) {
		struct answer answer = { .kind = script[i] % 8,
					 .value = script[i] / 8 % 3,
					 .app = "netflix",
					 .is_blank = script[i] > 200 };

		if (inquiry_has_more(&inquiry)) {
			const char *words = inquiry_ask(&inquiry, tv);

			assert(!strcmp(words + strspn(words, NAME_CHARACTERS " ."), "\r"));
			assert(!*request->text || strchr(words, ' ') == strrchr(words, ' '));
		}
		if (answer.kind < ANSWER_KINDS)
			inquiry_take(&inquiry, tv, &answer);
	}
	inquiry_take_silence(&inquiry, tv, true);

	assert(inquiry.count <= MAX_QUESTIONS);
	assert(!*inquiry.reply || ends_with(inquiry.reply, "x"));
	assert(purpose != TO_REFUSE || !strstr(inquiry.reply, " OK"));
	assert(purpose != TO_SWITCH_ON || !*inquiry.reply || inquiry.says_on);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct tv plain = {}, encrypted = { .encrypted = true };
	struct frame frame = {};
	struct request request;

	for (size_t i = 0; i < size; i++) {
		if (frame_add(&frame, data[i]) && request_parse(&frame, &request)) {
			check(&request, &plain, data + i, size - i);
			check(&request, &encrypted, data + i, size - i);
		}
	}
	return 0;
}
