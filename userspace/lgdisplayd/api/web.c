// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/web.h"

#include <string.h>

#include "base/message.h"
#include "base/utf8.h"
#include "lgdisplayd/api/events.h"
#include "lgdisplayd/api/guard.h"
#include "lgdisplayd/api/polling.h"
#include "lgdisplayd/api/routes.h"
#include "lgdisplayd/api/turns.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/http/server.h"
#include "lgdisplayd/http/tls.h"

static struct daemon *served;

static void refuse_stranger(struct call *call)
{
	answer_problem(
		call, 401, "login_needed",
		copy_of("log in, or send the header 'Authorization: Bearer TOKEN' with a token from 'lgctl account token'"));
}

/* Much may have happened while it waited for its turn. */
static void serve(struct call *call)
{
	if (served->stopped || http_client_is_gone(call->request)) {
		answer_problem(call, 503, "not_sent", copy_of("lgdisplayd is stopping"));
	} else if (call->route->role && !guard_still_admits(call)) {
		refuse_stranger(call);
	} else {
		wall_clock_check();
		call->route->serve(call);
	}
}

static void refuse_route(struct call *call, const struct strings *methods)
{
	char *allowed __free(memory) = strings_join(methods, ", ");

	if (!methods->count) {
		answer_problem(call, 404, "no_route",
			       copy_of("there is no such route: /api/v1/openapi.json lists them"));
		return;
	}
	http_add_header(call->request, "Allow", allowed);
	answer_problem(call, 405, "no_route", text_of("this route takes %s", allowed));
}

static bool is_write_from_other_origin(const struct http_request *request)
{
	return !is_one_of(request->method, LIST("GET", "HEAD")) &&
	       is_from_other_origin(http_header(request, "Sec-Fetch-Site"),
				    http_header(request, "Origin"), http_header(request, "Host"));
}

/* Every request passes all of these, in this order. */
static void on_arrived(struct http_request *request)
{
	struct call *call = request->context = call_new(served, request);
	struct strings methods __free(strings) = {};
	char *fault;

	guard_identify(call);
	if (is_plain_utf8(request->path))
		call->route = find_route(request->method, request->path, &call->words, &methods);
	if (request->oversize_status)
		answer_problem(call, request->oversize_status, "too_large",
			       text_of("the body may have %d bytes, and the headers %d",
				       MOST_BODY_BYTES, MOST_HEADER_BYTES));
	else if (!call->account.role && (!call->route || call->route->role))
		refuse_stranger(call);
	else if (!call->route)
		refuse_route(call, &methods);
	else if (is_write_from_other_origin(request))
		answer_problem(
			call, 403, "other_origin",
			copy_of("a page of another origin may not write; a proxy must pass the header Host on"));
	else if (call->account.role < call->route->role)
		answer_problem(call, 403, "denied", copy_of("this account may only look"));
	else if ((fault = take_parameters(call->route, &request->parameter_names,
					  &request->parameter_values, call->command.arguments)))
		answer_problem(call, 400, "bad_value", fault);
	else if (call->route->load == LOAD_NONE)
		call->route->serve(call);
	else
		turns_admit(call, serve);
}

static void on_ended(struct http_request *request)
{
	events_forget(request->context);
	call_free(request->context);
}

static void on_account_removed(const char *name)
{
	for (struct live_set *set = NULL; (set = live_next(served->keeping.live, set));)
		live_withdraw(set, name);
	events_check_accounts();
}

void web_start(struct daemon *daemon)
{
	served = daemon;
	sessions_free(&sessions);
	daemon->accounts.on_removed = on_account_removed;
	events_start(&daemon->keeping);
	polling_start(&daemon->keeping);
}

static const char *setting(const struct server_config *config, enum config_key key)
{
	return config->web.section.settings[key].text;
}

char *web_configure(const struct server_config *config)
{
	static const struct http_calls calls = { on_arrived, on_ended };
	char *fault = NULL;

	if (config->web.section.line)
		fault = http_serve(&config->web.endpoint, setting(config, KEY_CERT_FILE),
				   setting(config, KEY_KEY_FILE), &calls);
	else
		http_stop();
	if (!fault)
		polling_set_served(config->web.section.line);
	return fault;
}

void web_stop(void)
{
	http_stop();
}

char *web_check(const struct server_config *config, struct strings *warnings)
{
	struct identity identity __free(identity) = {};

	if (config->web.section.line && !setting(config, KEY_CERT_FILE) &&
	    !is_loopback(&config->web.endpoint))
		strings_take(
			warnings,
			text_of("[web] serves plain HTTP on %s, beyond loopback, so others on the network can read passwords and tokens: give cert_file and key_file for HTTPS",
				setting(config, KEY_LISTEN)));
	return identity_read(&identity, setting(config, KEY_CERT_FILE),
			     setting(config, KEY_KEY_FILE));
}
