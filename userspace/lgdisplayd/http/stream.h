/* SPDX-License-Identifier: GPL-2.0-only */
/* An answer that goes on until one side ends it. */
#ifndef HTTP_STREAM_H
#define HTTP_STREAM_H

#include "lgdisplayd/http/request.h"

/* A client that falls further behind is dropped. */
#define MOST_BACKLOG_BYTES (4 << 20)

/* Text that any number of streams can send from one copy. */
struct chunk;

/* Takes over @text, which is not empty. */
struct chunk *chunk_new(char *text);
/* Gives up the maker's share. For __free(chunk) too. */
void chunk_free(struct chunk **chunk);

/* Answers the request, which must still have its connection. The others work until ended(). */
void http_stream_begin(struct http_request *request, const char *type);
void http_stream_send(struct http_request *request, struct chunk *chunk);
/* What is waiting is not sent. */
void http_stream_end(struct http_request *request);
/* Call this in ended(). */
void http_stream_free(struct http_request *request);

#endif
