// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/pjlink/server.h"

#include <string.h>
#include <sys/param.h>
#include <sys/random.h>

#include "base/message.h"
#include "lgdisplayd/net/throttle.h"
#include "lgdisplayd/pjlink/login.h"
#include "lgdisplayd/pjlink/udp.h"
#include "lgdisplayd/pjlink/view.h"
#include "sets/files.h"

#define IDLE_MS 30000
#define FREE_FAILURES 3
#define WRONG_PASSWORD "PJLINK ERRA\r"

struct pjlink_service {
	struct service service;
	struct pjlink_udp *udp;
	struct throttle throttle;
};

struct pjlink_client {
	struct client client;
	struct login login;
	bool is_logged_in;
	struct alarm idle, penalty;
	const char *first_line; /* while the penalty lasts */
	struct pjlink_request request;
	bool is_writing;
};

static struct pjlink_service *pjlink_service_of(struct service *service)
{
	return container_of(service, struct pjlink_service, service);
}

static struct pjlink_client *pjlink_client_of(struct client *client)
{
	return container_of(client, struct pjlink_client, client);
}

static void reply(struct pjlink_client *own, const char *value)
{
	char *line __free(memory) = pjlink_reply(&own->request, value);

	stream_answer(&own->client.stream, line);
}

static void decide(struct pjlink_client *own)
{
	struct client *client = &own->client;
	struct projector projector = projector_of(client->service);
	struct scene writes __free(scene) = {};
	char *value __free(memory) = pjlink_decide(&own->request, &projector, &writes);

	if (value) {
		reply(own, value);
		return;
	}
	own->is_writing = true;
	for_each_in(served, &client->service->sets) {
		for (size_t i = 0; i < writes.files.count; i++)
			request_write(&client->request, *served, writes.files.items[i],
				      writes.values.items[i]);
	}
	request_wait(&client->request, true);
}

static void answer(struct client *client, enum verdict verdict, const char *value UNUSED)
{
	static const char *const words[] = { [VERDICT_MISSING] = FAILED,
					     [VERDICT_NOT_NOW] = NOT_NOW,
					     [VERDICT_DONE] = "OK",
					     [VERDICT_BUSY] = NOT_NOW,
					     [VERDICT_FAILED] = FAILED };
	struct pjlink_client *own = pjlink_client_of(client);

	if (own->is_writing)
		reply(own, words[verdict]);
	else
		decide(own);
}

/*
 * A question is answered from what is known, once the set has had a moment to bring that up to
 * date.
 */
static void take_request(struct pjlink_client *own, const char *line)
{
	struct client *client = &own->client;
	struct served *leader = leading_set(client->service);

	if (!pjlink_parse(after_digest(line), &own->request)) {
		stream_answer(&client->stream, "");
		return;
	}
	alarm_set(&own->idle, IDLE_MS);
	own->is_writing = false;
	for (const char *const *file = pjlink_needs(&own->request); leader && *file; file++) {
		if (file_access(leader->set, *file) & CAN_READ)
			request_read(&client->request, leader, *file);
	}
	request_wait(&client->request, true);
}

static long long penalty_ms(const struct client *client)
{
	return throttle_wait_ms(&pjlink_service_of(client->service)->throttle, client->address,
				loop_now_ms());
}

/* While its address has to wait, a password is not even looked at, so guessing on tells nothing. */
static void log_in(struct alarm *alarm)
{
	struct pjlink_client *own = container_of(alarm, struct pjlink_client, penalty);
	struct client *client = &own->client;
	struct service *service = client->service;

	if (penalty_ms(client)) {
		stream_answer_last(&client->stream, WRONG_PASSWORD);
	} else if (login_is_right(&own->login, service->password, own->first_line)) {
		own->is_logged_in = true;
		take_request(own, own->first_line);
	} else {
		throttle_note_failure(&pjlink_service_of(service)->throttle, client->address,
				      loop_now_ms());
		say_at(LOG_WARNING, "%s: %s gave %s password", service->heading, client->address,
		       *own->first_line == '%' ? "no" : "a wrong");
		stream_answer_last(&client->stream, WRONG_PASSWORD);
	}
}

static void take(struct client *client, char *line)
{
	struct pjlink_client *own = pjlink_client_of(client);
	char text[LOGIN_TEXT_SIZE];

	own->first_line = line;
	if (own->is_logged_in)
		take_request(own, line);
	else if (login_offer_sha256(&own->login, line, text))
		stream_answer(&client->stream, text);
	else if (penalty_ms(client))
		alarm_set(&own->penalty, MIN(penalty_ms(client), ANSWER_WITHIN_MS));
	else
		log_in(&own->penalty);
}

static void hang_up(struct alarm *alarm)
{
	client_free(&container_of(alarm, struct pjlink_client, idle)->client);
}

static void greet(struct client *client)
{
	struct pjlink_client *own = pjlink_client_of(client);
	const ssize_t size = sizeof(own->login.random);
	char text[LOGIN_TEXT_SIZE];

	own->is_logged_in = !client->service->password;
	own->idle.ring = hang_up;
	own->penalty.ring = log_in;
	alarm_set(&own->idle, IDLE_MS);
	if (getrandom(&own->login.random, size, 0) != size) {
		stream_answer_last(&client->stream, "");
		return;
	}
	login_greet(&own->login, client->service->password, text);
	stream_answer(&client->stream, text);
}

static void free_client(struct client *client)
{
	alarm_cancel(&pjlink_client_of(client)->idle);
	alarm_cancel(&pjlink_client_of(client)->penalty);
}

static char *start_listening(struct service *service)
{
	pjlink_service_of(service)->throttle.free_failures = FREE_FAILURES;
	return udp_open(service, &pjlink_service_of(service)->udp);
}

static void stop_listening(struct service *service)
{
	struct pjlink_service *own = pjlink_service_of(service);

	if (own->udp)
		udp_close(own->udp);
	own->udp = NULL;
}

static void hear_news(struct service *service)
{
	if (pjlink_service_of(service)->udp)
		udp_hear_news(pjlink_service_of(service)->udp);
}

static void free_service(struct service *service)
{
	throttle_free(&pjlink_service_of(service)->throttle);
}

const struct protocol pjlink_protocol = {
	.service_size = sizeof(struct pjlink_service),
	.client_size = sizeof(struct pjlink_client),
	.take = take,
	.answer = answer,
	.listen = start_listening,
	.stop_listening = stop_listening,
	.hear_news = hear_news,
	.free_service = free_service,
	.greet = greet,
	.free_client = free_client,
};
