// SPDX-License-Identifier: GPL-2.0-only
/* Whatever a TV sends, lgbridge stays sound and still understands the next answer. */
#include <assert.h>
#include <string.h>

#include "lgbridge/answers.h"

static struct cipher cipher;

/* Returns how many answers there were. */
static size_t feed(struct answer_reader *reader, const void *data, size_t size, struct answer *last)
{
	size_t count = 0;

	for (size_t i = 0; i < size; i++) {
		if (!answers_add(reader, ((const uint8_t *)data)[i], last))
			continue;
		assert(last->kind < ANSWER_KINDS && last->value <= 0xff);
		count++;
	}
	return count;
}

static void try_plain(const uint8_t *data, size_t size)
{
	struct answer_reader reader = {};
	struct answer answer = {};
	size_t count;

	feed(&reader, data, size, &answer);
	answers_expect(&reader);
	count = feed(&reader, "\nVOL:7\n", 7, &answer);
	assert(count == 1 && answer.kind == ANSWER_VOLUME && answer.value == 7);
}

/* The input is first taken as ciphertext, and then as what a TV encrypts. */
static void try_encrypted(const uint8_t *data, size_t size)
{
	struct answer_reader reader = { .cipher = &cipher };
	uint8_t iv[BLOCK_SIZE] = {}, message[SEALED_SIZE(64)];
	struct answer answer = {};
	char text[64] = "";
	size_t count;

	feed(&reader, data, size, &answer);
	feed(&reader, iv, -size % BLOCK_SIZE, &answer);
	memcpy(text, data, size < sizeof(text) ? size : sizeof(text) - 1);
	cipher_seal(&cipher, iv, text, message);
	feed(&reader, message, SEALED_SIZE(strlen(text)), &answer);

	answers_expect(&reader);
	cipher_seal(&cipher, iv, "VOL:7\n", message);
	count = feed(&reader, message, SEALED_SIZE(6), &answer);
	assert(count == 1 && answer.kind == ANSWER_VOLUME && answer.value == 7);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!cipher.ecb_decrypt)
		cipher_init(&cipher, "12345678");
	try_plain(data, size);
	try_encrypted(data, size);
	return 0;
}
