/* SPDX-License-Identifier: GPL-2.0-only */
/* What became of a reply, and why. Tracing shows this. */
#ifndef LG_VERDICT_H
#define LG_VERDICT_H

/**
 * enum lg_verdict - the first four are taken, the next is doubted, and the rest are dropped
 * @LG_VERDICT_ANSWER: it is the answer
 * @LG_VERDICT_MAYBE_COPY: it is true, though it may be a copy of an earlier reply
 * @LG_VERDICT_MAYBE_LATE: it is true, though it may be the late reply to an earlier try
 * @LG_VERDICT_MISFIT: it can only be the answer, but makes no sense as one
 * @LG_VERDICT_DOUBTED: it may be a stray, so the request is sent again
 * @LG_VERDICT_REPEAT: it repeats an earlier reply, and does not fit the request
 * @LG_VERDICT_EARLY: it came before the request had left the line
 * @LG_VERDICT_DAMAGED: it has noise in it
 * @LG_VERDICT_UNASKED: no request to its set waits for its letter
 * @LG_VERDICT_OTHER_SETTING: it names another sub-command than the request
 * @LG_VERDICT_BROADCAST: it may answer a broadcast
 * @LG_VERDICT_SPOILT: it may be the refusal of a frame that was cut short
 * @LG_VERDICT_NO_SET: its Set ID has never been asked, or is 0 and fits no one set
 * @LG_VERDICTS: how many there are
 */
enum lg_verdict {
	LG_VERDICT_ANSWER,
	LG_VERDICT_MAYBE_COPY,
	LG_VERDICT_MAYBE_LATE,
	LG_VERDICT_MISFIT,
	LG_VERDICT_DOUBTED,
	LG_VERDICT_REPEAT,
	LG_VERDICT_EARLY,
	LG_VERDICT_DAMAGED,
	LG_VERDICT_UNASKED,
	LG_VERDICT_OTHER_SETTING,
	LG_VERDICT_BROADCAST,
	LG_VERDICT_SPOILT,
	LG_VERDICT_NO_SET,
	LG_VERDICTS,
};

extern const char *const lg_verdict_names[LG_VERDICTS];

#endif
