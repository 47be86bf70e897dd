// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/server/week.h"

#include <string.h>

#include "base/message.h"

#define CELL_MINUTES 30
#define CELLS (24 * 60 / CELL_MINUTES)
#define MOST_NAMED 8

/* Each mixture of scenes that lights the sets gets the next of these. */
static const char lit_marks[] = "#=+*o%@x";

static bool wants(json_object *change, const char *power)
{
	return !strcmp(json_text(change, "power") ?: "", power);
}

static char mark_of(json_object *change, struct strings *legend)
{
	const char *scenes = json_text(change, "scenes");
	size_t index = 0;

	if (wants(change, "off"))
		return '.';
	if (!strcmp(scenes, "none"))
		return ' ';
	while (index < legend->count && strcmp(legend->items[index], scenes) != 0)
		index++;
	if (index == legend->count)
		strings_add(legend, scenes);
	return lit_marks[index % strlen(lit_marks)];
}

/* A cell that is lit for only a part of its time is drawn as lit. The exact times follow. */
static void draw_day(json_object *day, struct strings *legend)
{
	json_object *changes = json_object_object_get(day, "changes");
	char cells[CELLS + 1] = {}, *times __free(memory) = copy_of("");
	bool was_on = false;

	for (size_t i = 0; json_element(changes, i); i++) {
		json_object *change = json_element(changes, i);
		int minute = json_number(change, "minute");
		char mark = mark_of(change, legend);
		int first = (minute + (strchr(". ", mark) ? CELL_MINUTES - 1 : 0)) / CELL_MINUTES;

		memset(cells + first, mark, CELLS - first);
		if (wants(change, "on") != was_on)
			text_add(&times, was_on ? "%02d:%02d" : " %02d:%02d-", minute / 60,
				 minute % 60);
		was_on = wants(change, "on");
	}
	printf("%.3s %s |%s|%s%s\n", &"SunMonTueWedThuFriSat"[json_number(day, "weekday") % 7 * 3],
	       json_text(day, "date") + strlen("2027-"), cells, times, was_on ? "24:00" : "");
}

static void draw_week(json_object *schedule)
{
	struct strings sets __free(strings) = json_texts(schedule, "sets"),
			    legend __free(strings) = {};

	printf("%s:%s", json_text(schedule, "schedule"), sets.count ? "" : " no set");
	for (size_t i = 0; i < sets.count && i < MOST_NAMED; i++)
		printf(" %s", sets.items[i]);
	if (sets.count > MOST_NAMED)
		printf(" and %zu more", sets.count - MOST_NAMED);
	printf("\n%11s", "");
	for (int hour = 0; hour < 24; hour += 3)
		printf("%-6d", hour);
	puts("24");
	for_each_element(day, json_object_object_get(schedule, "days"))
		draw_day(day, &legend);
	printf("%11s. off", "");
	for (size_t i = 0; i < legend.count; i++)
		printf("   %c %s", lit_marks[i % strlen(lit_marks)], legend.items[i]);
	putchar('\n');
}

void draw_weeks(json_object *schedules)
{
	for (size_t i = 0; json_element(schedules, i); i++) {
		fputs(i ? "\n" : "", stdout);
		draw_week(json_element(schedules, i));
	}
}
