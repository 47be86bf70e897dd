/* SPDX-License-Identifier: GPL-2.0-only */
/* Byte strings, which may hold anything, and their C-escaped form. */
#ifndef LGSIM_BYTES_H
#define LGSIM_BYTES_H

#include <stdbool.h>
#include <stdlib.h>

#include "base/message.h"

/* Grows as needed, and keeps a NUL after the data. All zeroes is an empty one. */
struct bytes {
	char *data;
	size_t length;
};

/* For a local variable that is freed on the way out. */
#define SCOPED __attribute__((cleanup(bytes_clear)))

const char *bytes_text(const struct bytes *bytes);
void bytes_clear(struct bytes *bytes);
void bytes_add(struct bytes *bytes, const void *data, size_t length);
void bytes_printf(struct bytes *bytes, const char *format, ...) PRINTF_LIKE(2);
void bytes_add_escaped(struct bytes *bytes, const char *data, size_t length);
bool bytes_add_unescaped(struct bytes *bytes, const char *text);

/* The value of exactly that many hex digits, or -1. */
int hex_value(const char *text, size_t digits);

#endif
