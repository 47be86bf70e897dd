// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/http/server.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "lgdisplayd/http/connection.h"
#include "lgdisplayd/http/tls.h"

/* The library's buffer also holds the answer's head, and a block of its body. */
#define MEMORY_PER_CONNECTION ((size_t)2 * MOST_HEADER_BYTES)
#define TLS_VERSIONS "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"
#define OUT_OF_DESCRIPTORS_MS 100

static void run_now(struct alarm *alarm);
static void run_on_input(struct watch *watch, unsigned int events);
static void take_client(struct watch *watch, unsigned int events);
static void listen_again(struct alarm *alarm);

static struct {
	const struct http_calls *calls;
	struct MHD_Daemon *library; /* NULL while nothing is served */
	struct identity identity;
	struct alarm run;
	struct watch input;

	union endpoint endpoint;
	int listener;
	struct watch clients;
	struct alarm pause;
} server = { .run.ring = run_now,
	     .input.ready = run_on_input,
	     .listener = -1,
	     .clients.ready = take_client,
	     .pause.ring = listen_again };

/* Work that is left waits for a millisecond, so that a flood cannot keep the loop to itself. */
static void run_now(struct alarm *alarm)
{
	MHD_UNSIGNED_LONG_LONG ms;

	MHD_run(server.library);
	if (MHD_get_timeout(server.library, &ms) == MHD_YES)
		alarm_set(alarm, MAX(MIN(ms, 1000), 1));
}

static void run_on_input(struct watch *watch UNUSED, unsigned int events UNUSED)
{
	run_now(&server.run);
}

static void listen_again(struct alarm *alarm UNUSED)
{
	watch_set(&server.clients, server.listener, POLLIN);
}

/* We accept, and not the library, since it would let stalled clients keep out a new one. */
static void take_client(struct watch *watch, unsigned int events UNUSED)
{
	union endpoint client;
	int fd = accept_client(server.listener, &client);

	if (fd < 0 && (errno == EMFILE || errno == ENFILE)) {
		watch_cancel(watch);
		alarm_set(&server.pause, OUT_OF_DESCRIPTORS_MS);
	}
	if (fd < 0)
		return;
	if (connections_make_room(&client))
		MHD_add_connection(server.library, fd, &client.any, endpoint_size(&client));
	else
		close(fd);
	run_now(&server.run);
}

static void on_connection(void *context UNUSED, struct MHD_Connection *library, void **connection,
			  enum MHD_ConnectionNotificationCode code)
{
	if (code == MHD_CONNECTION_NOTIFY_STARTED)
		*connection = connection_new(library, &server.run, server.identity.key);
	else
		connection_free(*connection);
}

static enum MHD_Result on_request(void *context UNUSED, struct MHD_Connection *library,
				  const char *path, const char *method, const char *version UNUSED,
				  const char *bytes, size_t *size, void **state)
{
	struct http_request *request = *state;

	if (!request) {
		*state = request = request_begin(
			MHD_get_connection_info(library, MHD_CONNECTION_INFO_SOCKET_CONTEXT)
				->socket_context,
			server.calls, method, path);
		if (!request->oversize_status)
			return MHD_YES;
	} else if (*size) {
		request_add_body(request, bytes, *size);
		*size = 0;
		return MHD_YES;
	}
	return request_go_on(request) ? MHD_YES : MHD_NO;
}

static void on_completed(void *context UNUSED, struct MHD_Connection *library UNUSED, void **state,
			 enum MHD_RequestTerminationCode code UNUSED)
{
	if (*state)
		request_end(*state);
	*state = NULL;
}

/* A %00 would cut a name short. It becomes another control character, which is refused later. */
static size_t unescape(void *context UNUSED, struct MHD_Connection *library UNUSED, char *text)
{
	size_t length = MHD_http_unescape(text);

	for (size_t i = 0; i < length; i++)
		text[i] = text[i] ?: '\x7f';
	return length;
}

static struct MHD_Daemon *start_library(const struct identity *identity)
{
	struct MHD_OptionItem tls[] = {
		{ identity->key ? MHD_OPTION_HTTPS_MEM_KEY : MHD_OPTION_END, 0, identity->key },
		{ MHD_OPTION_HTTPS_MEM_CERT, 0, identity->certificate },
		{ MHD_OPTION_HTTPS_PRIORITIES, 0, TLS_VERSIONS },
		{ MHD_OPTION_END },
	};

	/* clang-format off */
	return MHD_start_daemon(MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME |
				(identity->key ? MHD_USE_TLS : 0), 0, NULL, NULL, on_request, NULL,
				MHD_OPTION_NOTIFY_CONNECTION, on_connection, NULL,
				MHD_OPTION_NOTIFY_COMPLETED, on_completed, NULL,
				MHD_OPTION_UNESCAPE_CALLBACK, unescape, NULL,
				MHD_OPTION_CONNECTION_MEMORY_LIMIT, MEMORY_PER_CONNECTION,
				MHD_OPTION_CONNECTION_LIMIT, 2 * MOST_CONNECTIONS,
				MHD_OPTION_ARRAY, tls,
				MHD_OPTION_END);
	/* clang-format on */
}

static void stop_library(void)
{
	if (!server.library)
		return;
	/* The first takes up the answers that have just been made, and the second sends them. */
	MHD_run(server.library);
	MHD_run(server.library);
	connections_resume_all();
	watch_cancel(&server.input);
	MHD_stop_daemon(server.library);
	alarm_cancel(&server.run);
	server.library = NULL;
	identity_free(&server.identity);
}

static void stop_listening(void)
{
	alarm_cancel(&server.pause);
	watch_cancel(&server.clients);
	if (server.listener >= 0)
		close(server.listener);
	server.listener = -1;
}

/* The old address is given up first, since the new one may include it, as 0.0.0.0 does. */
static char *move_to(const union endpoint *endpoint)
{
	char *fault;

	if (server.listener >= 0 &&
	    !memcmp(&endpoint->v6, &server.endpoint.v6, sizeof(endpoint->v6)))
		return NULL;
	stop_listening();
	fault = listen_on(endpoint, SOCK_STREAM, &server.listener);
	if (!fault)
		server.endpoint = *endpoint;
	else if (server.library)
		say_fault(listen_on(&server.endpoint, SOCK_STREAM, &server.listener));
	if (server.listener >= 0)
		listen_again(NULL);
	return fault;
}

char *http_serve(const union endpoint *endpoint, const char *cert_file, const char *key_file,
		 const struct http_calls *calls)
{
	struct identity identity __free(identity) = {};
	char *fault = identity_read(&identity, cert_file, key_file);
	struct MHD_Daemon *library;

	if (fault)
		return fault;
	if (server.library && identities_are_same(&identity, &server.identity))
		return move_to(endpoint);
	raise_file_limit();
	library = start_library(&identity);
	if (!library)
		return text_of("libmicrohttpd cannot start%s", cert_file ? " with that key" : "");
	fault = move_to(endpoint);
	if (fault) {
		MHD_stop_daemon(library);
		return fault;
	}
	stop_library();
	server.calls = calls;
	server.library = library;
	server.identity = identity;
	identity = (struct identity){};
	watch_set(&server.input, MHD_get_daemon_info(library, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd,
		  POLLIN);
	return NULL;
}

void http_stop(void)
{
	stop_listening();
	stop_library();
}
