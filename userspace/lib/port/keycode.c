// SPDX-License-Identifier: GPL-2.0-only
#include "port/keycode.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

/* The TV shows capitals. NULL if the text is no keycode. */
static const char *as_shown(char *text)
{
	char *keycode = trim(after_byte_order_mark(text));

	for (char *letter = keycode; *letter; letter++) {
		if (!isalnum((unsigned char)*letter))
			return NULL;
		*letter = toupper((unsigned char)*letter);
	}
	return strlen(keycode) == KEYCODE_LENGTH ? keycode : NULL;
}

char *read_keycode(const char *path, char keycode[KEYCODE_LENGTH + 1])
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	char text[64] = "", *fault = NULL;
	const char *shown;

	/*
	 * The message leaves the path out, since the user may have given the keycode in its place.
	 */
	if (fd < 0)
		return text_of("cannot open the keycode file: %s", strerror(errno));
	if (read(fd, text, sizeof(text) - 1) < 0)
		fault = text_of("cannot read %s: %s", path, strerror(errno));
	else if ((shown = as_shown(text)))
		memcpy(keycode, shown, KEYCODE_LENGTH + 1);
	else
		fault = text_of("%s must hold only the keycode: the %d letters and digits that the "
				"TV shows",
				path, KEYCODE_LENGTH);
	explicit_bzero(text, sizeof(text));
	close(fd);
	return fault;
}

bool config_check_keycode(struct config *config)
{
	const struct setting *file = &config->port.settings[KEY_KEYCODE_FILE];
	char keycode[KEYCODE_LENGTH + 1], *fault __free(memory) = NULL;
	struct stat status;

	if (!file->text || (faccessat(AT_FDCWD, file->text, R_OK, AT_EACCESS) && errno == EACCES))
		return true;
	/* A pipe can be read only once, so it is left for lgbridge to read. */
	if (!stat(file->text, &status) && S_ISFIFO(status.st_mode))
		return true;
	fault = read_keycode(file->text, keycode);
	explicit_bzero(keycode, sizeof(keycode));
	return !fault || config_reject(config, file->line, "keycode_file: %s", fault);
}
