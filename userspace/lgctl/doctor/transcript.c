// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/doctor/transcript.h"

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"
#include "lgctl/trace/words.h"

/* A reply that comes later than this is not put down to any request. */
#define LATEST_REPLY_SECONDS 60
/* A serial number's reply has this letter. Other replies with it have two digits of data. */
#define SERIAL_LETTER 'y'

struct exchange {
	unsigned int id;
	struct meaning meaning; /* no read, for another program's write */
	double seconds;
	char *lines;
};

static struct meaning meaning_in_any_profile(const char *frame)
{
	struct meaning meaning = {};

	for (size_t i = 0; i < lg_profile_count && !meaning.is_read; i++)
		meaning = meaning_of_frame(frame, &lg_profiles[i]);
	return meaning;
}

static void take_frame(struct transcript *transcript, const struct event *event)
{
	transcript->exchanges =
		make_room(transcript->exchanges, transcript->count, sizeof(struct exchange));
	transcript->exchanges[transcript->count++] =
		(struct exchange){ event->id, meaning_in_any_profile(event->text), event->seconds,
				   text_of("> %s\n", event->text) };
}

/* The latest request that may have caused the event, or NULL. Garbage has no set and no letter. */
static struct exchange *cause_of(const struct transcript *transcript, const struct event *event)
{
	for (size_t i = transcript->count; i--;) {
		struct exchange *exchange = &transcript->exchanges[i];

		if (event->seconds > exchange->seconds + LATEST_REPLY_SECONDS)
			break;
		if (event->kind == EVENT_GARBAGE ||
		    (exchange->meaning.message.opcode[1] == event->text[0] &&
		     (exchange->id == event->id || !exchange->id || !event->id)))
			return exchange;
	}
	return NULL;
}

/* A reply @may_be_serial if that was asked for last, since noise may have changed its letter. */
static void add_reply(char **lines, const char *reply, bool may_be_serial)
{
	const char *verdict = strlen(reply) > 2 ? strchr(reply + 2, ' ') : NULL;
	const char *data = verdict && strlen(verdict) > 3 ? verdict + 3 : reply;
	bool is_serial = (*reply == SERIAL_LETTER || may_be_serial) && strlen(data) > strlen("00x");

	for (const char *at = reply; *at; at++) {
		if (is_serial && at >= data && at[1] && isalnum(*at))
			text_add(lines, isdigit(*at) ? "0" : "X");
		else
			text_add(lines, *at == '\\' ? "\\\\" : "%c", *at);
	}
}

/* A damaged reply may hold part of a serial number, so only what is not text is kept. */
static void add_garbage(char **lines, const char *hex)
{
	for (char *rest; *hex; hex = rest + strspn(rest, " ")) {
		unsigned long byte = strtoul(hex, &rest, 16);

		text_add(lines, lg_is_printable(byte) ? "?" : "\\x%02lx", byte & 0xff);
	}
}

void transcript_take(struct transcript *transcript, const struct event *event)
{
	struct exchange *cause, *latest;

	transcript->has_gaps |= event->kind == EVENT_LOST;
	if (strcmp(event->port, transcript->port) != 0)
		return;
	if (event->kind == EVENT_FRAME)
		take_frame(transcript, event);
	cause = event->kind == EVENT_REPLY || event->kind == EVENT_GARBAGE ?
			cause_of(transcript, event) :
			NULL;
	if (!cause)
		return;

	text_add(&cause->lines, "< %.0f ", max(event->seconds - cause->seconds, 0) * 1000);
	latest = &transcript->exchanges[transcript->count - 1];
	if (event->kind == EVENT_REPLY)
		add_reply(&cause->lines, event->text,
			  latest->meaning.message.opcode[1] == SERIAL_LETTER);
	else
		add_garbage(&cause->lines, event->text);
	text_add(&cause->lines, "\n");
}

bool transcript_has(const struct transcript *transcript, unsigned int id,
		    const struct lg_command *read)
{
	for (size_t i = 0; i < transcript->count; i++) {
		const struct exchange *exchange = &transcript->exchanges[i];

		if (exchange->id == id && exchange->meaning.is_read &&
		    !strcmp(exchange->meaning.command->opcode, read->opcode) &&
		    exchange->meaning.command->subcommand == read->subcommand)
			return true;
	}
	return false;
}

char *transcript_of_set(const struct transcript *transcript, unsigned int id)
{
	char *lines = copy_of("");

	for (size_t i = 0; i < transcript->count; i++) {
		if (transcript->exchanges[i].id == id && transcript->exchanges[i].meaning.is_read)
			text_add(&lines, "%s", transcript->exchanges[i].lines);
	}
	return lines;
}

void transcript_free(struct transcript *transcript)
{
	while (transcript->count)
		free(transcript->exchanges[--transcript->count].lines);
	free(transcript->exchanges);
}
