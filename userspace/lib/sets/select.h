/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Choosing sets as users name them. A selection is terms with commas between them: a name, a shell
 * pattern, @GROUP or "all". Only its own name selects a broadcast set.
 */
#ifndef SETS_SELECT_H
#define SETS_SELECT_H

#include "sets/sets.h"

/* A selection that is to be stored, as "@wall, menu*", to be freed. NULL if @typed is none. */
char *spell_selection(const char *typed);

bool term_selects(const char *term, const struct set *set);
bool selection_has(const char *selection, const struct set *set);

/* Whether it is names alone, so that no set can be left out unnoticed. */
bool selects_by_name(const char *selection);

/*
 * Copies to @chosen each set once, in the order of the terms, and those of one term in natural
 * order. @known is sorted by name. Returns NULL; or, with nothing chosen, what is wrong with the
 * first term that selects nothing, to be freed.
 */
char *select_sets(const struct sets *known, const char *selection, struct sets *chosen);

#endif
