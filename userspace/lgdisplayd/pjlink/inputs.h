/* SPDX-License-Identifier: GPL-2.0-only */
/* PJLink's codes for a set's inputs: a type and a number, such as 31 for the first HDMI input. */
#ifndef PJLINK_INPUTS_H
#define PJLINK_INPUTS_H

#include "sets/sets.h"

#define CODE_SIZE 3
/* What reads as the input while it is one that has no code, or an app. */
#define OTHER_INPUT "59"

/* The two lists are equally long, and never empty. */
struct input_codes {
	struct strings names, codes;
};

/* Those of the key "inputs", or else all of the profile. */
struct input_codes input_codes_of(const struct set *set);
void input_codes_free(struct input_codes *inputs);

/* Class 1 has only the numbers 1 to 9. Class 2 goes on with A to Z. */
bool class_has_code(char class, const char *code);
/* NULL if there is none. */
const char *input_with_code(const struct input_codes *inputs, char class, const char *code);
/* The code that tells this value of "input", which need not be in the list. */
const char *code_of_input(const struct input_codes *inputs, char class, const char *name);

#endif
