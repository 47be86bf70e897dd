/* SPDX-License-Identifier: GPL-2.0-only */
/* One call of the API: who asks, for what, and the forms of its answer. */
#ifndef API_CALL_H
#define API_CALL_H

#include "lgdisplayd/commands/command.h"
#include "lgdisplayd/http/request.h"

#define JSON_TYPE "application/json"
#define TEXT_TYPE "text/plain; charset=utf-8"
#define MOST_ANSWER_BYTES (64 << 20)

struct call;

/* What a call takes up. turns.c limits each kind. */
enum load {
	LOAD_NONE, /* it is answered at once, from a constant */
	LOAD_MEMORY,
	LOAD_READ,
	LOAD_WRITE,
	LOAD_REPORT,
	LOAD_STREAM,
	LOAD_LOGIN,
	LOADS
};

struct route {
	const char *method;
	const char *path; /* in which a * stands for one word */
	enum role role; /* the least that may call it */
	enum load load;
	const char *parameters; /* that it takes, with spaces between them */
	void (*serve)(struct call *call);
	void (*command)(struct command *command); /* for serve_command() */
};

/* It lasts until its answer has been sent. But nothing may touch it after answering. */
struct call {
	struct command command; /* its arguments are the parameters */
	struct http_request *request;
	const struct route *route;
	struct strings words; /* for the stars of the route's path */
	struct account account; /* a copy; all zeroes for a stranger */
	char *session; /* the cookie's token, unless it came with a bearer token */
	union endpoint client; /* the one behind the proxy, if there is a proxy */
	bool is_from_https; /* perhaps through a proxy */
	const char *type; /* of the command's output */
	char *output;
	size_t output_size, output_room;

	struct list_head place; /* among the calls that turns.c has let in */
	struct list_head stream_place;
	bool has_had_turn;
};

struct call *call_new(struct daemon *daemon, struct http_request *request);
void call_free(struct call *call);

/* Opens call->command.out. command_end() then answers with that, in call->type. */
void call_open_output(struct call *call);
/* Runs the route's command. */
void serve_command(struct call *call);
/* As command_choose(), for this @selection. If this returns false, it has answered. */
bool call_choose(struct call *call, const char *selection, struct sets *chosen);

/* Each takes over its last argument. */
void answer_json(struct call *call, json_object *value);
void answer_problem(struct call *call, unsigned int status, const char *reason, char *detail);
/* 429, with the time after which to try again. */
void answer_busy(struct call *call, long long wait_ms, char *detail);
/* Adds @results, which may be NULL. */
void answer_failure(struct call *call, const char *name, const struct result *failure,
		    json_object *results);

#endif
