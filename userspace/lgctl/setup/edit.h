/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing configuration files, with everything that a user wrote left in place. */
#ifndef LGCTL_SETUP_EDIT_H
#define LGCTL_SETUP_EDIT_H

#include "port/config.h"

/* Held until we exit, so two binds cannot choose one name. Returns 0, or -1 having said why. */
int lock_config_directory(void);

/*
 * Makes @path mean @wanted, atomically. @present is what it means now, or NULL if it is new.
 * @wanted may drop sets, and keys that have a line to themselves. Returns 0, or -1 having said why.
 */
int write_config(const char *path, const struct config *present, const struct config *wanted);
/* The same for lgctl unbind. It keeps 0.1's header, so the next bind still detects profiles. */
int write_fewer_sets(const struct config *present, const struct config *wanted);

/* Whether the file has no comment, layout, tunable or group of the user's. */
bool is_unedited(const struct config *config);

/* Whether the file was written by an lgctl bind that detected no profiles. */
bool has_old_header(const struct config *config);

#endif
