/* SPDX-License-Identifier: GPL-2.0-only */
/* How a read or a write of a set's file ended, and why it failed. */
#ifndef SETS_RESULT_H
#define SETS_RESULT_H

#define MAX_WAITING_REQUESTS 64

enum reason {
	REASON_NONE, /* a success, or a failure that has not been explained yet */

	/* The driver has tried. */
	REASON_NO_REPLY,
	REASON_REFUSED,
	REASON_UNSUPPORTED,
	REASON_DENIED,
	REASON_ROOT_ONLY,
	REASON_BAD_REPLY,
	REASON_BUSY,
	REASON_INTERRUPTED,
	REASON_NOT_TAKEN,
	REASON_OVER_LIMIT,
	REASON_WENT_AWAY,
	REASON_OLD_MODULE,
	/* The same, after a closer look at the set. */
	REASON_GARBAGE,
	REASON_SILENT_AND_OFF,
	REASON_IGNORED,
	REASON_REFUSED_AND_OFF,
	REASON_BROADCAST,
	REASON_NOT_OVER_IP,
	REASON_OTHER_CHOICE,
	REASON_OTHER_VALUE,
	REASON_OTHER_ERROR,

	/* A stop signal has come, during the call or before it. */
	REASON_CUT_SHORT,
	REASON_NOT_BEGUN,

	/* A check has failed, so nothing was sent. */
	REASON_NO_FILE,
	REASON_WRONG_WAY,
	REASON_BAD_VALUE,
	REASON_MISSING,

	/* It never left the queue of live/live.h. */
	REASON_QUEUE_FULL,
	REASON_TOO_LATE,
	REASON_REPLACED,
	REASON_WITHDRAWN,
	REASON_WENT_AWAY_UNSENT,
	REASON_STOPPED_UNSENT,
	/* It was under way when the program began to stop. */
	REASON_STOPPED,
};

/* All zeroes until the call is made. */
struct result {
	char *value; /* as read or written; NULL after a failure */
	int error; /* negative. -ENOENT if the profile lacks the file, -ENODEV for a missing set */
	enum reason reason;
	/* The usual words, to follow the set's name: "volume: refused; the set is off". */
	char *cause;
};

/* What an error of the driver means by itself. */
enum reason reason_of_error(int error);

/* The word that scripts get for a failure, such as "no_reply". These never change. */
const char *reason_word(const struct result *result);

/* A failure in the usual words, or in the caller's, which it takes over. */
struct result failure(enum reason reason, const char *file);
struct result failure_with(enum reason reason, char *cause);
void result_free(struct result *result);

#endif
