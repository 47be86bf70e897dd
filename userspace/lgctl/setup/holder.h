/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the program that holds a port. */
#ifndef LGCTL_SETUP_HOLDER_H
#define LGCTL_SETUP_HOLDER_H

#include "port/config.h"

/*
 * Becomes lgattach or lgbridge, as @config needs. @argument is a further one, or NULL.
 * Returns only on failure, having said why.
 */
void exec_holder(const struct config *config, const char *file, const char *argument);

#endif
