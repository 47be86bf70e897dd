// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/trace/events.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* A line begins with the name of a process, which could be made to look like an event's. */
#define PROCESS_NAME_WIDTH 16

const char *const event_names[EVENT_KINDS] = {
	[EVENT_FRAME] = "lgdisplay_tx",	       [EVENT_REPLY] = "lgdisplay_verdict",
	[EVENT_GARBAGE] = "lgdisplay_garbage", [EVENT_END] = "lgdisplay_request",
	[EVENT_POWER] = "lgdisplay_power",     [EVENT_CHANGE] = "lgdisplay_change",
};

static bool parse_fields(const char *fields, struct event *event)
{
	switch (event->kind) {
	case EVENT_FRAME:
		return sscanf(fields, "%159[^\n]", event->text) == 1 &&
		       sscanf(fields, "%*s %4x", &event->id) == 1;
	case EVENT_REPLY:
		return sscanf(fields, "set=%5u verdict=%31s reply=%159[^\n]", &event->id,
			      event->word, event->text) == 3;
	case EVENT_GARBAGE:
		return sscanf(fields, "count=%*u bytes=%159[0-9a-f ]", event->text) == 1;
	case EVENT_END:
		return sscanf(fields, "set=%5u command=%2s result=%5d attempts=%3d", &event->id,
			      event->text, &event->result, &event->attempts) == 4;
	case EVENT_POWER:
		return sscanf(fields, "set=%5u from=%31s to=%31s event=%31s", &event->id,
			      event->from, event->text, event->word) == 4;
	case EVENT_CHANGE:
		return sscanf(fields, "set=%5u file=%31s value=%159[^\n]", &event->id, event->word,
			      event->text) == 3;
	default:
		return false;
	}
}

/* A line is like "cat-93 [000] ..... 12.345678: lgdisplay_tx: ttyS1: ka 01 FF". */
bool parse_event(const char *line, struct event *event)
{
	const char *mark = strstr(line + strnlen(line, PROCESS_NAME_WIDTH), ": lgdisplay_"), *stamp;
	char name[32];
	int used = 0;

	*event = (struct event){ .kind = EVENT_LOST };
	if (!mark)
		return starts_with(line, "CPU:") && strstr(line, "[LOST");

	stamp = memrchr(line, ' ', mark - line);
	if (!stamp || sscanf(mark, ": %31[a-z_]: %31[^:]: %n", name, event->port, &used) != 2 ||
	    !used)
		return false;
	event->seconds = strtod(stamp, NULL);
	for (event->kind = 0; event->kind < EVENT_KINDS; event->kind++) {
		if (!strcmp(name, event_names[event->kind]))
			return parse_fields(mark + used, event);
	}
	return false;
}
