// SPDX-License-Identifier: GPL-2.0-only
#include "sets/typed.h"

#include <time.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/text.h"
#include "protocol/commands.h"
#include "sets/files.h"

/* A percentage is taken only where the two mean the same. */
static char *spell_number_value(const struct lg_command *command, const char *typed)
{
	size_t sign = *typed == '+' || *typed == '-', length = sign + strspn(typed + sign, DIGITS);
	const char *rest = typed + length;

	if (*rest == '.')
		rest += 1 + strspn(rest + 1, "0");
	rest += strspn(rest, " ");
	if (command->type == LG_TYPE_LEVEL && command->max == 100)
		rest += *rest == '%';
	if (command->type == LG_TYPE_KELVIN)
		rest += *rest == 'K' || *rest == 'k';
	return length > sign && !*rest ? must(strndup(typed, length)) : NULL;
}

static char *present_moment(const struct lg_command *command)
{
	time_t now = time(NULL);
	struct tm local;
	char text[32];

	localtime_r(&now, &local);
	strftime(text, sizeof(text), command->type == LG_TYPE_DATE ? "%F" : "%T", &local);
	return copy_of(text);
}

static char *spell_date(const struct lg_command *command, const char *typed)
{
	return strcasecmp(typed, "today") != 0 && strcasecmp(typed, "now") != 0 ?
		       NULL :
		       present_moment(command);
}

static char *spell_time(const struct lg_command *command, const char *typed)
{
	const char *colon = strchr(typed, ':');

	if (!strcasecmp(typed, "now"))
		return present_moment(command);
	if (!colon || !made_of(typed, DIGITS ":"))
		return NULL;
	return text_of("%s%s%s", colon == typed + 1 ? "0" : "", typed,
		       strchr(colon + 1, ':') ? "" : ":00");
}

static char *spell_list(const char *typed)
{
	struct strings files __free(strings) = strings_split(typed, " \t,");

	return replace_all(lower(strings_join(&files, " ")), '-', '_');
}

char *spell_value(const struct set *set, const char *file, const char *typed)
{
	static char *(*const spellers[LG_TYPES])(const struct lg_command *, const char *) = {
		[LG_TYPE_LEVEL] = spell_number_value,
		[LG_TYPE_KELVIN] = spell_number_value,
		[LG_TYPE_DATE] = spell_date,
		[LG_TYPE_TIME] = spell_time,
	};
	const struct lg_command *command = file_command(set, file);

	if (!strcmp(file, "watch"))
		return spell_list(typed);
	if (file_takes_input(file))
		return copy_of(input_with_label(&set->inputs, typed) ?: typed);
	if (command && spellers[command->type])
		return spellers[command->type](command, typed) ?: copy_of(typed);
	return copy_of(typed);
}

/* What other makers call things. */
static const struct {
	const char *typed, *meant;
} synonyms[] = {
	{ "source", "input" },	    { "hours", "elapsed_hours" }, { "version", "firmware_version" },
	{ "blank", "screen_mute" }, { "saturation", "color" },	  { "hue", "tint" },
	{ "button", "key" },	    { "displayport", "dp" },	  { "vga", "rgb" },
	{ "standby", "off" },	    { "antenna", "dtv" },	  { "enter", "ok" },
};

static const char *nearest_or_synonym(const char *typed, const struct strings *words)
{
	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++) {
		if (!strcasecmp(typed, synonyms[i].typed) && strings_have(words, synonyms[i].meant))
			return synonyms[i].meant;
	}
	return nearest_word(typed, words);
}

char *suggest_file(char **cause, const struct set *set, const char *typed)
{
	struct strings files __free(strings) = files_with_access(set, CAN_READ | CAN_WRITE);

	/* A file of another profile is no slip. */
	for (size_t i = 0; i < lg_command_count; i++) {
		if (!strcmp(lg_commands[i].name, typed))
			return *cause;
	}
	return add_suggestion(cause, nearest_or_synonym(typed, &files));
}

char *suggest_value(char **cause, const struct set *set, const char *file, const char *typed)
{
	struct strings values __free(strings) = file_choices(set, file);

	for_each_string(label, &set->inputs.labels) {
		if (*label && file_takes_input(file))
			strings_add(&values, label);
	}
	return add_suggestion(cause, nearest_or_synonym(typed, &values));
}
