/* SPDX-License-Identifier: GPL-2.0-only */
/* The encryption of the word protocol, from the set's side. */
#ifndef LGSIM_SECRET_H
#define LGSIM_SECRET_H

#include "bytes.h"

void secret_load(const char *keycode_file);
bool secret_in_use(void);
/* Replaces @text with the encrypted message that carries it. */
void secret_seal(struct bytes *text);
/*
 * Takes the first message out of @received, and adds its deciphered text to @line. Returns false if
 * no whole message has come yet.
 */
bool secret_open(struct bytes *received, struct bytes *line);

#endif
