// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <openssl/evp.h>
#include <openssl/rand.h>
#include <stdio.h>
#include <string.h>

#include "secret.h"

#define BLOCK 16
#define KEYCODE_LENGTH 8

static unsigned char key[BLOCK];
static bool loaded;

void secret_load(const char *keycode_file)
{
	static const char salt[] =
		"\x63\x61\xb8\x0e\x9b\xdc\xa6\x63\x8d\x07\x20\xf2\xcc\x56\x8f\xb9";
	FILE *file = fopen(keycode_file, "r");
	SCOPED struct bytes rehearsal = { 0 };
	char keycode[32];

	if (!file)
		err(1, "cannot read %s", keycode_file);
	if (!fgets(keycode, sizeof(keycode), file) || strcspn(keycode, "\r\n") != KEYCODE_LENGTH)
		errx(1, "%s must hold a keycode of %d characters", keycode_file, KEYCODE_LENGTH);
	fclose(file);
	if (!PKCS5_PBKDF2_HMAC(keycode, KEYCODE_LENGTH, (const void *)salt, BLOCK, 16384,
			       EVP_sha256(), BLOCK, key))
		errx(1, "OpenSSL cannot derive the key");
	loaded = true;
	/* OpenSSL sets itself up on first use, which would make the first answer late. */
	secret_seal(&rehearsal);
}

bool secret_in_use(void)
{
	return loaded;
}

/* Adds whole blocks, encrypted or deciphered with AES: in CBC mode, or in ECB if @iv is NULL. */
static void add_ciphered(struct bytes *out, bool encrypt, const void *iv, const void *in,
			 size_t length)
{
	EVP_CIPHER_CTX *context = EVP_CIPHER_CTX_new();
	size_t start = out->length;
	unsigned char *place;
	int done;

	bytes_add(out, in, length);
	place = (unsigned char *)out->data + start;
	if (!context ||
	    !EVP_CipherInit(context, iv ? EVP_aes_128_cbc() : EVP_aes_128_ecb(), key, iv,
			    encrypt) ||
	    !EVP_CIPHER_CTX_set_padding(context, 0) ||
	    !EVP_CipherUpdate(context, place, &done, place, length))
		errx(1, "OpenSSL cannot do AES");
	EVP_CIPHER_CTX_free(context);
}

void secret_seal(struct bytes *text)
{
	char padding = BLOCK - text->length % BLOCK;
	struct bytes message = { 0 };
	unsigned char iv[BLOCK];

	if (RAND_bytes(iv, BLOCK) != 1)
		errx(1, "OpenSSL has no random numbers");
	for (int i = 0; i < padding; i++)
		bytes_add(text, &padding, 1);
	add_ciphered(&message, true, NULL, iv, BLOCK);
	add_ciphered(&message, true, iv, text->data, text->length);
	bytes_clear(text);
	*text = message;
}

static bool is_padding(const char *data, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (data[i] != (char)length)
			return false;
	return true;
}

bool secret_open(struct bytes *received, struct bytes *line)
{
	SCOPED struct bytes iv = { 0 }, text = { 0 };
	size_t length = 0, padded;

	if (received->length < 2 * BLOCK)
		return false;
	add_ciphered(&iv, false, NULL, received->data, BLOCK);
	add_ciphered(&text, false, iv.data, received->data + BLOCK,
		     (received->length / BLOCK - 1) * BLOCK);
	while (text.data[length] >= ' ' && text.data[length] <= '~')
		length++;
	padded = ((length + 1) / BLOCK + 1) * BLOCK;
	if (length == text.length || (text.data[length] == '\r' && padded > text.length))
		return false;

	if (text.data[length] == '\r' && is_padding(text.data + length + 1, padded - length - 1)) {
		bytes_add(line, text.data, length + 1);
		received->length -= BLOCK + padded;
		memmove(received->data, received->data + BLOCK + padded, received->length);
	} else {
		bytes_printf(line, "(undecipherable)\r");
		bytes_clear(received);
	}
	return true;
}
