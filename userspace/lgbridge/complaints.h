/* SPDX-License-Identifier: GPL-2.0-only */
/* What is wrong with the peer, with its likely cause and cure. Each is logged once. */
#ifndef LGBRIDGE_COMPLAINTS_H
#define LGBRIDGE_COMPLAINTS_H

#include "lgbridge/line.h"

enum complaint {
	CANNOT_REACH,
	HANGS_UP,
	HANGS_UP_ON_WORDS,
	FRAMES_UNANSWERED,
	NEVER_ANSWERED_PLAIN,
	NEVER_ANSWERED_ENCRYPTED,
	STOPPED_ANSWERING,
	WRONG_KEYCODE,
	NEEDS_KEYCODE,
	UNREADABLE,
	NO_TV,
	/* Any answer from the peer ends the complaints above, but not the following ones. */
	ANSWERS_LATE,
	NO_MAC,
	DID_NOT_WAKE,
	DID_NOT_WAKE_SIGNAGE,
	COMPLAINTS
};

struct complaints {
	const char *name; /* of the peer */
	unsigned int made; /* a bit for each */
	milliseconds switching_until; /* until then, being out of reach is no cause for a warning */
};

/* @detail may be NULL. */
void complain(struct complaints *complaints, enum complaint complaint, const char *detail);

/* Each ends the complaints that it disproves, so that they can be made again. */
void note_connected(struct complaints *complaints);
void note_answering(struct complaints *complaints);
void note_awake(struct complaints *complaints);

/* The display has been told to switch on or off. */
void note_switching(struct complaints *complaints);

#endif
