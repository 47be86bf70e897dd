// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/accounts/account.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/history/database.h"

#define ACCOUNTS_VERSION 1

static const char schema[] =
	"BEGIN;"
	"CREATE TABLE accounts (name TEXT PRIMARY KEY, role TEXT NOT NULL, sets TEXT,"
	" password_hash TEXT, token_hash TEXT);"
	"PRAGMA user_version = " QUOTED(ACCOUNTS_VERSION) "; COMMIT;";

static const char *const role_names[] = { "stranger", "viewer", "operator" };

const char *role_name(enum role role)
{
	return role_names[role];
}

enum role role_named(const char *name)
{
	enum role role = ROLE_OPERATOR;

	while (role && strcasecmp(role_names[role], name) != 0)
		role--;
	return role;
}

struct account account_copy(const struct account *account)
{
	return (struct account){ .name = copy_of(account->name),
				 .role = account->role,
				 .sets = copy_of(account->sets),
				 .password_hash = copy_of(account->password_hash),
				 .token_hash = copy_of(account->token_hash),
				 .id = account->id };
}

void account_free(struct account *account)
{
	free(account->name);
	free(account->sets);
	free(account->password_hash);
	free(account->token_hash);
	*account = (struct account){};
}

/* Returns its version, which is 0 while it has no table. */
static long long open_file(struct database *database, const char *path)
{
	long long version;

	database_open(database, path, SQLITE_OPEN_READWRITE);
	version = sql_run(database, "PRAGMA user_version", "");
	if (version > ACCOUNTS_VERSION) {
		database->error = SQLITE_ERROR;
		database->message =
			text_of("it has version %lld, from a newer lgdisplayd", version);
	}
	sql_script(database, "PRAGMA temp_store = MEMORY; PRAGMA secure_delete = ON");
	return version;
}

static char *close_file(struct database *database, const char *path)
{
	char *fault = database->error ? text_of("%s: %s", path, database->message) : NULL;

	database_close(database);
	return fault;
}

static char *column(sqlite3_stmt *row, int number)
{
	return copy_of((const char *)sqlite3_column_text(row, number));
}

char *read_accounts(const char *path, struct account_list *list)
{
	struct database database = {};

	if (access(path, F_OK) && errno == ENOENT)
		return NULL;
	if (!open_file(&database, path))
		return close_file(&database, path);
	for_each_row(row, &database,
		     "SELECT name, role, sets, password_hash, token_hash FROM accounts", "")
		append(list, { copy_of(sql_text(row, 0)), role_named(sql_text(row, 1)),
			       column(row, 2), column(row, 3), column(row, 4) });
	return close_file(&database, path);
}

char *write_account(const char *path, const struct account *account)
{
	/* SQLite would make it readable for the group. Its journal gets the same mode. */
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	struct database database = {};

	if (fd < 0)
		return text_of("%s: %s", path, strerror(errno));
	close(fd);
	if (!open_file(&database, path))
		sql_script(&database, schema);
	if (account->password_hash || account->token_hash)
		sql_run(&database, "INSERT OR REPLACE INTO accounts VALUES (?, ?, ?, ?, ?)",
			"ttttt", account->name, role_name(account->role), account->sets,
			account->password_hash, account->token_hash);
	else
		sql_run(&database, "DELETE FROM accounts WHERE name = ?", "t", account->name);
	return close_file(&database, path);
}
