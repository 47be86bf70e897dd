// SPDX-License-Identifier: GPL-2.0-only
#include "conf/password.h"

#include <errno.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "conf/lexer.h"

/* The most that MQTT can carry. */
#define MAX_PASSWORD_BYTES 65535

char *read_password(const char *file, char **password)
{
	size_t size, length;
	char *bytes __free(memory) = file_bytes(file, &size), *text;

	*password = NULL;
	/* The path is not quoted: it may be the password itself, given where its file was meant. */
	if (!bytes)
		return text_of("cannot read the password file: %s", strerror(errno));
	text = after_byte_order_mark(bytes);
	length = strcspn(text, "\r\n");
	if (length && length <= MAX_PASSWORD_BYTES &&
	    text + length + strspn(text + length, " \t\r\n") == bytes + size)
		*password = must(strndup(text, length));
	explicit_bzero(bytes, size);
	return *password ? NULL : text_of("%s must hold only the password, on one line", file);
}
