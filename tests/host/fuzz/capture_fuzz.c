// SPDX-License-Identifier: GPL-2.0-only
/* Any file is refused with a line that it has, or is a capture whose parts are all there. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>

#include "lgsim/capture.h"

static void check_recording(const struct recording *recording)
{
	assert(recording->family || !recording->count);
	for (size_t i = 0; i < recording->count; i++) {
		const struct exchange *exchange = &recording->exchanges[i];

		assert(exchange->request.data);
		for (size_t reply = 0; reply < exchange->reply_count; reply++)
			assert(exchange->replies[reply].text.length &&
			       exchange->replies[reply].delay_ms <= MAX_MS);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct capture capture;
	char *fault = capture_parse(&capture, "f", (const char *)data, size);
	size_t lines = 1;

	for (size_t i = 0; i < size; i++)
		lines += data[i] == '\n';
	if (fault)
		assert(strtoul(fault + 2, NULL, 10) - 1 < lines);
	else
		assert(capture.protocol && !capture.sets[0].family);
	for (unsigned int id = 0; id <= MAX_SET_ID; id++)
		check_recording(&capture.sets[id]);
	free(fault);
	capture_free(&capture);
	return 0;
}
