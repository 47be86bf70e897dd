/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Telling what lgctl bind chose, and so may change, from what the user gave. A set's "detected" key
 * records the choice. Once the user gives another profile the two differ, and bind leaves it alone.
 */
#ifndef LGCTL_SETUP_GUESSES_H
#define LGCTL_SETUP_GUESSES_H

#include "port/config.h"

/* Brings the records in @config up to date with its @file, if any, and with the options. */
void review_guesses(struct config *config, const struct config *file, const struct config *request);

bool profile_is_open(const struct config *config, unsigned int id);

/* Whether the set was declared only because none answered. */
bool set_is_assumed(const struct config *config, unsigned int id);

/* Returns 0, or -1 having said why the set's other settings rule that profile out. */
int pin_profile(struct config *config, unsigned int id, const char *profile);

#endif
