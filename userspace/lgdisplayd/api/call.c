// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/call.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "lgdisplayd/accounts/secret.h"

/* Any other failure of a read or write is the display's, and gets 502. */
static const unsigned int statuses[] = {
	[REASON_NOT_TAKEN] = 400, [REASON_OVER_LIMIT] = 400,	   [REASON_BAD_VALUE] = 400,
	[REASON_WRONG_WAY] = 400, [REASON_BROADCAST] = 400,	   [REASON_DENIED] = 403,
	[REASON_ROOT_ONLY] = 403, [REASON_WITHDRAWN] = 403,	   [REASON_NO_FILE] = 404,
	[REASON_REPLACED] = 409,  [REASON_QUEUE_FULL] = 429,	   [REASON_MISSING] = 503,
	[REASON_WENT_AWAY] = 503, [REASON_WENT_AWAY_UNSENT] = 503, [REASON_TOO_LATE] = 503,
	[REASON_NOT_BEGUN] = 503, [REASON_CUT_SHORT] = 503,	   [REASON_STOPPED_UNSENT] = 503,
	[REASON_STOPPED] = 503,	  [REASON_NO_REPLY] = 504,	   [REASON_GARBAGE] = 504,
	[REASON_IGNORED] = 504,	  [REASON_SILENT_AND_OFF] = 504,
};

static const struct {
	unsigned int status;
	const char *reason;
} outcomes[] = {
	[OUTCOME_BAD_ARGUMENT] = { 400, "bad_value" },
	[OUTCOME_NOT_FOUND] = { 404, "no_set" },
	[OUTCOME_DENIED] = { 403, "denied" },
	[OUTCOME_FAILED] = { 503, "error" },
};

static void send_json(struct call *call, unsigned int status, const char *type, json_object *value)
{
	char *text = text_of(
		"%s\n", json_object_to_json_string_ext(
				value, JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE));

	json_object_put(value);
	http_answer(call->request, status, type, text, strlen(text));
}

void answer_json(struct call *call, json_object *value)
{
	send_json(call, 200, JSON_TYPE, value);
}

static void send_problem(struct call *call, unsigned int status, const char *reason, char *detail,
			 json_object *results)
{
	json_object *problem = must(json_object_new_object());

	json_add_text(problem, "title", http_status_text(status));
	json_add(problem, "status", json_object_new_int(status));
	json_add_text(problem, "reason", reason);
	json_add_text(problem, "detail", detail);
	if (results)
		json_add(problem, "results", results);
	free(detail);
	if (status == 401)
		http_add_header(call->request, "WWW-Authenticate", "Bearer realm=\"lgdisplay\"");
	send_json(call, status, "application/problem+json", problem);
}

void answer_problem(struct call *call, unsigned int status, const char *reason, char *detail)
{
	send_problem(call, status, reason, detail, NULL);
}

void answer_busy(struct call *call, long long wait_ms, char *detail)
{
	char *seconds __free(memory) = text_of("%lld", howmany(wait_ms, 1000));

	http_add_header(call->request, "Retry-After", seconds);
	answer_problem(call, 429, "busy", detail);
}

void answer_failure(struct call *call, const char *name, const struct result *failure,
		    json_object *results)
{
	unsigned int status =
		failure->reason < ARRAY_SIZE(statuses) ? statuses[failure->reason] : 0;

	send_problem(call, status ?: 502, reason_word(failure),
		     text_of("%s: %s", name, failure->cause), results);
}

/* This may run in the history's thread, while the loop leaves the call alone. */
static ssize_t add_output(void *context, const char *bytes, size_t size)
{
	struct call *call = context;

	if (call->output_size + size > MOST_ANSWER_BYTES)
		return 0;
	if (call->output_size + size > call->output_room) {
		call->output_room = MIN(2 * (call->output_size + size), MOST_ANSWER_BYTES);
		call->output = must(realloc(call->output, call->output_room));
	}
	memcpy(call->output + call->output_size, bytes, size);
	call->output_size += size;
	return size;
}

void call_open_output(struct call *call)
{
	call->command.out =
		must(fopencookie(call, "w", (cookie_io_functions_t){ .write = add_output }));
}

static void answer_command(struct command *command)
{
	struct call *call = container_of(command, struct call, command);
	char *output;

	if (command->outcome) {
		answer_problem(call, outcomes[command->outcome].status,
			       outcomes[command->outcome].reason, command->message);
	} else if (fflush(command->out) || ferror(command->out)) {
		answer_problem(
			call, 400, "too_large",
			text_of("the answer is over %d MiB: ask for fewer sets or a shorter time",
				MOST_ANSWER_BYTES >> 20));
	} else {
		output = call->output;
		call->output = NULL;
		http_answer(call->request, 200, call->type, output, call->output_size);
	}
}

void serve_command(struct call *call)
{
	call_open_output(call);
	call->route->command(&call->command);
}

bool call_choose(struct call *call, const char *selection, struct sets *chosen)
{
	json_add_text(call->command.arguments, "sets", selection);
	return command_choose(&call->command, chosen);
}

struct call *call_new(struct daemon *daemon, struct http_request *request)
{
	struct call *call = must(malloc(sizeof(*call)));

	*call = (struct call){ { daemon, must(json_object_new_object()), .done = answer_command },
			       request,
			       .type = JSON_TYPE };
	INIT_LIST_HEAD(&call->place);
	INIT_LIST_HEAD(&call->stream_place);
	return call;
}

void call_free(struct call *call)
{
	if (call->command.out)
		fclose(call->command.out);
	json_object_put(call->command.arguments);
	strings_free(&call->words);
	account_free(&call->account);
	secret_free(&call->session);
	list_del(&call->place);
	free(call->output);
	free(call);
}
