/* SPDX-License-Identifier: GPL-2.0-only */
/* The encryption of the word protocol, from the set's side. */
#ifndef LGSIM_SECRET_H
#define LGSIM_SECRET_H

#include "bytes.h"

void secret_load(const char *keycode_file);
bool secret_in_use(void);
/* Turns text into a message, in place. */
void secret_seal(struct bytes *text);
/* Moves the first message out of received, as a command line. False until one is whole. */
bool secret_open(struct bytes *received, struct bytes *line);

#endif
