// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/accounts/secret.h"

#include <crypt.h>
#include <openssl/crypto.h>
#include <openssl/sha.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"

#define TOKEN_BYTES 32
#define YESCRYPT "$y$"

static char *in_hex(const unsigned char *bytes, size_t count)
{
	char *text = must(calloc(count + 1, 2));

	for (size_t i = 0; i < count; i++) {
		text[2 * i] = HEX_DIGITS[bytes[i] >> 4];
		text[2 * i + 1] = HEX_DIGITS[bytes[i] & 15];
	}
	return text;
}

char *new_token(void)
{
	unsigned char bytes[TOKEN_BYTES];

	/* This cannot fail on any kernel that we support, and nothing else would be safe. */
	if (getentropy(bytes, sizeof(bytes)))
		abort();
	return in_hex(bytes, sizeof(bytes));
}

char *hash_token(const char *token)
{
	unsigned char hash[SHA256_DIGEST_LENGTH];

	must(SHA256((const unsigned char *)token, strlen(token), hash));
	return in_hex(hash, sizeof(hash));
}

bool hashes_are_equal(const char *a, const char *b)
{
	return a && b && strlen(a) == strlen(b) && !CRYPTO_memcmp(a, b, strlen(a));
}

char *check_password(const char *password)
{
	if (!is_plain_utf8(password))
		return copy_of("a password is one line of UTF-8 text, with no control character");
	if (count_characters(password) < SHORTEST_PASSWORD)
		return text_of("a password needs at least %d characters", SHORTEST_PASSWORD);
	if (strlen(password) > LONGEST_PASSWORD)
		return text_of("a password has at most %d bytes", LONGEST_PASSWORD);
	return NULL;
}

static char *hash_with(const char *password, const char *setting)
{
	struct crypt_data *work __free(memory) = must(calloc(1, sizeof(*work)));

	return setting ? copy_of(crypt_rn(password, setting, work, sizeof(*work))) : NULL;
}

char *hash_password(const char *password)
{
	char *setting __free(memory) = crypt_gensalt_ra(YESCRYPT, 0, NULL, 0);

	return hash_with(password, setting);
}

bool password_matches(const char *password, const char *hash)
{
	char *tried __free(memory) = hash ? hash_with(password, hash) : hash_password(password);

	return hashes_are_equal(tried, hash);
}

void secret_free(char **text)
{
	if (*text)
		explicit_bzero(*text, strlen(*text));
	free(*text);
	*text = NULL;
}
