// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/broker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/random.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "base/loop.h"
#include "base/message.h"
#include "base/text.h"
#include "lgmqtt/login.h"
#include "lgmqtt/topics.h"

/* libmosquitto sends a ping only if one is due by its own clock, so we ask a little late. */
#define PING_MARGIN_MS 100
#define FAREWELL_MS 2000
#define MAX_BACKLOG_BYTES (32 << 20)

/* Each connection has a new client, so that libmosquitto has nothing to send a second time. */
struct connection {
	struct mosquitto *client; /* NULL while there is none */
	sd_event_source *socket;
	unsigned int keep_alive_ms;
	long long since_ms, last_in_ms, last_out_ms;
	size_t backlog_bytes; /* published since the socket last took everything */
	int status_id, subscriptions[TOPIC_KINDS]; /* the IDs of our requests */
	/* The first value and the first entity go with QoS 1, to learn of a refusal. */
	struct sample {
		char *topic;
		int id;
	} samples[2];
	int parting_reason; /* from the broker's DISCONNECT, or 0 */
};

static struct {
	const struct credentials *credentials;
	const struct broker_calls *calls;
	struct connection connection;
	struct retry retry;
	struct login login;
	struct job login_job;
	struct alarm pause, ping;
	bool told_of_rules, told_of_size;
} broker;

static struct connection *const connection = &broker.connection;

bool broker_is_connected(void)
{
	return connection->client;
}

bool broker_has_backlog(void)
{
	return connection->client && mosquitto_want_write(connection->client);
}

/*
 * After one and a half keep-alive times with nothing from us, as in a suspend, the broker has
 * declared us offline. Commands that waited in the socket meanwhile are too old to carry out.
 */
static bool was_away(void)
{
	return connection->keep_alive_ms &&
	       loop_now_ms() - connection->last_out_ms > connection->keep_alive_ms * 3 / 2;
}

static void watch_for_room(void)
{
	if (!broker_has_backlog())
		connection->backlog_bytes = 0;
	sd_event_source_set_io_events(connection->socket,
				      EPOLLIN | (broker_has_backlog() ? EPOLLOUT : 0));
}

static void tell_of_size(const char *topic)
{
	if (!broker.told_of_size)
		say_at(LOG_ERR,
		       "%s takes no message as large as %s; raise its packet size limit to "
		       "16 KiB or more",
		       broker.credentials->name, topic);
	broker.told_of_size = true;
}

/* Returns the message's ID. If the connection has broken, the next read finds out. */
static int publish(char *topic, const char *payload, int quality, bool retain)
{
	int id = 0;

	if (connection->client && !was_away()) {
		if (mosquitto_publish(connection->client, &id, topic, strlen(payload), payload,
				      quality, retain) == MOSQ_ERR_OVERSIZE_PACKET)
			tell_of_size(topic);
		connection->last_out_ms = loop_now_ms();
		connection->backlog_bytes += strlen(topic) + strlen(payload);
		watch_for_room();
	}
	free(topic);
	return id;
}

void broker_publish(char *topic, const char *payload)
{
	publish(topic, payload, 0, false);
}

void broker_retain(char *topic, const char *payload)
{
	struct sample *sample = &connection->samples[ends_with(topic, "/config")];

	if (sample->topic || !connection->client) {
		publish(topic, payload, 0, true);
		return;
	}
	sample->topic = copy_of(topic);
	sample->id = publish(topic, payload, 1, true);
}

static void try_later(void)
{
	unsigned int chance = 0;

	if (getrandom(&chance, sizeof(chance), GRND_NONBLOCK) < 0)
		chance = loop_now_ms();
	alarm_set(&broker.pause, retry_pause_ms(&broker.retry, chance));
	broker.calls->tried();
}

static void close_connection(void)
{
	alarm_cancel(&broker.ping);
	sd_event_source_disable_unref(connection->socket);
	mosquitto_destroy(connection->client);
	for (size_t i = 0; i < ARRAY_SIZE(connection->samples); i++)
		free(connection->samples[i].topic);
	*connection = (struct connection){};
}

static void lose_connection(const char *cause)
{
	int reason = connection->parting_reason;
	char *given __free(memory) =
		reason ? text_of("it disconnected us: %s", mosquitto_reason_string(reason)) : NULL;

	retry_note_loss(&broker.retry, broker.credentials->name,
			loop_now_ms() - connection->since_ms, given ?: cause,
			!reason || reason == MQTT_RC_SESSION_TAKEN_OVER);
	close_connection();
	try_later();
}

static int exchange(uint32_t events)
{
	struct mosquitto *client = connection->client;
	int error = 0;

	/* TLS may have taken more from the socket than one message. */
	for (bool more = events & ~EPOLLOUT; more;) {
		error = mosquitto_loop_read(client, 1);
		connection->last_in_ms = loop_now_ms();
		more = !error && mosquitto_ssl_get(client) &&
		       SSL_pending(mosquitto_ssl_get(client));
	}
	if (!error && broker_has_backlog()) {
		error = mosquitto_loop_write(client, 1);
		connection->last_out_ms = loop_now_ms();
	}
	return error;
}

/* If libmosquitto has closed the socket but reports no error, the cause is @likely_error. */
static void carry_on(int error, int likely_error)
{
	if (error || mosquitto_socket(connection->client) < 0)
		lose_connection(explain_client_error(error ?: likely_error));
	else if (connection->backlog_bytes > MAX_BACKLOG_BYTES)
		lose_connection("it does not take what we publish");
	else
		watch_for_room();
}

static int on_socket(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events,
		     void *context UNUSED)
{
	if (was_away())
		lose_connection("lgmqtt was stopped for too long");
	else
		carry_on(exchange(events), MOSQ_ERR_CONN_LOST);
	return 0;
}

/* Wakes only when a ping may be due, where libmosquitto's own loop would wake each second. */
static void keep_alive(struct alarm *alarm)
{
	unsigned int period_ms = connection->keep_alive_ms + PING_MARGIN_MS;
	long long quiet_ms = loop_now_ms() - MIN(connection->last_in_ms, connection->last_out_ms);

	if (was_away()) {
		lose_connection("lgmqtt was stopped for too long");
	} else if (quiet_ms < period_ms) {
		alarm_set(alarm, period_ms - quiet_ms);
	} else {
		alarm_set(alarm, period_ms);
		connection->last_in_ms = connection->last_out_ms = loop_now_ms();
		carry_on(mosquitto_loop_misc(connection->client), MOSQ_ERR_KEEPALIVE);
	}
}

static void on_message(struct mosquitto *client UNUSED, void *context UNUSED,
		       const struct mosquitto_message *message)
{
	broker.calls->received(&(struct message){ message->topic, message->payload,
						  message->payloadlen, message->retain });
}

/* libmosquitto gives its own errors here too, but those are all below MQTT's. */
static void on_disconnected(struct mosquitto *client UNUSED, void *context UNUSED, int reason,
			    const mosquitto_property *properties UNUSED)
{
	if (reason >= MQTT_RC_UNSPECIFIED)
		connection->parting_reason = reason;
}

/* Takes over @topic. */
static void tell_of_rules(const char *action, char *topic, int reason)
{
	if (reason == MQTT_RC_PACKET_TOO_LARGE) {
		tell_of_size(topic);
	} else if (reason >= MQTT_RC_UNSPECIFIED && !broker.told_of_rules) {
		say_at(LOG_ERR, "%s does not let us %s %s: %s; check its access rules",
		       broker.credentials->name, action, topic, mosquitto_reason_string(reason));
		broker.told_of_rules = true;
	}
	free(topic);
}

static void on_subscribed(struct mosquitto *client UNUSED, void *context UNUSED, int id, int count,
			  const int *reasons)
{
	for (enum topic_kind kind = 0; kind < TOPIC_KINDS; kind++) {
		if (count && connection->subscriptions[kind] == id && kind != USUAL_BIRTH_TOPIC)
			tell_of_rules("subscribe to", topic_filter(kind), reasons[0]);
	}
}

/* The broker acknowledges only our status and the samples. All else has QoS 0. */
static void on_published(struct mosquitto *client UNUSED, void *context UNUSED, int id, int reason,
			 const mosquitto_property *properties UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(connection->samples); i++) {
		if (id == connection->samples[i].id)
			tell_of_rules("publish", copy_of(connection->samples[i].topic), reason);
	}
	if (id != connection->status_id)
		return;
	connection->status_id = 0;
	tell_of_rules("publish", status_topic(), reason);
	broker.calls->tried();
}

static void subscribe(void)
{
	/* Without this the broker clears the retain flag of a command that it passes on at once. */
	static const int commands = MQTT_SUB_OPT_RETAIN_AS_PUBLISHED;
	/*
	 * We also hear our own profiles and markers, but only what the broker has kept from before
	 * has the retain flag. No Local would hide that too, on brokers such as EMQX.
	 */
	const int options[TOPIC_KINDS] = {
		[COMMAND_TOPIC] = commands,
		[EVERY_HOST_COMMAND_TOPIC] = commands,
		[BIRTH_TOPIC] = MQTT_SUB_OPT_SEND_RETAIN_NEVER,
		[USUAL_BIRTH_TOPIC] = MQTT_SUB_OPT_SEND_RETAIN_NEVER,
	};

	for (enum topic_kind kind = 0; kind < TOPIC_KINDS; kind++) {
		char *filter __free(memory) = topic_filter(kind);

		if (filter)
			mosquitto_subscribe_v5(connection->client, &connection->subscriptions[kind],
					       filter, 0, options[kind], NULL);
	}
}

/* The loop gets a descriptor of its own, since libmosquitto closes its one without warning. */
static int watch_socket(void)
{
	int fd = fcntl(mosquitto_socket(connection->client), F_DUPFD_CLOEXEC, 0);
	int error = fd < 0 ? -errno :
			     sd_event_add_io(SD_EVENT_DEFAULT, &connection->socket, fd, EPOLLIN,
					     on_socket, NULL);

	if (error >= 0)
		return sd_event_source_set_io_fd_own(connection->socket, true);
	if (fd >= 0)
		close(fd);
	return error;
}

static void begin_connection(const struct login *login)
{
	long long now_ms = loop_now_ms();
	int error;

	*connection = (struct connection){ .client = login->client,
					   .keep_alive_ms = login->keep_alive_ms,
					   .since_ms = now_ms,
					   .last_in_ms = now_ms,
					   .last_out_ms = now_ms };
	error = watch_socket();
	if (error < 0) {
		lose_connection(strerror(-error));
		return;
	}
	retry_note_connection(&broker.retry, broker.credentials->name);
	mosquitto_message_callback_set(login->client, on_message);
	mosquitto_subscribe_callback_set(login->client, on_subscribed);
	mosquitto_publish_v5_callback_set(login->client, on_published);
	mosquitto_disconnect_v5_callback_set(login->client, on_disconnected);
	if (login->keep_alive_ms)
		keep_alive(&broker.ping);

	/* We subscribe before we say "online", so that a command sent in reply is not lost. */
	subscribe();
	broker.calls->connected();
	connection->status_id = publish(status_topic(), STATUS_ONLINE, 1, true);
}

static void try_login(struct job *job UNUSED)
{
	broker.login = log_in(broker.credentials);
}

static void after_login(struct job *job UNUSED)
{
	if (broker.login.client) {
		begin_connection(&broker.login);
		return;
	}
	retry_note_failure(&broker.retry, broker.credentials->name, broker.login.trouble,
			   broker.login.cause);
	free(broker.login.cause);
	try_later();
}

static void start_login(struct alarm *alarm UNUSED)
{
	job_start(&broker.login_job);
}

void broker_start(const struct credentials *credentials, const struct broker_calls *calls)
{
	mosquitto_lib_init();
	broker.credentials = credentials;
	broker.calls = calls;
	broker.login_job = (struct job){ try_login, after_login };
	broker.pause.ring = start_login;
	broker.ping.ring = keep_alive;
	job_start(&broker.login_job);
}

/* The broker publishes our will, "offline", and then hangs up. */
void broker_stop(void)
{
	long long deadline_ms = loop_now_ms() + FAREWELL_MS, left_ms;
	struct pollfd socket = {};
	char unread[4096];

	if (!connection->client)
		return;
	socket.fd = sd_event_source_get_io_fd(connection->socket);
	mosquitto_disconnect_v5(connection->client, MQTT_RC_DISCONNECT_WITH_WILL_MSG, NULL);
	while ((left_ms = deadline_ms - loop_now_ms()) > 0) {
		socket.events = broker_has_backlog() ? POLLOUT : POLLIN;
		if (poll(&socket, 1, left_ms) <= 0 ||
		    (socket.events == POLLOUT ? mosquitto_loop_write(connection->client, 1) :
						read(socket.fd, unread, sizeof(unread)) <= 0))
			break;
	}
	close_connection();
}
