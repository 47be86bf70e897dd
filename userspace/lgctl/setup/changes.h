/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling the user what binding a port again has changed. */
#ifndef LGCTL_SETUP_CHANGES_H
#define LGCTL_SETUP_CHANGES_H

#include "port/config.h"

void say_changes(const struct config *before, const struct config *after);

#endif
