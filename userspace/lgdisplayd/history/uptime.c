// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/uptime.h"

#include <search.h>
#include <string.h>
#include <sys/param.h>

#include "base/message.h"

/* Each opening begins with a dark moment, while the set is switched on. That is no outage. */
#define LONGEST_OPENING_SECONDS 60

enum cause {
	IS_MISSING,
	HAS_GARBAGE,
	IS_SILENT,
	IS_OFF,
	IS_BLANKED,
	CAUSES
};

static const char *const cause_words[] = { "missing", "garbage", "no_reply", "off", "blanked" };

enum fact {
	WANTED_ON = 1 << 0,
	ATTACHED = 1 << 1,
	POWER_SEEN = 1 << 2,
	POWER_IS_ON = 1 << 3,
	POWER_IS_OFF = 1 << 4,
	GARBLED = 1 << 5,
	NOT_MUTED = 1 << 6,
	SCREEN_IS_ON = 1 << 7,
};

/* A fact holds while its file has this value. NULL is any value. */
static const struct {
	const char *file, *value;
	enum fact fact;
} facts[] = {
	{ WANTED, "on", WANTED_ON },	     { PRESENCE, "attached", ATTACHED },
	{ "power", NULL, POWER_SEEN },	     { "power", "on", POWER_IS_ON },
	{ "power", "off", POWER_IS_OFF },    { "link", "garbage", GARBLED },
	{ "screen_mute", "off", NOT_MUTED }, { "screen_state", "on", SCREEN_IS_ON },
};

struct run {
	long long id;
	struct period period;
	struct periods counted; /* what is asked for, and no later run covers */
};

struct runs {
	struct run *items;
	size_t count;
	struct periods covered;
};

/* One set, while its changes are gone through. The name comes first, for compare_names(). */
struct tally {
	const char *name;
	struct uptime *uptime;
	unsigned int facts;
	bool is_recorded;
	time_t first_record, counted_until, wanted_since;
	struct period dark; /* the outage so far */
	long long dark_seconds[CAUSES];
	struct periods gaps;
};

static enum cause cause_of(unsigned int known)
{
	if (!(known & ATTACHED))
		return IS_MISSING;
	if (known & POWER_IS_ON)
		return known & NOT_MUTED && known & SCREEN_IS_ON ? CAUSES : IS_BLANKED;
	return known & POWER_IS_OFF ? IS_OFF : known & GARBLED ? HAS_GARBAGE : IS_SILENT;
}

static void end_outage(struct tally *tally, bool is_lit_now)
{
	time_t length = tally->dark.end - tally->dark.start;
	enum cause longest = IS_MISSING;

	for (enum cause cause = IS_MISSING; cause < CAUSES; cause++) {
		if (tally->dark_seconds[cause] > tally->dark_seconds[longest])
			longest = cause;
	}
	if (length && !(is_lit_now && tally->dark.start == tally->wanted_since &&
			length <= LONGEST_OPENING_SECONDS && !tally->dark_seconds[IS_MISSING]))
		append(&tally->uptime->outages, { tally->dark, cause_words[longest] });
	tally->dark = (struct period){};
	memset(tally->dark_seconds, 0, sizeof(tally->dark_seconds));
}

static void count_wanted(struct tally *tally, struct period period)
{
	enum cause cause = cause_of(tally->facts);
	time_t length = period.end - period.start;

	tally->uptime->wanted_seconds += length;
	if (cause != IS_MISSING && !(tally->facts & POWER_SEEN)) {
		tally->uptime->unobserved_seconds += length;
	} else if (cause == CAUSES) {
		tally->uptime->lit_seconds += length;
		end_outage(tally, tally->dark.end == period.start);
	} else {
		if (tally->dark.end != period.start) {
			end_outage(tally, false);
			tally->dark.start = period.start;
		}
		tally->dark.end = period.end;
		tally->dark_seconds[cause] += length;
	}
}

static void add_phase(struct tally *tally, struct period period)
{
	enum cause cause = cause_of(tally->facts);
	struct phase phase = { period, PHASE_LIT };

	if (cause != IS_MISSING && !(tally->facts & POWER_SEEN))
		phase.state = PHASE_UNOBSERVED;
	else if (cause != CAUSES)
		phase = (struct phase){ period, tally->facts & WANTED_ON ? PHASE_DARK : PHASE_OFF,
					cause_words[cause] };
	timeline_add(&tally->uptime->timeline, phase);
}

static void count_until(struct tally *tally, const struct run *run, time_t time)
{
	for_each_in(counted, &run->counted) {
		struct period period = { MAX(counted->start, tally->counted_until),
					 MIN(counted->end, time) };

		if (period.start < period.end && tally->facts & WANTED_ON)
			count_wanted(tally, period);
		if (period.start < period.end && tally->is_recorded && tally->uptime->has_timeline)
			add_phase(tally, period);
	}
	tally->counted_until = MAX(tally->counted_until, time);
}

static void take_change(struct tally *tally, time_t time, const char *file, const char *value)
{
	unsigned int before = tally->facts;

	for (size_t i = 0; i < ARRAY_SIZE(facts); i++) {
		if (strcmp(facts[i].file, file) != 0)
			continue;
		tally->facts &= ~facts[i].fact;
		if (!facts[i].value || !strcmp(facts[i].value, value))
			tally->facts |= facts[i].fact;
	}
	if (tally->facts & ~before & WANTED_ON)
		tally->wanted_since = time;
	tally->first_record = tally->is_recorded ? MIN(tally->first_record, time) : time;
	tally->is_recorded = true;
}

static struct runs read_runs(struct store *store, struct period asked, time_t watched_until)
{
	struct runs runs = {};

	for_each_row(row, &store->database, "SELECT id, start, end FROM runs ORDER BY id", "") {
		struct run *run = append(
			&runs, { sqlite3_column_int64(row, 0),
				 { sqlite3_column_int64(row, 1), sqlite3_column_int64(row, 2) } });

		if (run->id == store->run)
			run->period.end = MAX(run->period.end, watched_until);
	}
	for (size_t i = runs.count; i--;) {
		struct period period = runs.items[i].period;

		runs.items[i].counted =
			periods_without((struct period){ MAX(period.start, asked.start),
							 MIN(period.end, asked.end) },
					&runs.covered);
		periods_add(&runs.covered, period);
	}
	return runs;
}

static void runs_free(struct runs *runs)
{
	for_each_in(run, runs)
		periods_free(&run->counted);
	free(runs->items);
	periods_free(&runs->covered);
}

struct tallies {
	struct tally *items;
	size_t count;
	void *by_name;
};

static int compare_names(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static struct tally *find_tally(const struct tallies *tallies, const char *name)
{
	struct tally **found = tfind(&name, &tallies->by_name, compare_names);

	return found ? *found : NULL;
}

static void end_run(struct tallies *tallies, const struct run *run)
{
	for_each_in(tally, tallies) {
		count_until(tally, run, run->period.end);
		tally->counted_until = 0;
	}
}

/* A change from a run that has been pruned only tells how things stood. */
static void count_changes(struct store *store, struct tallies *tallies, const struct runs *runs)
{
	size_t next = 0;

	for_each_row(row, &store->database,
		     "SELECT run, time, name, file, value FROM changes ORDER BY id", "") {
		struct tally *tally = find_tally(tallies, sql_text(row, 2));
		long long id = sqlite3_column_int64(row, 0);
		time_t time = sqlite3_column_int64(row, 1);

		if (!tally)
			continue;
		while (next < runs->count && runs->items[next].id < id)
			end_run(tallies, &runs->items[next++]);
		if (next < runs->count && runs->items[next].id == id)
			count_until(tally, &runs->items[next], time);
		take_change(tally, time, sql_text(row, 3), sql_text(row, 4));
	}
	while (next < runs->count)
		end_run(tallies, &runs->items[next++]);
}

static void count_gaps(struct store *store, struct tallies *tallies, const struct runs *runs,
		       struct period asked)
{
	for_each_row(row, &store->database, "SELECT name, max(start, ?), min(end, ?) FROM gaps",
		     "ii", (long long)asked.start, (long long)asked.end) {
		struct tally *tally = find_tally(tallies, sql_text(row, 0));

		if (tally && tally->is_recorded)
			periods_add(&tally->gaps, (struct period){ MAX(sqlite3_column_int64(row, 1),
								       tally->first_record),
								   sqlite3_column_int64(row, 2) });
	}
	for_each_in(tally, tallies) {
		for_each_in(gap, &tally->gaps) {
			struct periods unseen __free(periods) =
				periods_without(*gap, &runs->covered);

			for_each_in(period, &unseen) {
				tally->uptime->wanted_seconds += period->end - period->start;
				tally->uptime->unobserved_seconds += period->end - period->start;
			}
		}
	}
}

static char *last_value(struct store *store, const char *name, const char *file)
{
	char *value = NULL;

	for_each_row(row, &store->database, "SELECT value FROM latest WHERE name = ? AND file = ?",
		     "tt", name, file)
		value = value ?: copy_of(sql_text(row, 0));
	return value;
}

static int compare_outages(const void *a, const void *b)
{
	time_t first = ((const struct outage *)a)->period.start,
	       second = ((const struct outage *)b)->period.start;

	return (first > second) - (first < second);
}

static void finish_tally(struct store *store, struct tally *tally, struct period asked)
{
	struct uptime *uptime = tally->uptime;

	end_outage(tally, false);
	if (uptime->outages.count)
		qsort(uptime->outages.items, uptime->outages.count, sizeof(struct outage),
		      compare_outages);
	if (uptime->has_timeline && tally->is_recorded)
		timeline_complete(
			&uptime->timeline,
			(struct period){ MAX(asked.start, tally->first_record), asked.end });
	uptime->serial_number = last_value(store, uptime->name, "serial_number");
	uptime->model_name = last_value(store, uptime->name, "model_name");
	periods_free(&tally->gaps);
}

static struct uptimes add_up(struct store *store, const struct strings *names, struct period period,
			     time_t watched_until, bool with_timelines)
{
	struct runs runs __free(runs) = read_runs(store, period, watched_until);
	struct uptimes uptimes = {};
	struct tallies tallies = {};

	for_each_string(name, names)
		append(&uptimes, { copy_of(name), .has_timeline = with_timelines });
	for_each_in(uptime, &uptimes)
		append(&tallies, { uptime->name, uptime, NOT_MUTED | SCREEN_IS_ON });
	for_each_in(tally, &tallies)
		must(tsearch(tally, &tallies.by_name, compare_names));
	count_changes(store, &tallies, &runs);
	count_gaps(store, &tallies, &runs, period);
	for_each_in(tally, &tallies)
		finish_tally(store, tally, period);
	tdestroy(tallies.by_name, keep_item);
	free(tallies.items);
	return uptimes;
}

struct uptimes read_uptimes(struct store *store, const struct strings *names, struct period period,
			    time_t watched_until)
{
	return add_up(store, names, period, watched_until, false);
}

struct uptimes read_timelines(struct store *store, const struct strings *names,
			      struct period period, time_t watched_until)
{
	return add_up(store, names, period, watched_until, true);
}

void uptimes_free(struct uptimes *uptimes)
{
	for_each_in(uptime, uptimes) {
		free(uptime->name);
		free(uptime->outages.items);
		free(uptime->timeline.items);
		free(uptime->serial_number);
		free(uptime->model_name);
	}
	free(uptimes->items);
}
