/* SPDX-License-Identifier: GPL-2.0-only */
/* What is left to do once the whole file has been read: defaults, and checks across its lines. */
#ifndef CONFIG_COMPLETE_H
#define CONFIG_COMPLETE_H

#include "lgdisplayd/config/config.h"

/* Returns a fault, as "FILE:LINE: cause", or NULL. */
char *config_complete(struct server_config *config, const struct format *format, const char *file);

/* A schedule's line such as "strikt = on" is a mistyped key. Returns that, or else the @fault. */
char *explain_stray_key(const struct format *format, const char *name, char *fault);

#endif
