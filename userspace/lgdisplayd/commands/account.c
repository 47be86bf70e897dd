// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/account.h"

#include <string.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/text.h"
#include "lgdisplayd/accounts/secret.h"
#include "sets/select.h"

#define LONGEST_NAME 64
#define MOST_ACCOUNTS 1000

struct edit {
	struct account_change change;
	struct command *command;
	char *token; /* the new one, if that is what is added */
};

static const char *argument(const struct command *command, const char *name)
{
	return json_text(command->arguments, name);
}

static char *check_arguments(const struct command *command)
{
	const char *name = argument(command, "name") ?: "", *role = argument(command, "role");
	const char *sets = argument(command, "sets"), *password = argument(command, "password");
	char *spelt __free(memory) = sets ? spell_selection(sets) : NULL;

	if (!made_of(name, NAME_CHARACTERS ".@") || strlen(name) > LONGEST_NAME)
		return text_of("bad name '%.70s': use up to %d letters, digits and - _ . @", name,
			       LONGEST_NAME);
	if (!strcasecmp(name, SCHEDULE_ORIGIN))
		return copy_of("the history calls the schedules by that name: choose another");
	if (role && !role_named(role))
		return text_of("bad role '%.60s': use viewer or operator", role);
	if (sets && !spelt)
		return text_of("bad sets '%.60s': use names, patterns, @GROUP or all", sets);
	return password ? check_password(password) : NULL;
}

/* An account may have both a password and a token, but neither is ever replaced unasked. */
static char *describe_account(const struct command *command, bool adds_token,
			      struct account *account)
{
	const struct accounts *accounts = &command->daemon->accounts;
	const char *name = argument(command, "name"), *role = argument(command, "role");
	const char *given = argument(command, "sets");
	const struct account *old = account_named(accounts, name);
	char *sets __free(memory) = given ? spell_selection(given) : NULL;

	if (!old && accounts->list.count >= MOST_ACCOUNTS)
		return text_of("there are %d accounts, which is the limit", MOST_ACCOUNTS);
	if (old && (adds_token ? old->token_hash : old->password_hash))
		return text_of(
			"'%s' has a %s already: to replace it, first run 'lgctl account remove %s'",
			old->name, adds_token ? "token" : "password", old->name);
	if (old && ((role && role_named(role) != old->role) ||
		    (sets && strcmp(sets, old->sets ?: "all") != 0)))
		return text_of("'%s' exists with another role or other sets: choose another name",
			       old->name);
	*account = account_copy(old   ?:
					&(struct account){ (char *)name,
							   role ? role_named(role) : ROLE_OPERATOR,
							   sets });
	return NULL;
}

static char *prepare_addition(struct account_change *change)
{
	struct edit *edit = container_of(change, struct edit, change);
	char *fault = describe_account(edit->command, edit->token, &change->account);

	if (!fault && edit->token)
		change->account.token_hash = hash_token(edit->token);
	else if (!fault)
		change->password = argument(edit->command, "password");
	return fault;
}

static char *prepare_removal(struct account_change *change)
{
	const char *name =
		argument(container_of(change, struct edit, change)->command, "name") ?: "";
	const struct account *old = account_named(change->accounts, name);
	struct strings names __free(strings) = {};
	char *fault;

	if (old) {
		change->account.name = copy_of(old->name);
		return NULL;
	}
	for_each_in(account, &change->accounts->list)
		strings_add(&names, account->name);
	fault = text_of("there is no account '%.70s'", name);
	return add_suggestion(&fault, nearest_word(name, &names));
}

/* A set may be bound later, so a selection that finds none is no fault. */
static struct strings find_warnings(const struct command *command)
{
	struct sets known __free(sets) = keeping_known_sets(&command->daemon->keeping);
	struct sets chosen __free(sets) = {};
	const char *given = argument(command, "sets");
	char *sets __free(memory) = given ? spell_selection(given) : NULL;
	char *fault = choose_among(&known, sets, &chosen);
	struct strings warnings = {};

	if (fault)
		strings_take(&warnings, fault);
	if (!command->daemon->config->web.section.line)
		strings_add(
			&warnings,
			"nothing is served yet: add a line [web] to /etc/lgdisplayd.conf, and run 'sudo systemctl reload lgdisplayd'");
	return warnings;
}

static void end_edit(struct account_change *change, char *fault)
{
	struct edit *edit __free(memory) = container_of(change, struct edit, change);
	char *token __free(secret) = edit->token;
	struct strings warnings __free(strings) = {};
	json_object *answer;

	if (fault) {
		command_end(edit->command, OUTCOME_FAILED, fault);
		return;
	}
	if (change->prepare == prepare_addition)
		warnings = find_warnings(edit->command);
	answer = must(json_object_new_object());
	json_add_text(answer, "token", token);
	json_add_texts(answer, "warnings", &warnings);
	command_end_with(edit->command, answer);
}

static void begin_edit(struct command *command, char *(*prepare)(struct account_change *change),
		       bool adds_token)
{
	struct edit *edit = must(malloc(sizeof(*edit)));

	*edit = (struct edit){ { prepare, end_edit }, command, adds_token ? new_token() : NULL };
	accounts_change(&command->daemon->accounts, &edit->change);
}

void account_add_command(struct command *command)
{
	struct account account __free(account) = {};
	char *fault = check_arguments(command);

	if (fault) {
		command_end(command, OUTCOME_BAD_ARGUMENT, fault);
	} else if (argument(command, "password")) {
		begin_edit(command, prepare_addition, false);
	} else {
		fault = describe_account(command, false, &account);
		command_end(command, fault ? OUTCOME_FAILED : OUTCOME_DONE, fault);
	}
}

void account_token_command(struct command *command)
{
	char *fault = check_arguments(command);

	if (fault)
		command_end(command, OUTCOME_BAD_ARGUMENT, fault);
	else
		begin_edit(command, prepare_addition, true);
}

void account_remove_command(struct command *command)
{
	begin_edit(command, prepare_removal, false);
}

static int compare_accounts(const void *a, const void *b)
{
	return strcasecmp(((const struct account *)a)->name, ((const struct account *)b)->name);
}

void account_list_command(struct command *command)
{
	struct accounts *accounts = &command->daemon->accounts;
	json_object *array;

	if (accounts->fault) {
		command_end(command, OUTCOME_FAILED, copy_of(accounts->fault));
		return;
	}
	if (accounts->list.count)
		qsort(accounts->list.items, accounts->list.count, sizeof(struct account),
		      compare_accounts);
	array = must(json_object_new_array());
	for_each_in(account, &accounts->list) {
		json_object *object = json_add(array, NULL, json_object_new_object());

		json_add_text(object, "name", account->name);
		json_add_text(object, "role", role_name(account->role));
		json_add_text(object, "sets", account->sets ?: "all");
		json_add(object, "password", json_object_new_boolean(!!account->password_hash));
		json_add(object, "token", json_object_new_boolean(!!account->token_hash));
	}
	command_end_with(command, array);
}
