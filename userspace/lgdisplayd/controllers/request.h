/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What one line from a controller asks of one or more sets, and when that is answered. Add its
 * reads and writes, and then call request_wait().
 */
#ifndef CONTROLLERS_REQUEST_H
#define CONTROLLERS_REQUEST_H

#include "lgdisplayd/controllers/served.h"

/* Controllers wait for 2 s. */
#define ANSWER_WITHIN_MS 1500

/*
 * That of several sets is the highest of theirs. So a panel that is off or missing does not fail
 * what the rest of its wall has done.
 */
enum verdict {
	VERDICT_MISSING,
	VERDICT_NOT_NOW, /* as in standby */
	VERDICT_DONE, /* or promised */
	VERDICT_BUSY, /* a set that is on has not had it */
	VERDICT_FAILED
};

/* Set the first two members, and all else to zero. It can be used again once it is done. */
struct request {
	/* @value is that of a read, or NULL. */
	void (*done)(struct request *request, enum verdict verdict, const char *value);
	const char *origin;

	struct served_sets sets;
	size_t waiting;
	bool is_complete, switches_power;
	enum verdict verdict;
	char *value;
	struct alarm deadline;
};

void request_read(struct request *request, struct served *served, const char *file);
/* A power-on is promised at once, and so is any write during a warm-up. */
void request_write(struct request *request, struct served *served, const char *file,
		   const char *value);
/*
 * Calls done() when the sets have answered, which may be now. With a deadline, that is within
 * ANSWER_WITHIN_MS: a write that is still under way is then promised, unless its set is off.
 */
void request_wait(struct request *request, bool has_deadline);
/* done() is not called. */
void request_cancel(struct request *request);

#endif
