// SPDX-License-Identifier: GPL-2.0-only
#include "port/inputs.h"

#include "base/message.h"
#include "base/text.h"
#include "protocol/value.h"

/* With all its labels, a list must fit on a line of a file. */
#define LIST_BYTES_MAX 1000

/* What a read gives once @typed has been written; to be freed. NULL if the profile lacks it. */
static char *name_in(const struct lg_profile *profile, const char *typed)
{
	const struct lg_command *input = profile ? lg_profile_command(profile, "input") : NULL;
	char name[LG_REPLY_TEXT_SIZE];
	struct lg_value value;

	if (!input || lg_value_parse(input, profile->family, typed, strlen(typed), &value) ||
	    value.kind != LG_VALUE_ABSOLUTE)
		return NULL;
	lg_value_format(input, profile->family, value.message.data[0], name, sizeof(name));
	return copy_of(name);
}

/* A code stays a code, since its name depends on the profile. */
static char *name_in_any_profile(const char *typed)
{
	char *name = NULL;

	for (size_t i = 0; i < lg_profile_count && !name; i++)
		name = name_in(&lg_profiles[i], typed);
	if (!name || strncasecmp(typed, "0x", 2) != 0)
		return name;
	free(name);
	return lower(copy_of(typed));
}

static bool is_in_use(const struct inputs *inputs, const char *text)
{
	for (size_t i = 0; i < inputs->names.count; i++) {
		if (!strcasecmp(inputs->names.items[i], text))
			return true;
	}
	return input_with_label(inputs, text);
}

/* No name or label may stand for two inputs. */
static bool add_input(struct inputs *inputs, const char *typed_name, const char *typed_label)
{
	const struct key_rule rule = { .max = LABEL_LENGTH_MAX };
	char *name __free(memory) = name_in_any_profile(typed_name);
	char *label __free(memory) =
		*typed_label ? spell_free_text(&rule, typed_label) : copy_of("");

	if (!name || !label || is_in_use(inputs, name) || is_in_use(inputs, label))
		return false;
	strings_add(&inputs->names, name);
	strings_add(&inputs->labels, label);
	return true;
}

/* "hdmi1:PS5", "HDMI 1 = PS5", "HDMI 1", or several without labels, as in "hdmi1 hdmi2". */
static bool add_item(struct inputs *inputs, char *item)
{
	char *names = trim(strsep(&item, ":=")), *label = item;
	char *whole __free(memory) = name_in_any_profile(names);
	struct strings words __free(strings) = strings_split(names, " \t");
	bool valid = true;

	/* Quotes come off until none are left, so that the result is read back the same. */
	for (char *before = NULL; label != before; label = unquote(label))
		before = label;
	if (label || whole)
		return add_input(inputs, names, label ?: "");
	for_each_string(word, &words)
		valid &= add_input(inputs, word, "");
	return valid;
}

SPELLER(spell_inputs)
{
	char *plain __free(memory) = plain_text(text), *list = NULL;
	struct strings items __free(strings) = strings_split(plain, ",;");
	struct inputs inputs __free(inputs) = {};

	for_each_string(item, &items) {
		if (!add_item(&inputs, item))
			return NULL;
	}
	for (size_t i = 0; i < inputs.names.count; i++)
		text_add(&list, "%s%s%s%s", i ? ", " : "", inputs.names.items[i],
			 *inputs.labels.items[i] ? ":" : "", inputs.labels.items[i]);
	if (list && strlen(list) <= LIST_BYTES_MAX && quote_for(list))
		return list;
	free(list);
	return NULL;
}

struct inputs inputs_of(const char *list, const struct lg_profile *profile, struct strings *lacking)
{
	struct strings items __free(strings) = strings_split(list ?: "", ",");
	struct inputs inputs = {};

	for_each_string(item, &items) {
		char *label = item, *typed = trim(strsep(&label, ":"));
		char *name __free(memory) = name_in(profile, typed);

		if (!name && lacking)
			strings_add(lacking, typed);
		if (!name || strings_have(&inputs.names, name))
			continue;
		strings_add(&inputs.names, name);
		strings_add(&inputs.labels, label ?: "");
	}
	return inputs;
}

const char *input_with_label(const struct inputs *inputs, const char *label)
{
	for (size_t i = 0; *label && i < inputs->labels.count; i++) {
		if (!strcasecmp(inputs->labels.items[i], label))
			return inputs->names.items[i];
	}
	return NULL;
}

const char *label_of_input(const struct inputs *inputs, const char *name)
{
	for (size_t i = 0; i < inputs->names.count; i++) {
		if (!strcmp(inputs->names.items[i], name) && *inputs->labels.items[i])
			return inputs->labels.items[i];
	}
	return NULL;
}

struct inputs inputs_copy(const struct inputs *inputs)
{
	return (struct inputs){ strings_copy(&inputs->names), strings_copy(&inputs->labels) };
}

void inputs_free(struct inputs *inputs)
{
	strings_free(&inputs->names);
	strings_free(&inputs->labels);
}
