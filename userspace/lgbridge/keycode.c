// SPDX-License-Identifier: GPL-2.0-only
/* Reads a TV's keycode from its file, and sets up the cipher with it. */

#include "lgbridge/keycode.h"

#include <string.h>
#include <sys/stat.h>

#include "port/keycode.h"

int keycode_load(const char *path, struct cipher *cipher)
{
	char keycode[KEYCODE_LENGTH + 1], *fault __free(memory) = read_keycode(path, keycode);
	struct stat status;
	int result = 0;

	if (fault)
		result = fail("%s", fault);
	else if (!cipher_init(cipher, keycode))
		result = fail("OpenSSL offers no AES-128 or PBKDF2: check its configuration");
	else if (!stat(path, &status) && (status.st_mode & S_IROTH))
		say_at(LOG_WARNING, "every user can read the keycode: run 'chmod 600 %s'", path);
	explicit_bzero(keycode, sizeof(keycode));
	return result;
}
