// SPDX-License-Identifier: GPL-2.0-only
/* The words by which the tracepoints name verdicts. */

#include "wire/verdict.h"

const char *const lg_verdict_names[LG_VERDICTS] = {
	[LG_VERDICT_ANSWER] = "answer",
	[LG_VERDICT_MAYBE_COPY] = "maybe_copy",
	[LG_VERDICT_MAYBE_LATE] = "maybe_late",
	[LG_VERDICT_MISFIT] = "misfit",
	[LG_VERDICT_DOUBTED] = "doubted",
	[LG_VERDICT_REPEAT] = "repeat",
	[LG_VERDICT_EARLY] = "early",
	[LG_VERDICT_DAMAGED] = "damaged",
	[LG_VERDICT_UNASKED] = "unasked",
	[LG_VERDICT_OTHER_SETTING] = "other_setting",
	[LG_VERDICT_BROADCAST] = "broadcast",
	[LG_VERDICT_SPOILT] = "spoilt",
	[LG_VERDICT_NO_SET] = "no_set",
};
