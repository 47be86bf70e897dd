/* SPDX-License-Identifier: GPL-2.0-only */
/* The encryption of LG's word protocol, which is what ip:// speaks. */
#ifndef LGBRIDGE_CIPHER_H
#define LGBRIDGE_CIPHER_H

#include <openssl/evp.h>
#include <stdbool.h>
#include <stdint.h>

#include "port/keycode.h"

#define BLOCK_SIZE 16
/* The IV, then the text and at least one byte of padding. */
#define SEALED_SIZE(length) (((length) / BLOCK_SIZE + 2) * BLOCK_SIZE)

struct cipher {
	EVP_CIPHER_CTX *ecb_encrypt, *cbc_encrypt, *ecb_decrypt;
};

bool cipher_derive_key(const char keycode[KEYCODE_LENGTH], uint8_t key[BLOCK_SIZE]);
bool cipher_init(struct cipher *cipher, const char keycode[KEYCODE_LENGTH]);
void cipher_free(struct cipher *cipher);

/* Writes SEALED_SIZE(strlen(text)) bytes. */
bool cipher_seal(const struct cipher *cipher, const uint8_t iv[BLOCK_SIZE], const char *text,
		 uint8_t *message);
/*
 * Writes the message for @text: sealed with a random IV, or plain if @cipher is NULL. Returns its
 * size, or 0 on failure.
 */
size_t cipher_wrap(const struct cipher *cipher, const char *text, uint8_t *message);
bool cipher_decrypt_block(const struct cipher *cipher, const uint8_t block[BLOCK_SIZE],
			  uint8_t plain[BLOCK_SIZE]);

#endif
