// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/pjlink/login.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

#define RANDOM_BYTES 16
#define HEX_SIZE (2 * RANDOM_BYTES + 1)

static const char *to_hex(const uint8_t *bytes, size_t count, char hex[HEX_SIZE])
{
	for (size_t i = 0; i < count; i++)
		sprintf(hex + 2 * i, "%02x", bytes[i]);
	return hex;
}

static void from_hex(const char *hex, size_t count, uint8_t *bytes)
{
	for (size_t i = 0; i < count; i++, hex += 2)
		bytes[i] = OPENSSL_hexchar2int(hex[0]) << 4 | OPENSSL_hexchar2int(hex[1]);
}

void login_greet(const struct login *login, const char *password, char text[LOGIN_TEXT_SIZE])
{
	char hex[HEX_SIZE];

	if (password)
		snprintf(text, LOGIN_TEXT_SIZE, "PJLINK 1 %s\r",
			 to_hex(login->random.md5, sizeof(login->random.md5), hex));
	else
		snprintf(text, LOGIN_TEXT_SIZE, "PJLINK 0\r");
}

bool login_offer_sha256(struct login *login, const char *line, char text[LOGIN_TEXT_SIZE])
{
	char hex[HEX_SIZE];

	if (login->uses_sha256 || strcasecmp(line, "PJLINK 2") != 0)
		return false;
	login->uses_sha256 = true;
	snprintf(text, LOGIN_TEXT_SIZE, "PJLINK 2 %s\r",
		 to_hex(login->random.sha256, RANDOM_BYTES, hex));
	return true;
}

bool login_is_right(const struct login *login, const char *password, const char *line)
{
	const EVP_MD *method = login->uses_sha256 ? EVP_sha256() : EVP_md5();
	size_t own_bytes = login->uses_sha256 ? RANDOM_BYTES : 0, size = EVP_MD_size(method);
	uint8_t given[RANDOM_BYTES + EVP_MAX_MD_SIZE] = {}, right[EVP_MAX_MD_SIZE];
	char hex[HEX_SIZE], *secret __free(memory) = NULL;

	if (strspn(line, HEX_DIGITS) != 2 * (own_bytes + size))
		return false;
	from_hex(line, own_bytes + size, given);
	for (size_t i = 0; i < own_bytes; i++)
		given[i] ^= login->random.sha256[i];
	secret = text_of("%s%s",
			 own_bytes ? to_hex(given, own_bytes, hex) :
				     to_hex(login->random.md5, sizeof(login->random.md5), hex),
			 password);
	return EVP_Digest(secret, strlen(secret), right, NULL, method, NULL) &&
	       !CRYPTO_memcmp(given + own_bytes, right, size);
}

const char *after_digest(const char *line)
{
	return line + strspn(line, HEX_DIGITS);
}
