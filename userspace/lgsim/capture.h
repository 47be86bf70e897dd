/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a capture: what real displays answered. docs/reference/capture.md has the format. */
#ifndef LGSIM_CAPTURE_H
#define LGSIM_CAPTURE_H

#include "set.h"

#define MAX_CAPTURE_BYTES (16 << 20)

enum protocol {
	NO_PROTOCOL,
	FRAMES,
	PLAIN_WORDS,
	ENCRYPTED_WORDS,
};

/* One request, and all that came back. */
struct exchange {
	struct bytes request; /* without its CR */
	struct recorded_reply {
		unsigned int delay_ms;
		struct bytes text;
	} * replies;
	size_t reply_count;
	bool was_played;
};

struct recording {
	enum family family; /* 0 if the capture has no such set */
	struct exchange *exchanges;
	size_t count;
};

/* Starts out as all zeroes. */
struct capture {
	enum protocol protocol;
	struct recording sets[MAX_SET_ID + 1]; /* by Set ID */
};

/* Each returns NULL, or "FILE:LINE: cause" to be freed. */
char *capture_parse(struct capture *capture, const char *file, const char *bytes, size_t size);
char *capture_read(struct capture *capture, const char *file);
void capture_free(struct capture *capture);

#endif
