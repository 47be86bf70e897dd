// SPDX-License-Identifier: GPL-2.0-only
/*
 * The configuration reader. A refusal names a line; what is accepted prints as a file that
 * means the same; a BOM and CR LF change nothing; and a set can be edited out of it.
 */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "lgctl/setup/parts.h"
#include "port/config_file.h"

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

static void expect_last_set_removable(const char *bytes, size_t size)
{
	static struct config present, wanted;
	char *text = must(strndup(bytes, size)), *edited, *expected;
	unsigned int last = 0;
	FILE *out;

	config_parse(&present, "f", bytes, size);
	config_parse(&wanted, "f", bytes, size);
	for_each_set(&present, id)
		last = id;
	if (config_set_count(&present) > 1)
		config_undeclare(&wanted, last);
	edited = edited_text(text, &present, &wanted);
	out = open_memstream(&expected, &size);
	config_print(&wanted, out);
	fclose(out);
	expect_meaning(expected, edited, strlen(edited));
	free(expected);
	free(edited);
	free(text);
	config_free(&wanted);
	config_free(&present);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = meaning((const char *)data, size);

	if (text) {
		expect_meaning(text, text, strlen(text));
		expect_same_from_windows(text, data, size);
		expect_last_set_removable((const char *)data, size);
	}
	free(text);
	return 0;
}
