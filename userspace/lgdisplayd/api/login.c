// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/login.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "base/text.h"
#include "base/times.h"
#include "lgdisplayd/accounts/secret.h"
#include "lgdisplayd/api/body.h"
#include "lgdisplayd/api/events.h"
#include "lgdisplayd/api/guard.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/net/throttle.h"

struct login {
	struct job job;
	struct call *call;
	char *password, *hash, *key;
	struct address address;
	unsigned int account_id;
	bool matches;
	struct list_head place;
};

/*
 * The staff of a shop may share an address. So one person's slips slow only their own name, and the
 * address as a whole is given more room. A name alone is never slowed, or anyone could lock it out.
 */
static struct throttle by_name_and_address = { .free_failures = 3 };
static struct throttle by_address = { .free_failures = 20 };

/* yescrypt takes 16 MiB and a processor, so only the first of these is being checked. */
static struct list_head logins = { &logins, &logins };

static void set_cookie(struct call *call, const char *token, unsigned int days)
{
	char *cookie __free(secret) =
		text_of(SESSION_COOKIE "=%s; Path=/; Max-Age=%u; HttpOnly; SameSite=Strict%s",
			token, days * 24 * 3600, call->is_from_https ? "; Secure" : "");

	http_add_header(call->request, "Set-Cookie", cookie);
}

static void answer_account(struct call *call, const struct account *account)
{
	json_object *object = must(json_object_new_object());

	json_add_text(object, "name", account->name);
	json_add_text(object, "role", role_name(account->role));
	json_add_text(object, "sets", account->sets ?: "all");
	json_add_text(object, "time", time_as_text(wall_clock_seconds()).text);
	answer_json(call, object);
}

static void let_in(struct login *login, const struct account *account)
{
	char *token __free(secret) = session_begin(&sessions, account->id, loop_now_ms());

	throttle_forgive(&by_name_and_address, login->key, UINT_MAX);
	throttle_forgive(&by_address, login->address.host, 1);
	say_at(LOG_INFO, "%s has logged in from %s", account->name, login->address.host);
	set_cookie(login->call, token, SESSION_DAYS);
	answer_account(login->call, account);
}

static void check_in_thread(struct job *job)
{
	struct login *login = container_of(job, struct login, job);

	login->matches = password_matches(login->password, login->hash);
}

static void after_check(struct job *job)
{
	struct login *login __free(memory) = container_of(job, struct login, job);
	const struct account *account =
		account_with_id(&login->call->command.daemon->accounts, login->account_id);

	if (account && login->matches) {
		let_in(login, account);
	} else {
		/* An unknown name is not logged, since it may be a password in the wrong field. */
		say("a login as %s from %s has failed", account ? account->name : "an unknown name",
		    login->address.host);
		answer_problem(login->call, 401, "wrong_login",
			       copy_of("the name or the password is wrong"));
	}
	secret_free(&login->password);
	free(login->hash);
	free(login->key);
	list_del(&login->place);
	if (!list_empty(&logins))
		job_start(&container_of(logins.next, struct login, place)->job);
}

/* A try counts as failed until it has worked, so that many at once gain nothing. */
static void try_password(struct call *call, const char *name, const char *password)
{
	const struct account *account = account_named(&call->command.daemon->accounts, name);
	struct address address = address_of(&call->client);
	char *key __free(memory) = lower(text_of("%s %.100s", address.host, name));
	long long now_ms = loop_now_ms();
	long long wait_ms = MAX(throttle_wait_ms(&by_name_and_address, key, now_ms),
				throttle_wait_ms(&by_address, address.host, now_ms));
	struct login *login;

	if (wait_ms) {
		answer_busy(call, wait_ms,
			    text_of("too many logins have failed: try again in %lld s",
				    howmany(wait_ms, 1000)));
		return;
	}
	throttle_note_failure(&by_name_and_address, key, now_ms);
	throttle_note_failure(&by_address, address.host, now_ms);
	login = must(malloc(sizeof(*login)));
	*login = (struct login){ .job = { check_in_thread, after_check },
				 .call = call,
				 .password = copy_of(password),
				 .hash = account ? copy_of(account->password_hash) : NULL,
				 .key = copy_of(key),
				 .address = address,
				 .account_id = account ? account->id : 0 };
	list_add_tail(&login->place, &logins);
	if (list_is_first(&login->place, &logins))
		job_start(&login->job);
}

void serve_login(struct call *call)
{
	json_object *body __free(json) = NULL;
	char *fault __free(memory) =
		parse_json_object(call->request->body, call->request->body_size, &body);
	char *name __free(memory) = fault ? NULL : copy_of(json_text(body, "name"));

	if (name && json_text(body, "password"))
		try_password(call, trim(name), json_text(body, "password"));
	else
		answer_problem(
			call, 400, "bad_value",
			copy_of("the body must be a JSON object with a name and a password"));
}

void serve_logout(struct call *call)
{
	if (call->session)
		session_end(&sessions, call->session);
	events_check_accounts();
	set_cookie(call, "", 0);
	http_answer(call->request, 204, NULL, NULL, 0);
}

void serve_session(struct call *call)
{
	answer_account(call, &call->account);
}
