/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LGBRIDGE_TRANSCRIBE_H
#define LGBRIDGE_TRANSCRIBE_H

#include "conf/address.h"
#include "lgbridge/cipher.h"

/* Prints each query and its answers as lines of a capture. Returns 0, or -1 having said why. */
int print_transcript(const struct address *address, const struct cipher *cipher);

#endif
