// SPDX-License-Identifier: GPL-2.0-only
#include "sets/select.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/text.h"

#define EVERY_SET "all"

char *spell_selection(const char *typed)
{
	struct strings terms __free(strings) = strings_split(typed, ", \t");

	if (!terms.count || !made_of(typed, NAME_CHARACTERS "@*?[]!., \t"))
		return NULL;
	return strings_join(&terms, ", ");
}

static bool is_name(const char *term)
{
	return *term != '@' && !strpbrk(term, "*?[") && strcmp(term, EVERY_SET) != 0;
}

bool term_selects(const char *term, const struct set *set)
{
	if (is_name(term))
		return !strcmp(term, set->name);
	if (!set->id)
		return false;
	if (*term == '@')
		return strings_have(&set->groups, term + 1);
	return !strcmp(term, EVERY_SET) || !fnmatch(term, set->name, 0);
}

/* An empty term is kept, so that it is an error. It may be a script's variable that was not set. */
static struct strings terms_of(const char *selection)
{
	char *copy __free(memory) = must(strdup(selection)), *rest = copy;
	struct strings terms = {};

	while (rest)
		strings_add(&terms, trim(strsep(&rest, ",")));
	return terms;
}

bool selection_has(const char *selection, const struct set *set)
{
	struct strings terms __free(strings) = terms_of(selection);
	bool has = false;

	for_each_string(term, &terms)
		has |= term_selects(term, set);
	return has;
}

bool selects_by_name(const char *selection)
{
	struct strings terms __free(strings) = terms_of(selection);
	bool by_name = true;

	for_each_string(term, &terms)
		by_name &= is_name(term);
	return by_name;
}

/* The term that was probably meant, to be freed; or NULL. */
static char *nearest_term(const struct sets *known, const char *term)
{
	struct strings terms __free(strings) = {};
	char *as_group __free(memory) = text_of("@%s", term);

	strings_add(&terms, EVERY_SET);
	for_each_of(set, known) {
		if (!strcasecmp(set->label ?: "", term) ||
		    !strcmp(set->name, term + (*term == '@')))
			return copy_of(set->name);
		strings_add(&terms, set->name);
		for_each_string(group, &set->groups)
			strings_take(&terms, text_of("@%s", group));
	}
	return copy_of(strings_have(&terms, as_group) ? as_group : nearest_word(term, &terms));
}

static char *explain_empty_term(const struct sets *known, const char *term)
{
	char *meant __free(memory) = *term ? nearest_term(known, term) : NULL, *fault;

	if (!*term)
		return must(strdup("a set's name is empty: give names, patterns, @GROUP or all"));
	if (!strcmp(term, EVERY_SET))
		return must(strdup("there is no set: use 'sudo lgctl bind DEVICE'"));
	if (*term == '@')
		fault = text_of("no set is in the group '%s'", term + 1);
	else
		fault = text_of("no set %s '%s'", is_name(term) ? "is named" : "matches", term);
	if (meant)
		return add_suggestion(&fault, meant);
	return text_add(&fault, *term == '@' ? ": 'lgctl list --wide' shows the groups" :
					       ": 'lgctl list' shows them");
}

static int compare_naturally(const void *a, const void *b)
{
	return strverscmp(((const struct set *)a)->name, ((const struct set *)b)->name);
}

/* Returns whether the term selects any set, even one that is @taken already. */
static bool add_term(const struct sets *known, const char *term, bool *taken, struct sets *chosen)
{
	size_t first = 0, end = known->count, before = chosen->count;
	bool any = false;

	if (!known->items)
		return false;
	if (is_name(term)) {
		const struct set *named = sets_find(known, term);

		if (!named)
			return false;
		first = named - known->items;
		end = first + 1;
	}
	for (size_t i = first; i < end; i++) {
		if (!term_selects(term, &known->items[i]))
			continue;
		if (!taken[i])
			sets_add(chosen, copy_set(&known->items[i]));
		taken[i] = true;
		any = true;
	}
	if (chosen->count > before)
		qsort(chosen->items + before, chosen->count - before, sizeof(struct set),
		      compare_naturally);
	return any;
}

char *select_sets(const struct sets *known, const char *selection, struct sets *chosen)
{
	bool *taken __free(memory) = must(calloc(known->count + 1, sizeof(*taken)));
	struct strings terms __free(strings) = terms_of(selection);
	char *fault = NULL;

	*chosen = (struct sets){};
	for_each_string(term, &terms) {
		if (!fault && !add_term(known, term, taken, chosen))
			fault = explain_empty_term(known, term);
	}
	if (fault)
		sets_free(chosen);
	return fault;
}
