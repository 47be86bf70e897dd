// SPDX-License-Identifier: GPL-2.0-only
/* Derives the key from a TV's keycode, and encrypts and decrypts with it. */

#include "lgbridge/cipher.h"

#include <string.h>
#include <sys/random.h>

#define KEY_ROUNDS 16384

bool cipher_derive_key(const char keycode[KEYCODE_LENGTH], uint8_t key[BLOCK_SIZE])
{
	static const uint8_t salt[] = { 0x63, 0x61, 0xb8, 0x0e, 0x9b, 0xdc, 0xa6, 0x63,
					0x8d, 0x07, 0x20, 0xf2, 0xcc, 0x56, 0x8f, 0xb9 };

	return PKCS5_PBKDF2_HMAC(keycode, KEYCODE_LENGTH, salt, sizeof(salt), KEY_ROUNDS,
				 EVP_sha256(), BLOCK_SIZE, key);
}

static bool start(EVP_CIPHER_CTX **context, const EVP_CIPHER *mode, const uint8_t *key,
		  bool encrypt, bool pad)
{
	*context = EVP_CIPHER_CTX_new();
	return *context && EVP_CipherInit_ex(*context, mode, NULL, key, NULL, encrypt) &&
	       EVP_CIPHER_CTX_set_padding(*context, pad);
}

bool cipher_init(struct cipher *cipher, const char keycode[KEYCODE_LENGTH])
{
	uint8_t key[BLOCK_SIZE];
	bool ready;

	*cipher = (struct cipher){};
	ready = cipher_derive_key(keycode, key) &&
		start(&cipher->ecb_encrypt, EVP_aes_128_ecb(), key, true, false) &&
		start(&cipher->cbc_encrypt, EVP_aes_128_cbc(), key, true, true) &&
		start(&cipher->ecb_decrypt, EVP_aes_128_ecb(), key, false, false);
	explicit_bzero(key, sizeof(key));
	return ready;
}

void cipher_free(struct cipher *cipher)
{
	EVP_CIPHER_CTX_free(cipher->ecb_encrypt);
	EVP_CIPHER_CTX_free(cipher->cbc_encrypt);
	EVP_CIPHER_CTX_free(cipher->ecb_decrypt);
}

bool cipher_seal(const struct cipher *cipher, const uint8_t iv[BLOCK_SIZE], const char *text,
		 uint8_t *message)
{
	uint8_t *body = message + BLOCK_SIZE;
	int done;

	return EVP_EncryptUpdate(cipher->ecb_encrypt, message, &done, iv, BLOCK_SIZE) &&
	       EVP_EncryptInit_ex(cipher->cbc_encrypt, NULL, NULL, NULL, iv) &&
	       EVP_EncryptUpdate(cipher->cbc_encrypt, body, &done, (const uint8_t *)text,
				 strlen(text)) &&
	       EVP_EncryptFinal_ex(cipher->cbc_encrypt, body + done, &done);
}

size_t cipher_wrap(const struct cipher *cipher, const char *text, uint8_t *message)
{
	uint8_t iv[BLOCK_SIZE];

	if (!cipher)
		return stpcpy((char *)message, text) - (char *)message;
	if (getrandom(iv, sizeof(iv), 0) != sizeof(iv) || !cipher_seal(cipher, iv, text, message))
		return 0;
	return SEALED_SIZE(strlen(text));
}

bool cipher_decrypt_block(const struct cipher *cipher, const uint8_t block[BLOCK_SIZE],
			  uint8_t plain[BLOCK_SIZE])
{
	int done;

	return EVP_DecryptUpdate(cipher->ecb_decrypt, plain, &done, block, BLOCK_SIZE);
}
