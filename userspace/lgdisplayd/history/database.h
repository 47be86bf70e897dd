/* SPDX-License-Identifier: GPL-2.0-only */
/* Statements for SQLite, with their values bound as parameters. The first error ends all work. */
#ifndef HISTORY_DATABASE_H
#define HISTORY_DATABASE_H

#include <sqlite3.h>
#include <stdbool.h>

#include "base/array.h"

/* Starts out as all zeroes. */
struct database {
	sqlite3 *handle;
	int error; /* SQLite's code for the first since it was opened */
	char *message;
	ARRAY_OF(struct prepared {
		const char *sql;
		sqlite3_stmt *statement;
	})
	prepared;
};

void database_open(struct database *database, const char *path, int flags);
/* A transaction that was not committed is undone. */
void database_close(struct database *database);

/*
 * @types has a letter for each value that follows: i for a long long, and t for text or NULL. The
 * statement is kept for the next call with the same @sql, which must be a literal.
 */
sqlite3_stmt *sql_query(struct database *database, const char *sql, const char *types, ...);
/* False after the last row, or an error. */
bool sql_next(struct database *database, sqlite3_stmt *statement);
/* Runs it to its end. Returns the first number of its last row, or 0. */
long long sql_finish(struct database *database, sqlite3_stmt *statement);
#define sql_run(database, ...) sql_finish(database, sql_query(database, __VA_ARGS__))
/* Several statements, with no values. */
void sql_script(struct database *database, const char *sql);

/* NULL becomes "". */
const char *sql_text(sqlite3_stmt *statement, int column);

/* NOLINTBEGIN(bugprone-macro-parentheses): row is being declared */
#define for_each_row(row, database, ...) \
	for (sqlite3_stmt *row = sql_query(database, __VA_ARGS__); sql_next(database, row);)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
