// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/lists.h"
#include "base/text.h"
#include "capture.h"

#define FIRST_WORD "lgdisplay-capture"
#define VERSION "1"
#define MAX_LINE 1000

struct parser {
	struct capture *capture;
	unsigned int id; /* of the set whose lines these are */
	bool has_begun, has_ended;
};

/* Each takes what follows a line's first word, and returns NULL or what is wrong. */
typedef const char *line_taker(struct parser *parser, char *rest);

static char *next_word(char **rest)
{
	char *word = *rest + strspn(*rest, " \t"), *end = word + strcspn(word, " \t");

	*rest = end + strspn(end, " \t");
	*end = '\0';
	return word;
}

static const char *take_version(struct parser *parser, char *rest)
{
	if (parser->has_begun)
		return "a second capture begins here: keep each in a file of its own";
	parser->has_begun = true;
	return strcmp(rest, VERSION) ? "this lgsim reads only version " VERSION " of the format" :
				       NULL;
}

static const char *take_protocol(struct parser *parser, char *rest)
{
	static const char *const names[] = {
		[FRAMES] = "frames", [PLAIN_WORDS] = "words", [ENCRYPTED_WORDS] = "encrypted-words"
	};

	if (parser->capture->protocol)
		return "the protocol is given twice";
	for (enum protocol protocol = FRAMES; protocol < ARRAY_SIZE(names); protocol++) {
		if (!strcmp(rest, names[protocol]))
			parser->capture->protocol = protocol;
	}
	return parser->capture->protocol ? NULL :
					   "the protocol is frames, words or encrypted-words";
}

static const char *take_set(struct parser *parser, char *rest)
{
	struct capture *capture = parser->capture;
	bool is_words = capture->protocol != FRAMES, is_first = !parser->id;
	enum family family;

	if (!capture->protocol)
		return "a line such as 'protocol frames' must come before the first set";
	if (!parse_number(next_word(&rest), 1, MAX_SET_ID, &parser->id))
		return "a set is like 'set 1 tv', with an ID from 1 to " QUOTED(MAX_SET_ID);
	family = family_named(rest);
	if (!family)
		return "the family of a set is one of " FAMILY_NAMES;
	if (capture->sets[parser->id].family)
		return "this set is given twice";
	if (is_words && (!is_first || !(family & TV)))
		return "words reach one set, which is a tv or webos";
	capture->sets[parser->id].family = family;
	return NULL;
}

static bool is_read_of(const char *frame, unsigned int id)
{
	char start[16];
	size_t length = snprintf(start, sizeof(start), " %02X", id);

	if (!islower((unsigned char)frame[0]) || !islower((unsigned char)frame[1]) ||
	    strncasecmp(frame + 2, start, length) != 0)
		return false;
	for (frame += 2 + length; *frame == ' ' && hex_value(frame + 1, 2) >= 0; frame += 3) {
		if (!frame[3])
			return hex_value(frame + 1, 2) == READ_DATA;
	}
	return false;
}

static const char *take_request(struct parser *parser, char *rest)
{
	struct recording *recording = &parser->capture->sets[parser->id];
	struct exchange exchange = { 0 };

	if (!parser->id)
		return "a line such as 'set 1 tv' must come before the first request";
	if (parser->capture->protocol == FRAMES && !is_read_of(rest, parser->id))
		return "a request is a read with its set's ID in hex, such as '> ka 01 FF'";
	bytes_add(&exchange.request, rest, strlen(rest));
	recording->exchanges = make_room(recording->exchanges, recording->count, sizeof(exchange));
	recording->exchanges[recording->count++] = exchange;
	return NULL;
}

static const char *take_reply(struct parser *parser, char *rest)
{
	struct recording *recording = &parser->capture->sets[parser->id];
	struct recorded_reply reply = { 0 };
	struct exchange *exchange;

	if (!recording->count)
		return "a reply must follow a request";
	if (!parse_number(next_word(&rest), 0, MAX_MS, &reply.delay_ms) || !*rest)
		return "a reply is its delay in milliseconds, up to an hour, and its text, such as "
		       "'< 21 a 01 OK01x'";
	if (!bytes_add_unescaped(&reply.text, rest)) {
		bytes_clear(&reply.text);
		return "bad escape: use \\r, \\n, \\t, \\\\ or \\xHH";
	}
	exchange = &recording->exchanges[recording->count - 1];
	exchange->replies = make_room(exchange->replies, exchange->reply_count, sizeof(reply));
	exchange->replies[exchange->reply_count++] = reply;
	return NULL;
}

static const char *take_end(struct parser *parser, char *rest)
{
	parser->has_ended = true;
	if (*rest)
		return "'end' stands alone on its line";
	return parser->id ? NULL : "the capture has no set";
}

static const char *take_line(struct parser *parser, char *line)
{
	static const struct {
		const char *word;
		line_taker *take;
	} kinds[] = {
		{ FIRST_WORD, take_version }, { "protocol", take_protocol }, { "set", take_set },
		{ ">", take_request },	      { "<", take_reply },	     { "end", take_end },
	};
	const char *word;

	if (!*line || *line == '#')
		return NULL;
	if (strlen(line) > MAX_LINE)
		return "the line is over " QUOTED(MAX_LINE) " characters";
	word = next_word(&line);
	if (!parser->has_begun && strcmp(word, FIRST_WORD) != 0)
		return "this is no capture, which begins with '" FIRST_WORD " " VERSION "'";
	if (parser->has_ended && strcmp(word, FIRST_WORD) != 0)
		return "only comments may follow 'end'";
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (!strcmp(word, kinds[i].word))
			return kinds[i].take(parser, line);
	}
	return "a line begins with protocol, set, >, <, end, or # for a comment";
}

char *capture_parse(struct capture *capture, const char *file, const char *bytes, size_t size)
{
	SCOPED struct bytes copy = { 0 };
	struct parser parser = { capture };
	const char *cause = NULL;
	unsigned int number = 0;
	char *rest;

	bytes_add(&copy, bytes, size);
	for (rest = after_byte_order_mark(copy.data); !cause && rest < copy.data + size;) {
		char *line = rest,
		     *end = memchr(rest, '\n', copy.data + size - rest) ?: copy.data + size;

		number++;
		rest = end + 1;
		*end = '\0';
		cause = line + strlen(line) < end ? "this is not text: save the file as UTF-8" :
						    take_line(&parser, trim(line));
	}
	if (!cause && !parser.has_ended)
		cause = parser.has_begun ? "the file is cut short: its last line must be 'end'" :
					   "the file is empty";
	return cause ? text_of("%s:%u: %s", file, number ?: 1, cause) : NULL;
}

char *capture_read(struct capture *capture, const char *file)
{
	char *bytes __free(memory) = must(malloc(MAX_CAPTURE_BYTES + 1));
	FILE *stream = fopen(file, "re");
	size_t size = stream ? fread(bytes, 1, MAX_CAPTURE_BYTES + 1, stream) : 0;
	int error = !stream || ferror(stream) ? errno : 0;

	if (stream)
		fclose(stream);
	if (error)
		return text_of("cannot read %s: %s", file, strerror(error));
	if (size > MAX_CAPTURE_BYTES)
		return text_of("%s is over %d MiB, and so is no capture", file,
			       MAX_CAPTURE_BYTES >> 20);
	return capture_parse(capture, file, bytes, size);
}

static void exchange_free(struct exchange *exchange)
{
	while (exchange->reply_count)
		bytes_clear(&exchange->replies[--exchange->reply_count].text);
	free(exchange->replies);
	bytes_clear(&exchange->request);
}

void capture_free(struct capture *capture)
{
	for (struct recording *set = capture->sets; set <= capture->sets + MAX_SET_ID; set++) {
		while (set->count)
			exchange_free(&set->exchanges[--set->count]);
		free(set->exchanges);
	}
	memset(capture, 0, sizeof(*capture));
}
