// SPDX-License-Identifier: GPL-2.0-only
#include "base/nearest.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <sys/param.h>

#include "base/message.h"

#define LONGEST_WORD 40
#define SHORTEST_START 3

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/*
 * How many letters must be added, dropped, changed or swapped with their neighbour. Words whose
 * lengths alone differ by over @most are not compared, and get UINT_MAX.
 */
static unsigned int count_slips(const char *a, const char *b, unsigned int most)
{
	unsigned int cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
	size_t rows = strlen(a), columns = strlen(b);

	if (MAX(rows, columns) > MIN(LONGEST_WORD, MIN(rows, columns) + most))
		return UINT_MAX;
	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			cost[i][j] = i + j;
			if (!i || !j)
				continue;
			cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
					 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
			    same_letter(a[i - 2], b[j - 1]))
				cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

const char *nearest_word(const char *typed, const struct strings *words)
{
	size_t length = strlen(typed);
	unsigned int most = (length > 2) + (length > 5), best = UINT_MAX;
	const char *found = NULL;

	for_each_string(word, words) {
		unsigned int slips = count_slips(typed, word, most);

		if (slips > most &&
		    (length < SHORTEST_START || strncasecmp(typed, word, length) != 0))
			continue;
		slips = MIN(slips, most + 1);
		if (slips < best)
			found = word;
		else if (slips == best && found && strcmp(found, word) != 0)
			found = NULL;
		best = MIN(best, slips);
	}
	return found;
}

char *add_suggestion(char **text, const char *word)
{
	return word ? text_add(text, "; did you mean '%s'?", word) : *text;
}
