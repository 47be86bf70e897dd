/* SPDX-License-Identifier: GPL-2.0-only */
/* The accounts of the running daemon. They are looked up in memory, and changed through a job. */
#ifndef ACCOUNTS_ACCOUNTS_H
#define ACCOUNTS_ACCOUNTS_H

#include "base/loop.h"
#include "lgdisplayd/accounts/account.h"

struct accounts {
	char *path;
	char *fault; /* why the file could not be read. Then there are none, and none is added */
	struct account_list list;
	unsigned int last_id;
	struct list_head changes; /* the first is under way */
	void (*on_removed)(const char *name); /* optional */
};

void accounts_start(struct accounts *accounts, const char *directory);

/* Each gives NULL if there is none. What it gives lasts until the loop goes on. */
const struct account *account_named(const struct accounts *accounts, const char *name);
const struct account *account_with_id(const struct accounts *accounts, unsigned int id);
const struct account *account_with_token(const struct accounts *accounts, const char *token);

/* Set the two calls, and all else to zero. */
struct account_change {
	/*
	 * Called when the earlier changes are done. It fills in @account as it is to be, and
	 * perhaps a @password to hash for it. An account with no secret is removed. Returns a
	 * fault or NULL.
	 */
	char *(*prepare)(struct account_change *change);
	/* Takes over @fault. Without one, the change is on the disk and in force. */
	void (*done)(struct account_change *change, char *fault);
	struct account account;
	const char *password;

	struct accounts *accounts;
	struct list_head place;
	struct job job;
	char *fault;
};

void accounts_change(struct accounts *accounts, struct account_change *change);

#endif
