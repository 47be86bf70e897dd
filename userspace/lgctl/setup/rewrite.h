/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing a configuration line by line, so that the user's comments and layout stay. */
#ifndef LGCTL_SETUP_REWRITE_H
#define LGCTL_SETUP_REWRITE_H

#include "port/config.h"

/* @text means @present. The result is to be freed, and to be checked: it should mean @wanted. */
char *edited_text(const char *text, const struct config *present, const struct config *wanted);

#endif
