/* SPDX-License-Identifier: GPL-2.0-only */
/* One HTTP request, and its answer. */
#ifndef HTTP_REQUEST_H
#define HTTP_REQUEST_H

#include "base/lists.h"
#include "lgdisplayd/net/endpoint.h"

#define MOST_BODY_BYTES 16384
#define MOST_HEADER_BYTES 16384

struct http_request;

struct http_calls {
	/* It has come whole. It must get one answer, now or later. */
	void (*arrived)(struct http_request *request);
	/* It has had its answer, and that is sent or the client is gone. Next it is freed. */
	void (*ended)(struct http_request *request);
};

struct http_request {
	void *context; /* the caller's */
	char *method, *path;
	struct strings parameter_names, parameter_values;
	char *body; /* with a NUL behind it */
	size_t body_size;
	union endpoint client;
	bool is_encrypted;
	unsigned int oversize_status; /* 413 or 431 if it was too large to read; otherwise 0 */
	unsigned int status; /* 0 until it is answered */

	/* The rest belongs to this folder. */
	const struct http_calls *calls;
	struct connection *connection; /* NULL once that has ended */
	struct strings headers; /* of the answer: names and values in turn */
	struct MHD_Response *response;
	bool has_arrived;
	struct http_stream *stream;
};

/* Only during arrived(). Each gives NULL if there is none, and the last of several headers. */
const char *http_header(const struct http_request *request, const char *name);
const char *http_cookie(const struct http_request *request, const char *name);

/* Then any answer is thrown away. */
bool http_client_is_gone(const struct http_request *request);

/* For the answer that follows. */
void http_add_header(struct http_request *request, const char *name, const char *value);

/* The request may be freed by any of these. The first takes over @body, which may be NULL. */
void http_answer(struct http_request *request, unsigned int status, const char *type, char *body,
		 size_t size);
void http_answer_constant(struct http_request *request, const char *type, const char *body,
			  size_t size);
/* For stream.c. */
void http_answer_with(struct http_request *request, unsigned int status, const char *type,
		      struct MHD_Response *response);

/* Such as "Not Found". */
const char *http_status_text(unsigned int status);

/* For server.c, which hands libmicrohttpd's calls on. False ends the connection. */
struct http_request *request_begin(struct connection *connection, const struct http_calls *calls,
				   const char *method, const char *path);
void request_add_body(struct http_request *request, const char *bytes, size_t size);
bool request_go_on(struct http_request *request);
void request_end(struct http_request *request);

#endif
