/* SPDX-License-Identifier: GPL-2.0-only */
/* Who may use the page and the API, and the file accounts.db that says so. */
#ifndef ACCOUNTS_ACCOUNT_H
#define ACCOUNTS_ACCOUNT_H

#include "base/array.h"

/* Each may do all that those before it may. */
enum role {
	ROLE_STRANGER,
	ROLE_VIEWER,
	ROLE_OPERATOR,
};

struct account {
	char *name;
	enum role role;
	char *sets; /* a selection, or NULL for every set */
	char *password_hash, *token_hash; /* either may be NULL */
	unsigned int id; /* tells it from an earlier one of the same name, while the daemon runs */
};

struct account_list {
	struct account *items;
	size_t count;
};

const char *role_name(enum role role);
/* ROLE_STRANGER if there is no such role. */
enum role role_named(const char *name);

struct account account_copy(const struct account *account);
void account_free(struct account *account);

/* Each blocks, and returns a fault or NULL. A file that is not there has no accounts. */
char *read_accounts(const char *path, struct account_list *list);
/* Replaces the account of that name. One with neither hash is deleted. */
char *write_account(const char *path, const struct account *account);

#endif
