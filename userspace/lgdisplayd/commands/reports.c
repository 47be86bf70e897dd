// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/reports.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "base/times.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/history/print.h"

#define END_OF_TIME (sizeof(time_t) > 4 ? (time_t)(1LL << 40) : INT32_MAX)

struct report {
	struct history_query query;
	struct command *command;
	/* NULL for the changes. */
	typeof(read_uptimes) *add_up;
	enum report_format format;
	struct period period;
	const char *selection, *file;
	struct sets known;
	char *selection_fault;
};

/* The history also knows sets that are gone, though not their groups. */
static void add_remembered(struct store *store, struct sets *known)
{
	struct sets present = *known;
	struct strings gone __free(strings) = {};

	for_each_row(row, &store->database, "SELECT DISTINCT name FROM latest", "") {
		if (!sets_find(&present, sql_text(row, 0)))
			strings_add(&gone, sql_text(row, 0));
	}
	for_each_string(name, &gone)
		sets_add(known, make_set(name, "", "", 1));
	sort_sets(known);
}

static void read_report(struct history_query *query, struct store *store, time_t watched_until)
{
	struct report *report = container_of(query, struct report, query);
	struct strings names __free(strings) = {};
	struct sets chosen __free(sets) = {};
	struct uptimes uptimes __free(uptimes) = {};

	add_remembered(store, &report->known);
	keep_to_scope(&report->known, report->command->scope);
	report->selection_fault = choose_among(&report->known, report->selection, &chosen);
	for_each_of(set, &chosen)
		strings_add(&names, set->name);
	if (!report->add_up) {
		print_changes(store, &names, report->file, report->period, report->format,
			      report->command->out);
		return;
	}
	uptimes = report->add_up(store, &names, report->period, watched_until);
	print_uptimes(&uptimes, report->format, report->command->out);
}

static void end_report(struct history_query *query, const char *fault)
{
	struct report *report __free(memory) = container_of(query, struct report, query);
	char *selection_fault __free(memory) = report->selection_fault;

	sets_free(&report->known);
	if (fault)
		command_end(report->command, OUTCOME_FAILED,
			    text_of("cannot read the history: %s", fault));
	else
		command_end(report->command, selection_fault ? OUTCOME_NOT_FOUND : OUTCOME_DONE,
			    copy_of(selection_fault));
}

static char *take_period(json_object *arguments, struct period *period)
{
	const char *month = json_text(arguments, "month");
	const char *since = json_text(arguments, "since"), *until = json_text(arguments, "until");
	time_t now = wall_clock_seconds();

	*period = (struct period){ 0, END_OF_TIME };
	if (month && (since || until))
		return copy_of("give a month, or else since and until, but not both");
	if (month && !parse_month(month, &period->start, &period->end))
		return text_of("'%.60s' is no month: write it as in 2027-01", month);
	if (since && !parse_time(since, now, &period->start))
		return text_of("'%.60s' is no time: use " TIME_FORMS, since);
	if (until && !parse_time(until, now, &period->end))
		return text_of("'%.60s' is no time: use " TIME_FORMS, until);
	return period->end < period->start ? copy_of("until is before since") : NULL;
}

static char *take_format(const char *name, bool is_uptime, enum report_format *format)
{
	static const char *const names[] = {
		[AS_JSON] = "json", [AS_CSV] = "csv", [AS_TEXT] = "text"
	};

	for (*format = AS_JSON; *format <= (is_uptime ? AS_CSV : AS_TEXT); ++*format) {
		if (!strcmp(name, names[*format]))
			return NULL;
	}
	return text_of("'%.60s' is no format: use json or csv", name);
}

static void start_report(struct command *command, typeof(read_uptimes) *add_up)
{
	struct report report = { { read_report, end_report },
				 command,
				 add_up,
				 .selection = json_text(command->arguments, "sets"),
				 .file = json_text(command->arguments, "file") };
	char *fault = take_period(command->arguments, &report.period) ?:
			      take_format(json_text(command->arguments, "format") ?: "json", add_up,
					  &report.format);
	struct report *started;

	if (fault) {
		command_end(command, OUTCOME_BAD_ARGUMENT, fault);
		return;
	}
	/* A clock that was once ahead has left records that lie in the future. */
	if (add_up)
		report.period.end = MIN(report.period.end, wall_clock_seconds());
	report.known = keeping_known_sets(&command->daemon->keeping);
	started = memcpy(must(malloc(sizeof(report))), &report, sizeof(report));
	history_ask(command->daemon->recorder.history, &started->query);
}

void history_command(struct command *command)
{
	start_report(command, NULL);
}

void uptime_command(struct command *command)
{
	start_report(command, read_uptimes);
}

void timeline_command(struct command *command)
{
	start_report(command, read_timelines);
}
