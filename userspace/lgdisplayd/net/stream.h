/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A TCP connection that is served one line at a time. The next line is handed over only when the
 * last has been answered and the answer has left, so its memory is fixed whatever the peer does.
 * It gets one line in each of its turns, so a flood holds up no other.
 */
#ifndef NET_STREAM_H
#define NET_STREAM_H

#include "base/loop.h"
#include "lgdisplayd/net/lines.h"

/* Set the first three members and all else to zero, and then call stream_start(). */
struct stream {
	int fd;
	/* Each line needs one stream_answer(), now or later. */
	void (*take)(struct stream *stream, char *line);
	/* The peer has finished, and so have we. This must call stream_close(). */
	void (*ended)(struct stream *stream);

	struct watch watch;
	struct lines lines;
	char input[512], output[2 * LONGEST_LINE];
	size_t input_at, input_end, output_length;
	bool owes_answer, is_ending;
	bool line_is_unended; /* the stream ended in it, so it may have been cut short */
};

void stream_start(struct stream *stream);
/* An empty @text sends nothing. This may also come before the first line, as a greeting. */
void stream_answer(struct stream *stream, const char *text);
/* The same, but then the stream ends. */
void stream_answer_last(struct stream *stream, const char *text);
void stream_close(struct stream *stream);

#endif
