// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/hours/tokens.h"

#include <ctype.h>
#include <string.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/text.h"

#define LONGEST_QUOTE 40
#define ANY_HOURS "Mo-Fr 08:00-19:00; Sa 10:00-16:00"
#define NO_SUN "is not supported, since the place is not known", "18:00-24:00"

/* A word may be cut short, down to its @shortest start. */
static const struct word {
	const char *name;
	size_t shortest;
	int kind, number;
} words[] = {
	{ "monday", 2, TOKEN_WEEKDAY, 0 },
	{ "tuesday", 2, TOKEN_WEEKDAY, 1 },
	{ "wednesday", 2, TOKEN_WEEKDAY, 2 },
	{ "thursday", 2, TOKEN_WEEKDAY, 3 },
	{ "friday", 2, TOKEN_WEEKDAY, 4 },
	{ "saturday", 2, TOKEN_WEEKDAY, 5 },
	{ "sunday", 2, TOKEN_WEEKDAY, 6 },
	{ "january", 3, TOKEN_MONTH, 1 },
	{ "february", 3, TOKEN_MONTH, 2 },
	{ "march", 3, TOKEN_MONTH, 3 },
	{ "april", 3, TOKEN_MONTH, 4 },
	{ "may", 3, TOKEN_MONTH, 5 },
	{ "june", 3, TOKEN_MONTH, 6 },
	{ "july", 3, TOKEN_MONTH, 7 },
	{ "august", 3, TOKEN_MONTH, 8 },
	{ "september", 3, TOKEN_MONTH, 9 },
	{ "october", 3, TOKEN_MONTH, 10 },
	{ "november", 3, TOKEN_MONTH, 11 },
	{ "december", 3, TOKEN_MONTH, 12 },
	{ "easter", 6, TOKEN_EASTER },
	{ "week", 4, TOKEN_WEEK },
	{ "days", 3, TOKEN_DAYS },
	{ "ph", 2, TOKEN_HOLIDAY },
	{ "open", 4, TOKEN_STATE, 1 },
	{ "off", 3, TOKEN_STATE, 0 },
	{ "closed", 6, TOKEN_STATE, 0 },
	{ "to", 2, '-' },
};

/* What the specification has and we have not. */
static const struct refusal {
	const char *name, *problem, *example;
} refusals[] = {
	{ "sunrise", NO_SUN },
	{ "sunset", NO_SUN },
	{ "dawn", NO_SUN },
	{ "dusk", NO_SUN },
	{ "unknown", "is not supported, since a display is either on or off", "Su off" },
	{ "sh", "(school holidays) is not supported; give the dates", "Jul 15-Aug 31 off" },
};

/* A hyphen, an en dash, an em dash and a minus sign. */
static const char *const dashes[] = { "\u2010", "\u2011", "\u2013", "\u2014", "\u2212" };

char *token_fault(const struct token *token, const char *problem, const char *example)
{
	return text_of("'%.*s' %s: write it as in '%s'",
		       token->length < LONGEST_QUOTE ? token->length : LONGEST_QUOTE, token->text,
		       problem, example);
}

static int word_length(const char *text)
{
	int length = 0;

	while (isalpha((unsigned char)text[length]))
		length++;
	return length;
}

static char *unknown_word(const struct token *token)
{
	char *typed __free(memory) = must(strndup(token->text, token->length));
	char *fault = token_fault(token, "is no day, month or time", ANY_HOURS);
	struct strings names __free(strings) = {};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		strings_add(&names, words[i].name);
	return add_suggestion(&fault, nearest_word(typed, &names));
}

static char *take_word(struct token *token)
{
	size_t length = token->length = word_length(token->text);

	for (const struct word *word = words; word < words + ARRAY_SIZE(words); word++) {
		if (length < word->shortest || strncasecmp(token->text, word->name, length) != 0)
			continue;
		token->kind = word->kind;
		token->number = word->number;
		token->length += token->text[length] == '.';
		return NULL;
	}
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		if (length == strlen(refusals[i].name) &&
		    !strncasecmp(token->text, refusals[i].name, length))
			return token_fault(token, refusals[i].problem, refusals[i].example);
	}
	/* The message has all of a word that has accented letters. */
	token->length = strcspn(token->text, " \t,;:-");
	return unknown_word(token);
}

/* In a @shape, 9 is any digit. No further digit may follow. */
static bool has_shape(const char *text, const char *shape)
{
	for (; *shape; shape++, text++) {
		if (*shape == '9' ? !isdigit((unsigned char)*text) : *text != *shape)
			return false;
	}
	return !isdigit((unsigned char)*text);
}

/* Such as 03/04/2027 or 3.4.27, which countries read in different ways. */
static bool is_local_date(const char *text)
{
	const char *second = text + strspn(text, DIGITS), *third;

	if (!*second || !strchr("/.", *second))
		return false;
	third = second + 1 + strspn(second + 1, DIGITS);
	return third > second + 1 && *third == *second && isdigit((unsigned char)third[1]);
}

/* Takes "am" or "pm" into the token. Returns the hours that it adds, or -1 if there is none. */
static int take_half_of_day(struct token *token)
{
	static const char *const marks[] = { "am", "pm", "a.m.", "p.m." };
	const char *at = token->text + token->length;

	at += strspn(at, " ");
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		size_t length = strlen(marks[i]);

		if (!strncasecmp(at, marks[i], length) && !word_length(at + length)) {
			token->length = at + length - token->text;
			return i % 2 * 12;
		}
	}
	return -1;
}

/* The token has one or two digits so far. It stays a number if nothing makes it a time. */
static char *take_time(struct token *token)
{
	const char *rest = token->text + token->length;
	bool has_minutes = has_shape(rest, ":99") || has_shape(rest, ".99");
	int hour = token->number, minute = has_minutes ? atoi(rest + 1) : 0, half;

	token->length += has_minutes ? 3 : 0;
	half = take_half_of_day(token);
	if (!has_minutes && half < 0)
		return NULL;
	if (minute > 59 || hour * 60 + minute > 48 * 60 || (half >= 0 && (!hour || hour > 12)))
		return token_fault(token, "is no time of day", "08:00-17:30");
	token->kind = TOKEN_TIME;
	token->number = (half < 0 ? hour : hour % 12 + half) * 60 + minute;
	return NULL;
}

static char *take_number(struct token *token)
{
	const char *text = token->text;

	token->length = strspn(text, DIGITS);
	if (is_local_date(text)) {
		token->length = strspn(text, DIGITS "/.");
		return token_fault(token, "could be read in two ways", "2027-03-26");
	}
	if (token->length > 4)
		return token_fault(token, "is too long a number", ANY_HOURS);
	token->kind = TOKEN_NUMBER;
	token->number = atoi(text);
	if (has_shape(text, "24/7")) {
		*token = (struct token){ TOKEN_ALWAYS, 0, text, 4 };
	} else if (has_shape(text, "9999-99-99")) {
		*token = (struct token){ TOKEN_ISO_DATE,
					 atoi(text) * 10000 + atoi(text + 5) * 100 + atoi(text + 8),
					 text, 10 };
	} else if (token->length == 4 && token->number >= 1900) {
		token->kind = TOKEN_YEAR;
	}
	return token->length <= 2 ? take_time(token) : NULL;
}

static char *take_sign(struct token *token)
{
	const char *text = token->text;

	for (size_t i = 0; i < ARRAY_SIZE(dashes); i++) {
		if (starts_with(text, dashes[i])) {
			*token = (struct token){ '-', 0, text, strlen(dashes[i]) };
			return NULL;
		}
	}
	if (*text == '"' && strchr(text + 1, '"')) {
		*token = (struct token){ TOKEN_COMMENT, 0, text, strchr(text + 1, '"') + 1 - text };
		return NULL;
	}
	if (strchr(",;:-+/[]()", *text)) {
		*token = (struct token){ *text, 0, text, 1 };
		return NULL;
	}
	token->length = strcspn(text, " \t");
	if (starts_with(text, "||"))
		return token_fault(token, "(a fallback rule) is not supported", ANY_HOURS);
	if (*text == '"')
		return token_fault(token, "has no closing quote", "Su off \"day of rest\"");
	return token_fault(token, "is no day, month or time", ANY_HOURS);
}

char *split_tokens(const char *text, struct token **tokens)
{
	struct token *token = *tokens = must(calloc(strlen(text) + LOOKAHEAD, sizeof(*token)));
	char *fault = NULL;

	for (text += strspn(text, " \t"); *text && !fault; token++) {
		token->text = text;
		fault = isdigit((unsigned char)*text) ? take_number(token) :
			word_length(text)	      ? take_word(token) :
							take_sign(token);
		text += token->length;
		text += strspn(text, " \t");
	}
	return fault;
}
