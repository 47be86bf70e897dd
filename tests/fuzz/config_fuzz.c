// SPDX-License-Identifier: GPL-2.0-only
/*
 * The configuration reader. A refusal names a line; what is accepted prints as a file that
 * means the same; and a BOM and CR LF change nothing.
 */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/config_file.h"
#include "common/words.h"

/* As --check prints it, or NULL if it is refused. */
static char *meaning(const char *bytes, size_t size)
{
	static struct config config;
	char *text = NULL;

	if (config_parse(&config, "f", bytes, size)) {
		FILE *out = open_memstream(&text, &size);

		config_print(&config, out);
		fclose(out);
	} else {
		assert(starts_with(config.error, "f:") && atoi(config.error + 2) > 0);
	}
	config_free(&config);
	return text;
}

static void expect_meaning(const char *expected, const char *bytes, size_t size)
{
	char *seen = meaning(bytes, size);

	assert(seen && !strcmp(expected, seen));
	free(seen);
}

static void expect_same_from_windows(const char *expected, const uint8_t *data, size_t size)
{
	char *text = must(malloc(2 * size + 4)), *end = stpcpy(text, "\xef\xbb\xbf");

	for (size_t i = 0; i < size; i++) {
		if (data[i] == '\n')
			*end++ = '\r';
		*end++ = data[i];
	}
	expect_meaning(expected, text, end - text);
	free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = meaning((const char *)data, size);

	if (text) {
		expect_meaning(text, text, strlen(text));
		expect_same_from_windows(text, data, size);
	}
	free(text);
	return 0;
}
