/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver's values the other way round: a request's bytes to text, and text to a reply's data.
 */
#ifndef FRAMES_VALUES_H
#define FRAMES_VALUES_H

#include "protocol/value.h"

/* The text for which the driver would send exactly this write. False if there is none. */
bool value_of_message(const struct lg_command *command, lg_family_t family,
		      const struct lg_message *message, char value[LG_REPLY_TEXT_SIZE]);
/* The data with which a set tells what reads as @value, to be freed. NULL if there is none. */
char *data_of_value(const struct lg_command *command, lg_family_t family, const char *value);

#endif
