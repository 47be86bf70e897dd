/* SPDX-License-Identifier: GPL-2.0-only */
/* Byte strings, which may hold anything, and their C-escaped form. */
#ifndef LGSIM_BYTES_H
#define LGSIM_BYTES_H

#include <stdbool.h>
#include <stdlib.h>

#include "base/message.h"

/* Grows as needed, and keeps a NUL after the data. { 0 } is an empty string. */
struct bytes {
	char *data;
	size_t length;
};

/* Marks a local variable that is to be freed when it goes out of scope. */
#define SCOPED __attribute__((cleanup(bytes_clear)))

const char *bytes_text(const struct bytes *bytes);
void bytes_clear(struct bytes *bytes);
void bytes_add(struct bytes *bytes, const void *data, size_t length);
void bytes_printf(struct bytes *bytes, const char *format, ...) PRINTF_LIKE(2);
void bytes_add_escaped(struct bytes *bytes, const char *data, size_t length);
bool bytes_add_unescaped(struct bytes *bytes, const char *text);

/* Reads that many hex digits: ("1fx", 2) gives 31. Returns -1 if one is not a digit. */
int hex_value(const char *text, size_t digits);

#endif
