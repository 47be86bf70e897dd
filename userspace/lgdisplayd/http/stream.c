// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/http/stream.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "lgdisplayd/http/connection.h"

#define BLOCK_BYTES 16384

struct chunk {
	char *text;
	size_t size;
	unsigned int users;
};

struct waiting_chunk {
	struct chunk *chunk;
	struct list_head place;
};

struct http_stream {
	struct connection *connection;
	struct list_head waiting;
	size_t sent_of_first, backlog;
	bool has_ended;
};

struct chunk *chunk_new(char *text)
{
	struct chunk *chunk = must(malloc(sizeof(*chunk)));

	*chunk = (struct chunk){ text, strlen(text), 1 };
	return chunk;
}

void chunk_free(struct chunk **chunk)
{
	if (*chunk && !--(*chunk)->users) {
		free((*chunk)->text);
		free(*chunk);
	}
	*chunk = NULL;
}

static void drop(struct http_stream *stream, struct waiting_chunk *waiting)
{
	list_del(&waiting->place);
	chunk_free(&waiting->chunk);
	free(waiting);
	stream->sent_of_first = 0;
}

static ssize_t fill(void *context, uint64_t position UNUSED, char *block, size_t room)
{
	struct http_stream *stream = context;
	struct waiting_chunk *waiting, *next;
	size_t filled = 0;

	if (stream->has_ended || stream->connection->state == CONNECTION_IS_DROPPED)
		return MHD_CONTENT_READER_END_OF_STREAM;
	list_for_each_entry_safe(waiting, next, &stream->waiting, place) {
		const struct chunk *chunk = waiting->chunk;
		size_t size = MIN(room - filled, chunk->size - stream->sent_of_first);

		memcpy(block + filled, chunk->text + stream->sent_of_first, size);
		filled += size;
		stream->sent_of_first += size;
		if (stream->sent_of_first < chunk->size)
			break;
		drop(stream, waiting);
	}
	stream->backlog -= filled;
	if (!filled)
		connection_suspend(stream->connection);
	return filled;
}

void http_stream_free(struct http_request *request)
{
	struct http_stream *stream = request->stream;
	struct waiting_chunk *waiting, *next;

	list_for_each_entry_safe(waiting, next, &stream->waiting, place)
		drop(stream, waiting);
	free(stream);
}

void http_stream_begin(struct http_request *request, const char *type)
{
	struct http_stream *stream = request->stream = must(calloc(1, sizeof(*stream)));

	stream->connection = request->connection;
	INIT_LIST_HEAD(&stream->waiting);
	http_answer_with(request, MHD_HTTP_OK, type,
			 MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES, fill,
							   stream, NULL));
}

void http_stream_send(struct http_request *request, struct chunk *chunk)
{
	struct http_stream *stream = request->stream;
	struct waiting_chunk *waiting;

	if (stream->backlog > MOST_BACKLOG_BYTES) {
		connection_drop(stream->connection);
		return;
	}
	waiting = must(malloc(sizeof(*waiting)));
	waiting->chunk = chunk;
	chunk->users++;
	stream->backlog += chunk->size;
	list_add_tail(&waiting->place, &stream->waiting);
	connection_resume(stream->connection);
}

void http_stream_end(struct http_request *request)
{
	request->stream->has_ended = true;
	connection_resume(request->stream->connection);
}
