// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/net/stream.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* A peer that has gone loses its answers, but what it has sent is still done. */
static void send_output(struct stream *stream)
{
	ssize_t sent = send(stream->fd, stream->output, stream->output_length, MSG_NOSIGNAL);

	if (sent < 0)
		sent = errno == EAGAIN ? 0 : (ssize_t)stream->output_length;
	stream->output_length -= sent;
	memmove(stream->output, stream->output + sent, stream->output_length);
}

/* A socket can nearly always be written, so asking for that is asking for another turn. */
static void await_turn(struct stream *stream)
{
	bool has_work =
		stream->output_length || stream->is_ending || stream->input_at < stream->input_end;

	watch_set(&stream->watch, stream->fd, has_work ? POLLOUT : POLLIN);
}

static char *next_line(struct stream *stream)
{
	char *line = NULL;

	if (stream->input_at == stream->input_end) {
		ssize_t count = recv(stream->fd, stream->input, sizeof(stream->input), 0);

		stream->is_ending = !count || (count < 0 && errno != EAGAIN);
		stream->line_is_unended = !count;
		if (count <= 0)
			return count ? NULL : lines_feed(&stream->lines, '\r');
		stream->input_at = 0;
		stream->input_end = count;
	}
	while (!line && stream->input_at < stream->input_end)
		line = lines_feed(&stream->lines, stream->input[stream->input_at++]);
	return line;
}

static void take_turn(struct watch *watch, unsigned int events __attribute__((unused)))
{
	struct stream *stream = container_of(watch, struct stream, watch);
	char *line = NULL;

	if (stream->owes_answer) {
		watch_cancel(watch);
		return;
	}
	if (stream->output_length) {
		send_output(stream);
	} else if (stream->is_ending) {
		stream->ended(stream);
		return;
	} else {
		line = next_line(stream);
	}
	stream->owes_answer = line;
	if (line)
		stream->take(stream, line);
	else
		await_turn(stream);
}

void stream_start(struct stream *stream)
{
	/* This finds a peer that has lost its power, and so never hangs up. */
	setsockopt(stream->fd, SOL_SOCKET, SO_KEEPALIVE, &(int){ 1 }, sizeof(int));
	/* This keeps the kernel from storing megabytes for a peer that does not read. */
	setsockopt(stream->fd, SOL_SOCKET, SO_SNDBUF, &(int){ 8192 }, sizeof(int));
	stream->watch.ready = take_turn;
	await_turn(stream);
}

void stream_answer(struct stream *stream, const char *text)
{
	stream->output_length = strnlen(text, sizeof(stream->output));
	memcpy(stream->output, text, stream->output_length);
	stream->owes_answer = false;
	if (stream->output_length)
		send_output(stream);
	await_turn(stream);
}

void stream_answer_last(struct stream *stream, const char *text)
{
	stream->is_ending = true;
	stream_answer(stream, text);
}

void stream_close(struct stream *stream)
{
	watch_cancel(&stream->watch);
	/* Closing with input unread would reset the connection, and could lose the last answer. */
	recv(stream->fd, stream->input, sizeof(stream->input), 0);
	close(stream->fd);
}
