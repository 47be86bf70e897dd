// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/keycode.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/message.h"
#include "common/words.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* The TV shows capitals. NULL if the text is no keycode. */
static const char *as_shown(char *text)
{
	char *keycode = trim(text + (starts_with(text, BYTE_ORDER_MARK) ? 3 : 0));

	for (char *letter = keycode; *letter; letter++) {
		if (!isalnum((unsigned char)*letter))
			return NULL;
		*letter = toupper((unsigned char)*letter);
	}
	return strlen(keycode) == KEYCODE_LENGTH ? keycode : NULL;
}

int keycode_load(const char *path, struct cipher *cipher)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY), result = 0;
	char text[64] = "";
	const char *keycode;
	struct stat status;

	/* Not quoted: it may be the keycode itself, given where its file was meant. */
	if (fd < 0)
		return fail("cannot open the keycode file: %s", strerror(errno));
	if (read(fd, text, sizeof(text) - 1) < 0 || fstat(fd, &status))
		result = fail("cannot read %s: %s", path, strerror(errno));
	else if (!(keycode = as_shown(text)))
		result = fail("%s must hold only the keycode: the %d letters and digits that the "
			      "TV shows",
			      path, KEYCODE_LENGTH);
	else if (!cipher_init(cipher, keycode))
		result = fail("OpenSSL offers no AES-128 or PBKDF2: check its configuration");
	else if (status.st_mode & S_IROTH)
		say_at(LOG_WARNING, "every user can read the keycode: run 'chmod 600 %s'", path);
	explicit_bzero(text, sizeof(text));
	close(fd);
	return result;
}
