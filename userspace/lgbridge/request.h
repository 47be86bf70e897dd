/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver's frames, and the replies that the bridge sends in place of a set's. This does no I/O.
 */
#ifndef LGBRIDGE_REQUEST_H
#define LGBRIDGE_REQUEST_H

#include "protocol/frame.h"
#include "protocol/profile.h"

#define FRAME_SIZE 256
#define REPLY_SIZE (sizeof("p ffff OKx") + LG_APP_ID_LENGTH_MAX)
#define MAX_REQUEST_DATA 6

/* A frame does not tell the set's profile, so the bridge counts on the default one's timing. */
#define SET_HABITS (&LG_DEFAULT_PROFILE->habits)

/* A frame as it arrives. Starts out as all zeroes. */
struct frame {
	char text[FRAME_SIZE];
	size_t length;
	bool overlong;
};

struct request {
	char opcode[3];
	unsigned int id;
	uint8_t data[MAX_REQUEST_DATA];
	size_t count; /* 0 if there is more data than any documented command has */
	char text[LG_APP_ID_LENGTH_MAX + 1]; /* an app's ID, in place of data */
};

/* True when @byte completes the frame, which stays until the next call. */
bool frame_add(struct frame *frame, char byte);
bool request_parse(const struct frame *frame, struct request *request);
bool request_is(const struct request *request, const char *opcode, uint8_t data);
bool request_is_read(const struct request *request);
enum lg_effect request_effect(const struct request *request);
/* Does the driver give it more time than timeout_ms? */
bool request_is_slow(const struct request *request);
/* Is it one that the driver never sends twice, such as a key? */
bool request_is_only_once(const struct request *request);

/* Each writes a whole reply. */
void reply_done(const struct request *request, char reply[REPLY_SIZE]);
void reply_value(const struct request *request, uint8_t value, char reply[REPLY_SIZE]);
void reply_app(const struct request *request, const char *id, char reply[REPLY_SIZE]);
/* With @for_good, the refusal tells the driver that asking again is of no use. */
void reply_refused(const struct request *request, bool for_good, char reply[REPLY_SIZE]);

#endif
