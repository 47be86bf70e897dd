/* SPDX-License-Identifier: GPL-2.0-only */
/* PJLink's requests, and what each means for a display. It is pure logic. */
#ifndef PJLINK_COMMANDS_H
#define PJLINK_COMMANDS_H

#include "lgdisplayd/controllers/phase.h"
#include "sets/scene.h"

#define NO_SUCH_COMMAND "ERR1"
#define BAD_PARAMETER "ERR2"
#define NOT_NOW "ERR3"
#define FAILED "ERR4"

#define LONGEST_PARAMETER 128

struct pjlink_request {
	char class;
	char name[sizeof("POWR")];
	char parameter[LONGEST_PARAMETER + 1]; /* empty if it is too long */
};

/* The digits of ERST, in their order. */
enum part {
	PART_FAN,
	PART_LAMP,
	PART_TEMPERATURE,
	PART_COVER,
	PART_FILTER,
	PART_OTHER,
	PARTS
};

/* All that is known of a display, which may be a wall. */
struct projector {
	const struct set *set; /* for its inputs */
	const char *name;
	enum phase phase;
	char errors[PARTS]; /* each 0 for none, 1 for a warning or 2 for an error */
	/* The last known value of a file, or NULL. */
	const char *(*value)(const struct projector *projector, const char *file);
	void *context;
};

/* False if the line has no head that a reply could repeat. */
bool pjlink_parse(const char *line, struct pjlink_request *request);
/* The files that are worth reading before the request is answered, with NULL at their end. */
const char *const *pjlink_needs(const struct pjlink_request *request);
/*
 * Returns the reply's value, to be freed. For a sound write it returns NULL, and fills in @writes.
 */
char *pjlink_decide(const struct pjlink_request *request, const struct projector *projector,
		    struct scene *writes);
/* The whole line, to be freed. */
char *pjlink_reply(const struct pjlink_request *request, const char *value);

/* Raises the errors to what this value of a set's "fault" says. */
void projector_add_faults(struct projector *projector, const char *fault);

#endif
