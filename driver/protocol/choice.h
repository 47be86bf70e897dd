/* SPDX-License-Identifier: GPL-2.0-only */
/* Look-ups in a list of named choices, as one family sees it. */
#ifndef LG_CHOICE_H
#define LG_CHOICE_H

#include "protocol/commands.h"
#include "protocol/text.h"

const struct lg_choice *lg_choice_at(const struct lg_choice *list, lg_family_t family,
				     unsigned int index);
const struct lg_choice *lg_choice_by_name(const struct lg_choice *list, lg_family_t family,
					  const char *name);
const struct lg_choice *lg_choice_by_code(const struct lg_choice *list, lg_family_t family,
					  u64 code);
const struct lg_choice *lg_choice_take(const struct lg_choice *list, lg_family_t family,
				       struct lg_text *text);

/* A switch is a command whose choices include "on" and "off". */
const struct lg_choice *lg_switch_choice(const struct lg_command *command, lg_family_t family,
					 bool on);
bool lg_is_switch(const struct lg_command *command, lg_family_t family);

enum lg_effect lg_effect_of(lg_family_t families, const char opcode[2], u8 code);

#endif
