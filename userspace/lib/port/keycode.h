/* SPDX-License-Identifier: GPL-2.0-only */
/* The file that holds a TV's keycode. */
#ifndef PORT_KEYCODE_H
#define PORT_KEYCODE_H

#include "port/config.h"

#define KEYCODE_LENGTH 8

/* Returns NULL, or why it failed, to be freed. Wipe @keycode after use. */
char *read_keycode(const char *path, char keycode[KEYCODE_LENGTH + 1]);

/* As config_validate(), for the keycode file. One that we may not read passes. */
bool config_check_keycode(struct config *config);

#endif
