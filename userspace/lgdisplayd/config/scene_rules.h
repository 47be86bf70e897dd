/* SPDX-License-Identifier: GPL-2.0-only */
/* What can be said of a line of a scene from the driver's tables, before any set is known. */
#ifndef CONFIG_SCENE_RULES_H
#define CONFIG_SCENE_RULES_H

#include <stdbool.h>

/*
 * A fault if no profile has the file or takes the value, or if only root may write it. Else
 * NULL.
 */
char *check_scene_line(const char *file, const char *value);
/* Whether it is no key, step or toggle. */
bool scene_line_can_be_repeated(const char *file, const char *value);

#endif
