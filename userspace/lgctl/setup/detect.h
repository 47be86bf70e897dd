/* SPDX-License-Identifier: GPL-2.0-only */
/* Working out a set's family from a few documented reads. docs/reference/profiles.md has the table.
 */
#ifndef LGCTL_SETUP_DETECT_H
#define LGCTL_SETUP_DETECT_H

#include "lgctl/setup/raw.h"

/* The families that no read tells apart. */
#define LOOK_ALIKES "tv2011", "plasma", "monitor"

enum outcome {
	SET_IS_SILENT,
	SET_IS_OFF,
	SET_TELLS_NOTHING,
	SET_CANNOT_BE_ASKED,
	FAMILY_FOUND,
};

struct verdict {
	/* The one to choose, and all that the answers allow. */
	const char *profile, *possible[5];
	const char *reason;
};

struct detection {
	enum outcome outcome;
	/* For SET_CANNOT_BE_ASKED; negative. */
	int error;
	/* For FAMILY_FOUND. The model is like " (75UH5F-HJ)", or empty. */
	const struct verdict *verdict;
	char model[sizeof(struct reading)];
};

/* Prints nothing, and may run in any thread. */
struct detection detect_family(const struct set *set);

/* Whether the set answers a power read at all. */
bool set_answers(const struct set *set);

#endif
