// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <string.h>

#include "frames.h"
#include "replay.h"
#include "reply.h"

/*
 * Only this many sets answer a broadcast. Real sets all answer at once, so a long chain keeps the
 * wire busy no longer than a short one. Ours take turns.
 */
#define BROADCAST_REPLIES 8

/* Returns the Set ID, or -1 if the line does not begin like a request. */
static int parse(const struct bytes *line, struct request *request)
{
	const char *text = line->data + strspn(line->data, "\n");
	const char *end = line->data + line->length - 1;
	size_t digits;
	int id;

	if (*end != '\r' || !islower((unsigned char)text[0]) || !islower((unsigned char)text[1]) ||
	    text[2] != ' ')
		return -1;
	memcpy(request->letters, text, 2);
	text += 3;
	digits = strcspn(text, " \r");
	id = digits >= 2 && digits <= 4 ? hex_value(text, digits) : -1;

	for (text += digits; *text == ' ' && request->count < MAX_DATA; text += 3) {
		int byte = hex_value(text + 1, 2);

		if (byte < 0)
			break;
		request->data[request->count++] = byte;
	}
	if (text != end)
		request->count = 0;
	return id;
}

static void format(const struct set *set, const struct answer *answer, struct bytes *text)
{
	const struct quirks *quirks = &set->quirks;
	const struct bytes *data = &answer->data;
	bool accepted = answer->verdict == ACCEPTED;
	size_t skipped = 0;

	if (quirks->terse && !accepted)
		skipped = data->length;
	else if (quirks->terse && !answer->opcode[2] && data->length == 2 && data->data[0] == '0')
		skipped = 1;

	bytes_printf(text, "%c %0*x %s%s", answer->opcode[1], quirks->terse ? 1 : 2,
		     quirks->answer_as_zero ? 0 : set->id, accepted ? "OK" : "NG",
		     accepted ? answer->opcode + 2 : "");
	bytes_add(text, bytes_text(data) + skipped, data->length - skipped);
	if (quirks->upper && strspn(bytes_text(data), "0123456789abcdef") == data->length)
		for (size_t i = 1; i < text->length; i++)
			text->data[i] = toupper((unsigned char)text->data[i]);
	bytes_add(text, "x", 1);
}

/* To a command that cannot be read, ff is a value. */
static bool is_read(const struct set *set, const struct request *request,
		    const struct answer *answer)
{
	const struct command *command = family_command(set->family, answer->opcode);

	return request->count && request->data[request->count - 1] == READ_DATA &&
	       (!command || command->initial);
}

static void serve(struct set *set, const struct bytes *line, const struct request *request,
		  nanoseconds now, unsigned int *broadcast_replies)
{
	struct answer answer = set_handle(set, request, now);
	SCOPED struct bytes text = { 0 };

	if (set->recording && !broadcast_replies &&
	    replay_answers(set, line, &answer, is_read(set, request, &answer), now)) {
		bytes_clear(&answer.data);
		return;
	}

	if (answer.verdict == GARBLED)
		bytes_printf(&text, "\xf8\x80\xf8\x80\x80\xf8");
	else if (answer.verdict != SILENCE)
		format(set, &answer, &text);

	if (broadcast_replies && set->quirks.collide)
		for (size_t i = 1; i < text.length; i += 2)
			text.data[i] |= 0x80;
	if (!broadcast_replies || !text.length || ++*broadcast_replies <= BROADCAST_REPLIES)
		reply_send(set, line, &answer, &text);
	bytes_clear(&answer.data);
}

void frames_receive(const struct bytes *line, nanoseconds now)
{
	struct request request = { 0 };
	unsigned int replies = 0;
	int id = parse(line, &request);

	if (id < 0 || id > MAX_SET_ID || chaos_strikes())
		return;
	if (id) {
		if (sets[id])
			serve(sets[id], line, &request, now, NULL);
		return;
	}
	for (id = 1; id <= MAX_SET_ID; id++)
		if (sets[id])
			serve(sets[id], line, &request, now, &replies);
}
