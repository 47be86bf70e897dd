// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/http/request.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/http/connection.h"

/* No other site may frame or embed an answer, and the page runs nothing but its own files. */
static const char *const safety_headers[][2] = {
	{ "Content-Security-Policy",
	  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
	  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
	  "require-trusted-types-for 'script'" },
	{ "Cross-Origin-Resource-Policy", "same-origin" },
	{ "X-Content-Type-Options", "nosniff" },
	{ "Referrer-Policy", "same-origin" },
	{ "Cache-Control", "no-store" },
};

struct header {
	const char *name, *value;
};

static enum MHD_Result note_header(void *context, enum MHD_ValueKind kind UNUSED, const char *name,
				   const char *value)
{
	struct header *sought = context;

	if (!strcasecmp(name, sought->name))
		sought->value = value;
	return MHD_YES;
}

const char *http_header(const struct http_request *request, const char *name)
{
	struct header sought = { name };

	MHD_get_connection_values(request->connection->library, MHD_HEADER_KIND, note_header,
				  &sought);
	return sought.value;
}

const char *http_cookie(const struct http_request *request, const char *name)
{
	return MHD_lookup_connection_value(request->connection->library, MHD_COOKIE_KIND, name);
}

bool http_client_is_gone(const struct http_request *request)
{
	return !request->connection;
}

const char *http_status_text(unsigned int status)
{
	return MHD_get_reason_phrase_for(status);
}

void http_add_header(struct http_request *request, const char *name, const char *value)
{
	strings_add(&request->headers, name);
	strings_add(&request->headers, value);
}

static void request_free(struct http_request *request)
{
	if (request->response)
		MHD_destroy_response(request->response);
	if (request->has_arrived)
		request->calls->ended(request);
	/* It may hold a password. */
	explicit_bzero(request->body, request->body_size);
	free(request->body);
	free(request->method);
	free(request->path);
	strings_free(&request->parameter_names);
	strings_free(&request->parameter_values);
	strings_free(&request->headers);
	free(request);
}

void http_answer_with(struct http_request *request, unsigned int status, const char *type,
		      struct MHD_Response *response)
{
	request->response = must(response);
	request->status = status;
	if (type)
		http_add_header(request, "Content-Type", type);
	for (size_t i = 0; i < request->headers.count; i += 2)
		MHD_add_response_header(response, request->headers.items[i],
					request->headers.items[i + 1]);
	for (size_t i = 0; i < ARRAY_SIZE(safety_headers); i++)
		MHD_add_response_header(response, safety_headers[i][0], safety_headers[i][1]);
	if (request->connection)
		connection_resume(request->connection);
	else
		request_free(request);
}

void http_answer(struct http_request *request, unsigned int status, const char *type, char *body,
		 size_t size)
{
	http_answer_with(request, status, type,
			 MHD_create_response_from_buffer(size, body, MHD_RESPMEM_MUST_FREE));
}

void http_answer_constant(struct http_request *request, const char *type, const char *body,
			  size_t size)
{
	http_answer_with(
		request, MHD_HTTP_OK, type,
		MHD_create_response_from_buffer(size, (void *)body, MHD_RESPMEM_PERSISTENT));
}

static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind UNUSED,
				     const char *name, const char *value)
{
	struct http_request *request = context;

	if (*name || value) {
		strings_add(&request->parameter_names, name);
		strings_add(&request->parameter_values, value ?: "");
	}
	return MHD_YES;
}

struct http_request *request_begin(struct connection *connection, const struct http_calls *calls,
				   const char *method, const char *path)
{
	struct http_request *request = must(malloc(sizeof(*request)));
	const union MHD_ConnectionInfo *info = MHD_get_connection_info(
		connection->library, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE);

	*request = (struct http_request){ .method = copy_of(method),
					  .path = copy_of(path),
					  .body = copy_of(""),
					  .client = connection->client,
					  .is_encrypted = connection->is_encrypted,
					  .calls = calls,
					  .connection = connection };
	if (strtoull(http_header(request, "Content-Length") ?: "", NULL, 10) > MOST_BODY_BYTES)
		request->oversize_status = 413;
	if (info && info->header_size > MOST_HEADER_BYTES)
		request->oversize_status = 431;
	connection->may_have_unread_input = request->oversize_status;
	MHD_get_connection_values(connection->library, MHD_GET_ARGUMENT_KIND, add_parameter,
				  request);
	return request;
}

/* The library cannot answer in the middle of a body in chunks, so the rest is thrown away. */
void request_add_body(struct http_request *request, const char *bytes, size_t size)
{
	if (request->body_size + size > MOST_BODY_BYTES)
		request->oversize_status = 413;
	if (request->oversize_status)
		return;
	request->body = must(realloc(request->body, request->body_size + size + 1));
	memcpy(request->body + request->body_size, bytes, size);
	request->body_size += size;
	request->body[request->body_size] = '\0';
}

bool request_go_on(struct http_request *request)
{
	struct connection *connection = request->connection;
	struct MHD_Response *response;
	bool is_queued;

	if (!request->has_arrived) {
		request->has_arrived = true;
		request->calls->arrived(request);
	}
	if (!request->status) {
		connection_enter(connection, CONNECTION_IS_SERVED);
		connection_suspend(connection);
		return true;
	}
	connection_enter(connection, request->stream ? CONNECTION_STREAMS : CONNECTION_SENDS);
	response = request->response;
	request->response = NULL;
	is_queued = MHD_queue_response(connection->library, request->status, response) == MHD_YES;
	MHD_destroy_response(response);
	return is_queued;
}

/* One that is still owed its answer stays until it gets it. */
void request_end(struct http_request *request)
{
	connection_enter(request->connection, CONNECTION_AWAITS);
	request->connection = NULL;
	if (request->status || !request->has_arrived)
		request_free(request);
}
