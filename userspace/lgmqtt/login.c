// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/login.h"

#include <errno.h>
#include <openssl/err.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "base/loop.h"
#include "base/message.h"
#include "lgmqtt/topics.h"

#define KEEP_ALIVE_SECONDS 60
#define LOGIN_MS 30000
/* Some versions of libmosquitto take the refusal of a 3.1.1 broker for nonsense. */
#define NOT_MQTT_5 "its answer is not MQTT 5, and lgmqtt needs MQTT 5"
/* The broker drops a larger message, so that it cannot use up our memory. */
#define MAX_PACKET_BYTES (4 << 20)

struct attempt {
	const struct credentials *credentials;
	struct mosquitto *client;
	long long deadline_ms;
	bool is_answered;
	uint16_t keep_alive_seconds;
	long certificate_fault;
	enum trouble trouble;
	char *cause; /* the first one */
};

/* Takes over @cause. */
static void give_up(struct attempt *attempt, enum trouble trouble, char *cause)
{
	if (attempt->cause) {
		free(cause);
		return;
	}
	attempt->trouble = trouble;
	attempt->cause = cause;
}

static bool is_hang_up(int error)
{
	return error == MOSQ_ERR_CONN_LOST ||
	       (error == MOSQ_ERR_ERRNO && (errno == ECONNRESET || errno == EPIPE));
}

const char *explain_client_error(int error)
{
	static const struct {
		int error;
		const char *cause;
	} causes[] = {
		{ MOSQ_ERR_EAI, "its name cannot be resolved" },
		{ MOSQ_ERR_KEEPALIVE, "it does not answer" },
		{ MOSQ_ERR_MALFORMED_PACKET, NOT_MQTT_5 },
		{ MOSQ_ERR_PROTOCOL, NOT_MQTT_5 },
	};

	if (is_hang_up(error))
		return "it closed the connection";
	for (size_t i = 0; i < ARRAY_SIZE(causes); i++) {
		if (causes[i].error == error)
			return causes[i].cause;
	}
	return mosquitto_strerror(error);
}

/* libmosquitto may free the connection before we can ask why it failed. */
static int note_certificate(int is_good, X509_STORE_CTX *store)
{
	const SSL *tls = X509_STORE_CTX_get_ex_data(store, SSL_get_ex_data_X509_STORE_CTX_idx());
	struct attempt *attempt = SSL_CTX_get_app_data(SSL_get_SSL_CTX(tls));

	if (!is_good && attempt)
		attempt->certificate_fault = X509_STORE_CTX_get_error(store);
	return is_good;
}

static void give_up_on_tls(struct attempt *attempt)
{
	const char *fault = X509_verify_cert_error_string(attempt->certificate_fault);

	if (attempt->certificate_fault)
		give_up(attempt, TROUBLE_TLS,
			text_of("its certificate is refused: %s; check ca_file, the broker's name and the clock",
				fault));
	else
		give_up(attempt, TROUBLE_TLS,
			must(strdup("the TLS handshake failed; check that this port is for TLS")));
}

static void check(struct attempt *attempt, int error)
{
	if (error == MOSQ_ERR_TLS || attempt->certificate_fault)
		give_up_on_tls(attempt);
	else if (!attempt->credentials->tls && (is_hang_up(error) || error == MOSQ_ERR_PROTOCOL))
		give_up(attempt, TROUBLE_UNREACHABLE,
			text_of("%s; if this port is for TLS, write mqtts://",
				explain_client_error(error)));
	else if (error)
		give_up(attempt, TROUBLE_UNREACHABLE, must(strdup(explain_client_error(error))));
}

static bool wait_for(struct attempt *attempt, short events)
{
	struct pollfd socket = { .fd = mosquitto_socket(attempt->client), .events = events };
	long long left_ms = attempt->deadline_ms - loop_now_ms();

	if (left_ms <= 0 || !poll(&socket, 1, left_ms))
		check(attempt, MOSQ_ERR_KEEPALIVE);
	return !attempt->cause;
}

/* libmosquitto would spin while the broker is slow, or after it has hung up. */
static void finish_handshake(struct attempt *attempt)
{
	SSL *tls = mosquitto_ssl_get(attempt->client);
	int need;

	do {
		ERR_clear_error();
		need = SSL_get_error(tls, SSL_do_handshake(tls));
		if (need && need != SSL_ERROR_WANT_READ && need != SSL_ERROR_WANT_WRITE)
			give_up_on_tls(attempt);
	} while (need && !attempt->cause &&
		 wait_for(attempt, need == SSL_ERROR_WANT_READ ? POLLIN : POLLOUT));
}

static void on_answer(struct mosquitto *client UNUSED, void *context, int reason, int flags UNUSED,
		      const mosquitto_property *properties)
{
	struct attempt *attempt = context;
	const char *advice = "";

	attempt->is_answered = true;
	mosquitto_property_read_int16(properties, MQTT_PROP_SERVER_KEEP_ALIVE,
				      &attempt->keep_alive_seconds, false);
	if (reason == MQTT_RC_NOT_AUTHORIZED || reason == MQTT_RC_BAD_USERNAME_OR_PASSWORD)
		advice = "; check the user and the password";
	if (reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION)
		advice = "; lgmqtt needs MQTT 5";
	if (reason)
		give_up(attempt, TROUBLE_REFUSED,
			text_of("it refused the login: %s%s", mosquitto_reason_string(reason),
				advice));
}

static void await_answer(struct attempt *attempt)
{
	do {
		check(attempt, mosquitto_loop_read(attempt->client, 1));
		if (!attempt->cause)
			check(attempt, mosquitto_loop_write(attempt->client, 1));
	} while (!attempt->cause && !attempt->is_answered &&
		 wait_for(attempt, POLLIN | (mosquitto_want_write(attempt->client) ? POLLOUT : 0)));
}

/*
 * The session is a clean one and ends with the connection, so the broker keeps no command for us.
 * MQTT 5 is the first version that tells us when a command was sent to be retained.
 */
static int prepare_client(struct attempt *attempt)
{
	const struct credentials *credentials = attempt->credentials;
	char *id __free(memory) = text_of("lgmqtt-%s", node_id());
	char *status __free(memory) = status_topic();
	struct mosquitto *client = must(mosquitto_new(id, true, attempt));
	int error;

	attempt->client = client;
	mosquitto_connect_v5_callback_set(client, on_answer);
	error = mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION, MQTT_PROTOCOL_V5) ?:
			mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, true);
	if (!error)
		error = mosquitto_will_set(client, status, strlen(STATUS_OFFLINE), STATUS_OFFLINE, 1, true) ?:
				mosquitto_username_pw_set(client, credentials->user,
							  credentials->password);
	if (!error && credentials->tls) {
		SSL_CTX_set_app_data(credentials->tls, attempt);
		SSL_CTX_set_verify(credentials->tls, SSL_VERIFY_PEER, note_certificate);
		error = mosquitto_int_option(client, MOSQ_OPT_SSL_CTX_WITH_DEFAULTS, false) ?:
				mosquitto_void_option(client, MOSQ_OPT_SSL_CTX, credentials->tls);
	}
	return error;
}

static void open_connection(struct attempt *attempt)
{
	const struct address *address = &attempt->credentials->url.address;
	mosquitto_property *limits = NULL;

	mosquitto_property_add_int32(&limits, MQTT_PROP_MAXIMUM_PACKET_SIZE, MAX_PACKET_BYTES);
	check(attempt,
	      prepare_client(attempt) ?:
		      mosquitto_connect_bind_v5(attempt->client, address->host, address->port,
						KEEP_ALIVE_SECONDS, NULL, limits));
	mosquitto_property_free_all(&limits);
}

struct login log_in(const struct credentials *credentials)
{
	struct attempt attempt = { .credentials = credentials,
				   .keep_alive_seconds = KEEP_ALIVE_SECONDS };

	open_connection(&attempt);
	attempt.deadline_ms = loop_now_ms() + LOGIN_MS;
	if (!attempt.cause && credentials->tls)
		finish_handshake(&attempt);
	if (!attempt.cause)
		await_answer(&attempt);

	if (credentials->tls)
		SSL_CTX_set_app_data(credentials->tls, NULL);
	mosquitto_connect_v5_callback_set(attempt.client, NULL);
	if (attempt.cause) {
		mosquitto_destroy(attempt.client);
		return (struct login){ .trouble = attempt.trouble, .cause = attempt.cause };
	}
	return (struct login){ .client = attempt.client,
			       .keep_alive_ms = attempt.keep_alive_seconds * 1000 };
}
