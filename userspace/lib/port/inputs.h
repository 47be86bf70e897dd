/* SPDX-License-Identifier: GPL-2.0-only */
/* The key "inputs": the inputs that are in use, each with the label that people know it by. */
#ifndef PORT_INPUTS_H
#define PORT_INPUTS_H

#include "base/lists.h"
#include "conf/format.h"
#include "port/profiles.h"

#define LABEL_LENGTH_MAX 64

/* Starts out as all zeroes. The lists are equally long, and an input without a label has "". */
struct inputs {
	struct strings names, labels;
};

/* Gives such as "hdmi1:PS5, 0x70:Player, dtv". */
SPELLER(spell_inputs);

/*
 * Those of a spelt list that the profile has, each under the name that a read of "input" gives. The
 * others are added to @lacking, unless that is NULL. @list may be NULL.
 */
struct inputs inputs_of(const char *list, const struct lg_profile *profile,
			struct strings *lacking);

/* Each gives NULL if there is none. Letter case does not matter in a label. */
const char *input_with_label(const struct inputs *inputs, const char *label);
const char *label_of_input(const struct inputs *inputs, const char *name);

struct inputs inputs_copy(const struct inputs *inputs);
void inputs_free(struct inputs *inputs);

#endif
