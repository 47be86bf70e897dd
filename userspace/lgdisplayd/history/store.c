// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/store.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/hours/calendar.h"

#define NEWER_VERSION (-1) /* in place of an error code of SQLite's */

/* Temperatures are many, and uptime does not need them, so they have a table of their own. */
static const char schema[] =
	"BEGIN;"
	"CREATE TABLE runs (id INTEGER PRIMARY KEY AUTOINCREMENT, start INTEGER NOT NULL,"
	" end INTEGER NOT NULL);"
	"CREATE TABLE changes (id INTEGER PRIMARY KEY, run INTEGER NOT NULL, time INTEGER NOT NULL,"
	" name TEXT NOT NULL, file TEXT NOT NULL, value TEXT NOT NULL, origin TEXT);"
	"CREATE TABLE temperatures (time INTEGER NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL);"
	"CREATE INDEX changes_by_time ON changes (time);"
	"CREATE INDEX temperatures_by_time ON temperatures (time);"
	"CREATE TABLE gaps (name TEXT NOT NULL, start INTEGER NOT NULL, end INTEGER NOT NULL);"
	"CREATE TABLE latest (name TEXT, file TEXT, value TEXT NOT NULL, PRIMARY KEY (name, file))"
	" WITHOUT ROWID;"
	"PRAGMA user_version = " QUOTED(HISTORY_VERSION) ";"
							 "COMMIT;";

void store_close(struct store *store)
{
	database_close(&store->database);
}

static void reject(struct database *database, int error, char *message)
{
	database->error = error;
	database->message = message;
}

static void check_soundness(struct database *database)
{
	for_each_row(row, database, "PRAGMA quick_check(1)", "") {
		if (strcmp(sql_text(row, 0), "ok") != 0)
			reject(database, SQLITE_CORRUPT, copy_of("it is damaged"));
	}
}

static void open_file(struct store *store)
{
	struct database *database = &store->database;
	long long version;

	database_open(database, store->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
	if (!database->error)
		sqlite3_db_config(database->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
	version = sql_run(database, "PRAGMA user_version", "");
	if (version > HISTORY_VERSION)
		reject(database, NEWER_VERSION,
		       text_of("it has version %lld, from a newer lgdisplayd, and is left untouched",
			       version));
	if (!store->is_checked)
		check_soundness(database);
	store->is_checked = !database->error;
	/* The sandbox may have no place for temporary files. */
	sql_script(database, "PRAGMA temp_store = MEMORY; PRAGMA cache_size = -512");
	if (version < HISTORY_VERSION)
		sql_script(database, schema);
}

/* SQLITE_ERROR is for a table or column that is missing, or is there already. */
static bool is_damaged(const struct database *database)
{
	return database->error == SQLITE_CORRUPT || database->error == SQLITE_NOTADB ||
	       database->error == SQLITE_ERROR;
}

/* The journal belongs to the damaged file, and would spoil a new one. */
static bool set_aside(struct store *store)
{
	char *journal __free(memory) = text_of("%s-journal", store->path), *name = NULL;
	char *moved_journal __free(memory) = NULL;

	for (unsigned int number = 1; !name || !access(name, F_OK); number++) {
		free(name);
		name = text_of("%s.damaged-%u", store->path, number);
	}
	if (rename(store->path, name)) {
		free(name);
		return false;
	}
	moved_journal = text_of("%s-journal", name);
	rename(journal, moved_journal);
	free(store->set_aside_as);
	store->set_aside_as = name;
	store->run = 0;
	return true;
}

char *store_outcome(struct store *store)
{
	bool was_damaged = is_damaged(&store->database);
	char *fault;

	if (!store->database.error)
		return NULL;
	fault = text_of("%s: %s", store->path, store->database.message);
	store_close(store);
	if (was_damaged && !set_aside(store))
		text_add(&fault, ", and it cannot be set aside: %s", strerror(errno));
	return fault;
}

void store_open(struct store *store)
{
	if (store->database.handle)
		return;
	open_file(store);
	if (!is_damaged(&store->database))
		return;
	free(store_outcome(store));
	open_file(store);
}

char *store_survey(struct store *store, struct periods *runs, struct strings *names)
{
	struct database *database = &store->database;

	store_open(store);
	for_each_row(row, database, "SELECT start, end FROM runs ORDER BY id", "")
		append(runs, { sqlite3_column_int64(row, 0), sqlite3_column_int64(row, 1) });
	for_each_row(row, database,
		     "SELECT DISTINCT name FROM latest WHERE file = '" PRESENCE
		     "' AND value = 'attached'"
		     " OR file = '" WANTED "' AND value != 'none'",
		     "")
		strings_add(names, sql_text(row, 0));
	return store_outcome(store);
}

static void write_change(struct database *database, long long run, const struct change *change)
{
	sql_run(database,
		"INSERT INTO latest VALUES (?1, ?2, ?3)"
		" ON CONFLICT (name, file) DO UPDATE SET value = ?3 WHERE value != ?3",
		"ttt", change->name, change->file, change->value);
	if (database->error || !sqlite3_changes(database->handle))
		return;
	if (!strcmp(change->file, "temperature"))
		sql_run(database, "INSERT INTO temperatures VALUES (?, ?, ?)", "itt",
			(long long)change->time, change->name, change->value);
	else
		sql_run(database, "INSERT INTO changes VALUES (NULL, ?, ?, ?, ?, ?, ?)", "iitttt",
			run, (long long)change->time, change->name, change->file, change->value,
			change->origin);
}

/* Returns the ID of its run. */
static long long write_stretch(struct database *database, long long run,
			       const struct stretch *stretch)
{
	long long start = stretch->period.start, end = stretch->period.end;

	if (stretch->begins_run || !run)
		run = sql_run(database, "INSERT INTO runs VALUES (NULL, ?, ?) RETURNING id", "ii",
			      start, end);
	else
		sql_run(database, "UPDATE runs SET end = ? WHERE id = ?", "ii", end, run);
	for_each_in(gap, &stretch->gaps)
		sql_run(database, "INSERT INTO gaps VALUES (?, ?, ?)", "tii", gap->name,
			(long long)gap->period.start, (long long)gap->period.end);
	for_each_in(change, &stretch->changes)
		write_change(database, run, change);
	return run;
}

char *store_write(struct store *store, const struct stretch *stretches, size_t count)
{
	long long run;

	store_open(store);
	run = store->run;
	sql_script(&store->database, "BEGIN IMMEDIATE");
	for (size_t i = 0; i < count; i++)
		run = write_stretch(&store->database, run, &stretches[i]);
	sql_script(&store->database, "COMMIT");
	if (!store->database.error)
		store->run = run;
	return store_outcome(store);
}

/*
 * A clock that is years ahead must not make everything look old. So the newest runs stay too, until
 * they add up to the time that is kept. Returns 0 if nothing is to go.
 */
static long long oldest_to_keep(struct database *database, time_t now, long long seconds)
{
	long long oldest = 0, left = seconds;

	for_each_row(row, database, "SELECT start, end FROM runs ORDER BY id DESC", "") {
		long long start = sqlite3_column_int64(row, 0), end = sqlite3_column_int64(row, 1);

		if (left > 0)
			oldest = MIN(now - seconds, end - left);
		left -= end - start;
	}
	return left < 0 ? oldest : 0;
}

char *store_prune(struct store *store, time_t now, unsigned int keep_days)
{
	static const char *const deletions[] = {
		("DELETE FROM changes WHERE time < ?1 AND id NOT IN"
		 " (SELECT max(id) FROM changes WHERE time < ?1 GROUP BY name, file)"),
		"DELETE FROM temperatures WHERE time < ?",
		"DELETE FROM gaps WHERE end <= ?",
		"UPDATE gaps SET start = ?1 WHERE start < ?1",
		"DELETE FROM runs WHERE end < ?",
		"UPDATE runs SET start = ?1 WHERE start < ?1",
	};
	long long oldest;

	store_open(store);
	oldest = oldest_to_keep(&store->database, now, (long long)keep_days * SECONDS_PER_DAY);
	if (!oldest)
		return store_outcome(store);
	sql_script(&store->database, "BEGIN IMMEDIATE");
	for (size_t i = 0; i < ARRAY_SIZE(deletions); i++)
		sql_run(&store->database, deletions[i], "i", oldest);
	sql_script(&store->database, "COMMIT");
	return store_outcome(store);
}
