// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/accounts/accounts.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/accounts/secret.h"

void accounts_start(struct accounts *accounts, const char *directory)
{
	*accounts = (struct accounts){ text_of("%s/accounts.db", directory) };
	INIT_LIST_HEAD(&accounts->changes);
	accounts->fault = read_accounts(accounts->path, &accounts->list);
	for_each_in(account, &accounts->list) {
		account->id = ++accounts->last_id;
		if (accounts->fault)
			account_free(account);
	}
	if (!accounts->fault)
		return;
	accounts->list.count = 0;
	text_add(
		&accounts->fault,
		". Nobody can log in until it is mended or moved away, and lgdisplayd is restarted");
	say_at(LOG_WARNING, "%s", accounts->fault);
}

const struct account *account_named(const struct accounts *accounts, const char *name)
{
	for_each_in(account, &accounts->list) {
		if (!strcasecmp(account->name, name))
			return account;
	}
	return NULL;
}

const struct account *account_with_id(const struct accounts *accounts, unsigned int id)
{
	for_each_in(account, &accounts->list) {
		if (account->id == id)
			return account;
	}
	return NULL;
}

const struct account *account_with_token(const struct accounts *accounts, const char *token)
{
	char *hash __free(memory) = hash_token(token);

	for_each_in(account, &accounts->list) {
		if (hashes_are_equal(account->token_hash, hash))
			return account;
	}
	return NULL;
}

static void put_in_force(struct accounts *accounts, const struct account *now)
{
	struct account *old = (struct account *)account_named(accounts, now->name);
	bool is_removed = !now->password_hash && !now->token_hash;

	if (!old) {
		append(&accounts->list, account_copy(now))->id = ++accounts->last_id;
		return;
	}
	account_free(old);
	*old = is_removed ? accounts->list.items[--accounts->list.count] : account_copy(now);
	if (is_removed && accounts->on_removed)
		accounts->on_removed(now->name);
}

static void write_in_thread(struct job *job)
{
	struct account_change *change = container_of(job, struct account_change, job);

	if (change->password)
		change->account.password_hash = hash_password(change->password);
	if (change->password && !change->account.password_hash)
		change->fault = copy_of("this system's libcrypt cannot hash with yescrypt");
	else
		change->fault = write_account(change->accounts->path, &change->account);
}

static void finish(struct account_change *change)
{
	list_del(&change->place);
	account_free(&change->account);
	change->done(change, change->fault);
}

static void begin_next(struct accounts *accounts)
{
	while (!list_empty(&accounts->changes)) {
		struct account_change *change =
			container_of(accounts->changes.next, struct account_change, place);

		change->fault = copy_of(accounts->fault) ?: change->prepare(change);
		if (!change->fault) {
			job_start(&change->job);
			return;
		}
		finish(change);
	}
}

static void after_write(struct job *job)
{
	struct account_change *change = container_of(job, struct account_change, job);
	struct accounts *accounts = change->accounts;

	if (!change->fault)
		put_in_force(accounts, &change->account);
	finish(change);
	begin_next(accounts);
}

void accounts_change(struct accounts *accounts, struct account_change *change)
{
	bool is_first = list_empty(&accounts->changes);

	change->accounts = accounts;
	change->job = (struct job){ write_in_thread, after_write };
	list_add_tail(&change->place, &accounts->changes);
	if (is_first)
		begin_next(accounts);
}
