/* SPDX-License-Identifier: GPL-2.0-only */
/* Text that may be anything: from a user's file, a path or a message. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/* Whether it is valid UTF-8 with no control character. */
bool is_plain_utf8(const char *text);
size_t count_characters(const char *text);
/* The columns that it takes on a terminal. */
size_t text_width(const char *text);

/* Each is to be freed. This one has U+FFFD for each byte that is not UTF-8. */
char *valid_utf8(const char *text);
/* This one has \xHH for those bytes and for controls, so it cannot steer a terminal or a log. */
char *harmless_text(const char *text);

#endif
