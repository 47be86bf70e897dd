// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/print.h"

#include <search.h>
#include <string.h>
#include <sys/param.h>

#include "base/csv.h"
#include "base/message.h"
#include "base/times.h"
#include "base/utf8.h"
#include "sets/json.h"

enum {
	TIME,
	NAME,
	FILE_NAME,
	VALUE,
	ORIGIN,
	COLUMNS
};

static const char *const columns[COLUMNS] = { "time", "name", "file", "value", "origin" };

static void print_csv_row(const char *const *cells, size_t count, FILE *out)
{
	for (size_t i = 0; i < count; i++)
		csv_cell(out, cells[i], i == count - 1);
}

static json_object *row_as_json(const char *const cells[COLUMNS])
{
	json_object *object = must(json_object_new_object());

	for (size_t i = 0; i < COLUMNS; i++)
		json_add_text(object, columns[i], cells[i]);
	return object;
}

static void print_text_row(const char *const cells[COLUMNS], int name_width, FILE *out)
{
	char *line __free(memory) =
		text_of("%.10s %.8s  %-*s  %-16s  %s", cells[TIME], cells[TIME] + 11, name_width,
			cells[NAME], cells[FILE_NAME], cells[VALUE]);
	char *harmless __free(memory) =
		harmless_text(cells[ORIGIN] ? text_add(&line, "  (%s)", cells[ORIGIN]) : line);

	fprintf(out, "%s\n", harmless);
}

static int compare_texts(const void *a, const void *b)
{
	return strcmp(a, b);
}

void print_changes(struct store *store, const struct strings *names, const char *file,
		   struct period period, enum report_format format, FILE *out)
{
	void *chosen = NULL;
	struct json_list list = { out };
	size_t name_width = 0;

	for_each_string(name, names) {
		must(tsearch(name, &chosen, compare_texts));
		name_width = MAX(name_width, strlen(name));
	}
	if (format == AS_CSV)
		print_csv_row(columns, COLUMNS, out);
	for_each_row(
		row, &store->database,
		"SELECT time, name, file, value, origin FROM changes WHERE time >= ?1 AND time < ?2"
		" UNION ALL SELECT time, name, 'temperature', value, NULL FROM temperatures"
		" WHERE time >= ?1 AND time < ?2 ORDER BY time",
		"ii", (long long)period.start, (long long)period.end) {
		const char *cells[COLUMNS];
		struct time_text time;

		if (!tfind(sql_text(row, NAME), &chosen, compare_texts) ||
		    (file && strcmp(file, sql_text(row, FILE_NAME)) != 0))
			continue;
		time = time_as_text(sqlite3_column_int64(row, TIME));
		cells[TIME] = time.text;
		for (int i = NAME; i < COLUMNS; i++)
			cells[i] = (const char *)sqlite3_column_text(row, i);
		if (format == AS_JSON)
			json_list_add(&list, row_as_json(cells));
		else if (format == AS_CSV)
			print_csv_row(cells, COLUMNS, out);
		else
			print_text_row(cells, name_width, out);
	}
	if (format == AS_JSON)
		json_list_end(&list);
	tdestroy(chosen, keep_item);
}

static void add_phases(json_object *object, const struct timeline *timeline)
{
	json_object *phases = json_add(object, "phases", json_object_new_array());

	for_each_in(phase, timeline) {
		json_object *item = json_add(phases, NULL, json_object_new_object());

		json_add_text(item, "start", time_as_text(phase->period.start).text);
		json_add_text(item, "end", time_as_text(phase->period.end).text);
		json_add_text(item, "state", phase->state);
		json_add_text(item, "cause", phase->cause);
	}
}

static json_object *uptime_as_json(const struct uptime *uptime)
{
	json_object *object = must(json_object_new_object()), *outages;

	json_add_text(object, "name", uptime->name);
	json_add(object, "wanted_seconds", json_object_new_int64(uptime->wanted_seconds));
	json_add(object, "lit_seconds", json_object_new_int64(uptime->lit_seconds));
	json_add(object, "unobserved_seconds", json_object_new_int64(uptime->unobserved_seconds));
	outages = json_add(object, "outages", json_object_new_array());
	for_each_in(outage, &uptime->outages) {
		json_object *item = json_add(outages, NULL, json_object_new_object());

		json_add_text(item, "start", time_as_text(outage->period.start).text);
		json_add_text(item, "end", time_as_text(outage->period.end).text);
		json_add_text(item, "cause", outage->cause);
	}
	json_add_text(object, "serial_number", uptime->serial_number);
	json_add_text(object, "model_name", uptime->model_name);
	if (uptime->has_timeline)
		add_phases(object, &uptime->timeline);
	return object;
}

static void print_uptime_csv(const struct uptime *uptime, FILE *out)
{
	csv_cell(out, uptime->name, false);
	fprintf(out, "%lld,%lld,%lld,%zu,", uptime->wanted_seconds, uptime->lit_seconds,
		uptime->unobserved_seconds, uptime->outages.count);
	print_csv_row(LIST(uptime->serial_number, uptime->model_name), 2, out);
}

void print_uptimes(const struct uptimes *uptimes, enum report_format format, FILE *out)
{
	struct json_list list = { out };

	if (format == AS_CSV)
		fputs("name,wanted_seconds,lit_seconds,unobserved_seconds,outages,serial_number,model_name\n",
		      out);
	for_each_in(uptime, uptimes) {
		if (format == AS_CSV)
			print_uptime_csv(uptime, out);
		else
			json_list_add(&list, uptime_as_json(uptime));
	}
	if (format == AS_JSON)
		json_list_end(&list);
}
