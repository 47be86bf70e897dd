// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/database.h"

#include <stdarg.h>
#include <string.h>

#include "base/message.h"

/* For someone who reads the file with the sqlite3 command. */
#define WAIT_FOR_LOCK_MS 2000

static bool works(struct database *database, int code)
{
	int system_error;

	if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE || database->error)
		return !database->error;
	database->error = code;
	database->message = copy_of(sqlite3_errmsg(database->handle));
	system_error = sqlite3_system_errno(database->handle);
	if (system_error && (code == SQLITE_IOERR || code == SQLITE_CANTOPEN))
		text_add(&database->message, " (%s)", strerror(system_error));
	return false;
}

void database_open(struct database *database, const char *path, int flags)
{
	if (works(database,
		  sqlite3_open_v2(path, &database->handle, flags | SQLITE_OPEN_NOMUTEX, NULL)))
		sqlite3_busy_timeout(database->handle, WAIT_FOR_LOCK_MS);
}

void database_close(struct database *database)
{
	for_each_in(prepared, &database->prepared)
		sqlite3_finalize(prepared->statement);
	sqlite3_close(database->handle);
	free(database->prepared.items);
	free(database->message);
	*database = (struct database){};
}

static sqlite3_stmt *prepare(struct database *database, const char *sql)
{
	sqlite3_stmt *statement = NULL;

	for_each_in(prepared, &database->prepared) {
		if (prepared->sql == sql)
			return prepared->statement;
	}
	if (works(database, sqlite3_prepare_v2(database->handle, sql, -1, &statement, NULL)))
		append(&database->prepared, { sql, statement });
	return statement;
}

sqlite3_stmt *sql_query(struct database *database, const char *sql, const char *types, ...)
{
	sqlite3_stmt *statement = database->error ? NULL : prepare(database, sql);
	va_list values;

	if (!statement)
		return NULL;
	sqlite3_reset(statement);
	va_start(values, types);
	for (int i = 0; types[i]; i++)
		works(database,
		      types[i] == 'i' ?
			      sqlite3_bind_int64(statement, i + 1, va_arg(values, long long)) :
			      sqlite3_bind_text(statement, i + 1, va_arg(values, const char *), -1,
						SQLITE_STATIC));
	va_end(values);
	return statement;
}

bool sql_next(struct database *database, sqlite3_stmt *statement)
{
	int code = database->error ? SQLITE_DONE : sqlite3_step(statement);

	if (works(database, code) && code == SQLITE_ROW)
		return true;
	sqlite3_reset(statement);
	return false;
}

long long sql_finish(struct database *database, sqlite3_stmt *statement)
{
	long long number = 0;

	while (sql_next(database, statement))
		number = sqlite3_column_int64(statement, 0);
	return number;
}

void sql_script(struct database *database, const char *sql)
{
	if (!database->error)
		works(database, sqlite3_exec(database->handle, sql, NULL, NULL, NULL));
}

const char *sql_text(sqlite3_stmt *statement, int column)
{
	return (const char *)sqlite3_column_text(statement, column) ?: "";
}
