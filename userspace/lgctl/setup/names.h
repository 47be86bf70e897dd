/* SPDX-License-Identifier: GPL-2.0-only */
/* The names that lgctl bind gives to sets and to their file. */
#ifndef LGCTL_SETUP_NAMES_H
#define LGCTL_SETUP_NAMES_H

#include "lgctl/setup/target.h"

/* That no other port has one of the names. Each returns 0, or -1 having said why. */
int check_given_names(const struct target *target);
int check_name(const struct target *target, const char *name);

/* Names the sets that have no name yet. */
void choose_names(struct target *target);

/* A path in /etc/lgdisplay that is free, for a file with this name if possible; to be freed. */
char *free_file_path(const char *name);
/* The name of its first set, other than the broadcast set. */
const char *first_set_name(const struct config *config);

#endif
