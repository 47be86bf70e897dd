// SPDX-License-Identifier: GPL-2.0-only
#include "conf/format.h"

#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/nearest.h"
#include "base/text.h"
#include "base/utf8.h"

SPELLER(spell_number)
{
	unsigned int number;

	if (!parse_number(text, 0, rule->max, &number))
		return NULL;
	if (number < rule->min && (number || !(rule->flags & ZERO_IS_OFF)))
		return NULL;
	return text_of("%u", number);
}

SPELLER(spell_switch)
{
	char *given __free(memory) = lower(must(strdup(text)));
	bool on = is_one_of(given, LIST("on", "yes", "true", "1"));
	bool off = is_one_of(given, LIST("off", "no", "false", "0"));

	return on || off ? must(strdup(on ? "on" : "off")) : NULL;
}

SPELLER(spell_free_text)
{
	char *plain __free(memory) = replace_all(plain_text(text), '\t', ' ');

	text = trim(plain);
	if (!*text || !is_plain_utf8(text) || count_characters(text) > rule->max ||
	    !quote_for(text))
		return NULL;
	return copy_of(text);
}

size_t find_key(const struct format *format, const char *name)
{
	char *plain __free(memory) = replace_all(lower(must(strdup(name))), '-', '_');
	size_t key = 0;

	while (key < format->key_count &&
	       !is_one_of(plain, LIST(format->keys[key].name, format->keys[key].alias)))
		key++;
	return key;
}

static bool has_flag(const struct key_rule *rule, unsigned int flags)
{
	return !flags || (rule->flags & flags);
}

char *put_setting(const struct format *format, struct setting *settings, size_t key,
		  const char *text, int line)
{
	const struct key_rule *rule = &format->keys[key];
	char *value = rule->spell(rule, text);

	if (!value && format->quotes_no_value)
		return text_of("%s takes %s", rule->name, rule->expected);
	if (!value && (rule->flags & NEVER_QUOTED))
		return text_of("bad %s: use %s", rule->name, rule->expected);
	if (!value)
		return text_of("bad %s '%.60s': use %s", rule->name, text, rule->expected);
	free(settings[key].text);
	settings[key] = (struct setting){ value, line };
	return NULL;
}

char *unknown_key(const struct reader *reader, const char *name)
{
	const struct format *format = reader->format;
	struct strings names __free(strings) = {};
	char *fault, *list __free(memory) = NULL;

	if (format->secret && !strcasecmp(name, format->secret))
		return copy_of(format->secret_key_advice);
	for (size_t key = 0; key < format->key_count; key++) {
		if (has_flag(&format->keys[key], reader->heading->flag))
			strings_add(&names, format->keys[key].name);
	}
	list = strings_join(&names, " ");
	fault = text_of("unknown key '%.60s': %s takes %s", name,
			format->heading_count > 1 ? "this section" : reader->heading->form, list);
	return add_suggestion(&fault, nearest_word(name, &names));
}

/* Adds the headings to @fault, as "[port] or [set ID]". Given a @key, only those that take it. */
static char *with_headings(char *fault, const struct format *format, const struct key_rule *key)
{
	const char *separator = "";

	for (size_t i = 0; i < format->heading_count; i++) {
		if (key && !has_flag(key, format->headings[i].flag))
			continue;
		text_add(&fault, "%s%s", separator, format->headings[i].form);
		separator = " or ";
	}
	return fault;
}

static char *take_heading(struct reader *reader, char *name)
{
	const struct format *format = reader->format;

	reader->heading = NULL;
	for (size_t i = 0; i < format->heading_count; i++) {
		const struct heading *heading = &format->headings[i];
		size_t length = strlen(heading->name);
		char *fault;

		if (!starts_with(name, heading->name) || (name[length] && !heading->has_argument))
			continue;
		if (heading->argument_is_word && !strchr(" \t", name[length]))
			continue;
		fault = heading->begin ? heading->begin(reader, unquote(name + length)) : NULL;
		reader->heading = fault ? NULL : heading;
		return fault;
	}
	return with_headings(text_of("unknown section [%.60s]: use ", name), format, NULL);
}

static char *take_key(struct reader *reader, const char *name, const char *text)
{
	const struct heading *heading = reader->heading;
	const struct format *format = reader->format;
	size_t key = find_key(format, name);
	const struct key_rule *rule = &format->keys[key];
	char *fault;

	if (!heading)
		return with_headings(copy_of("a key needs a heading above it: add "), format, NULL);
	if (key == format->key_count || (heading->has_own_keys && !has_flag(rule, heading->flag)))
		return heading->put_other ? heading->put_other(reader, name, text) :
					    unknown_key(reader, name);
	if (!has_flag(rule, heading->flag)) {
		fault = with_headings(text_of("%s belongs under ", rule->name), format, rule);
		return text_add(&fault, ": move it there");
	}
	if (reader->settings[key].line)
		return text_of("%s was already given on line %d: keep one of them", rule->name,
			       reader->settings[key].line);
	return heading->put ? heading->put(reader, key, text) :
			      put_setting(format, reader->settings, key, text, reader->line);
}

static char *take_line(const struct lexer *line, void *context)
{
	struct reader *reader = context;
	char *fault;

	reader->line = line->number;
	if (line->kind == HEADING_LINE)
		fault = take_heading(reader, line->name);
	else if (line->kind == KEY_LINE)
		fault = take_key(reader, line->name, line->value);
	else
		fault = copy_of(line->fault);
	reader->has_failed |= !!fault;
	return fault;
}

char *read_settings(struct reader *reader, const char *file, const char *bytes, size_t size)
{
	return take_lines(file, bytes, size, &reader->format->syntax, take_line, reader);
}

void print_setting(const struct format *format, size_t key, const char *text, FILE *out)
{
	const char *const *text_keys = format->syntax.text_keys;
	const char *quote = strpbrk(text, format->needs_quotes) ? "\"" : "";

	if (text_keys && is_one_of(format->keys[key].name, text_keys))
		quote = quote_for(text);
	fprintf(out, "%s = %s%s%s", format->keys[key].name, quote, text, quote);
}

void print_settings(const struct format *format, const struct setting *settings, unsigned int flags,
		    FILE *out)
{
	for (size_t key = 0; key < format->key_count; key++) {
		if (!settings[key].text || !has_flag(&format->keys[key], flags))
			continue;
		print_setting(format, key, settings[key].text, out);
		fputc('\n', out);
	}
}

void free_settings(const struct format *format, struct setting *settings)
{
	for (size_t key = 0; key < format->key_count; key++) {
		free(settings[key].text);
		settings[key] = (struct setting){};
	}
}
