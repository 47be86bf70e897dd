/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing configuration files, with everything that a user wrote left in place. */
#ifndef LGCTL_EDIT_H
#define LGCTL_EDIT_H

#include "common/config.h"

/*
 * Makes @path mean @wanted, atomically. @present is what it means now, or NULL if it is new.
 * @wanted may drop only what has a line to itself. Returns 0, or -1 having said why.
 */
int write_config(const char *path, const struct config *present, const struct config *wanted);

/* Whether the file holds nothing that lgctl bind could not have written. */
bool is_unedited(const struct config *config);

/* Whether the file was written by an lgctl bind that detected no profiles. */
bool has_old_header(const struct config *config);

#endif
