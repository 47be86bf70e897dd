/* SPDX-License-Identifier: GPL-2.0-only */
/* The file that holds a TV's keycode. */
#ifndef LGBRIDGE_KEYCODE_H
#define LGBRIDGE_KEYCODE_H

#include "lgbridge/cipher.h"

/* Returns 0, or -1 having said why. */
int keycode_load(const char *path, struct cipher *cipher);

#endif
