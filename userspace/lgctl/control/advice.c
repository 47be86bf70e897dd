// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/control/advice.h"

#include "base/message.h"
#include "base/text.h"
#include "protocol/profile.h"
#include "sets/files.h"

/* @value may be NULL, to ask only for the file. */
static bool any_profile_takes(const char *file, const char *value)
{
	for (size_t i = 0; i < lg_profile_count; i++) {
		struct set set = make_set("", "", lg_profiles[i].name, 1);

		if (value ? file_takes(&set, file, value) : file_access(&set, file) & CAN_WRITE)
			return true;
	}
	return false;
}

/* The file that a lone value is for, or NULL. */
static const char *file_of_value(const char *word)
{
	if (!made_of(word, DIGITS) && any_profile_takes("power", word))
		return "power";
	return any_profile_takes("input", word) ? "input" : NULL;
}

static void add_word(char **command, const char *word)
{
	text_add(command, made_of(word, NAME_CHARACTERS "@,=+.:%") ? " %s" : " '%s'", word);
}

char *meant_set_command(int count, char *const words[])
{
	struct strings sets __free(strings) = {}, writes __free(strings) = {};
	char *selection __free(memory) = NULL, *command;

	for (int i = 0; i < count; i++) {
		const char *word = words[i], *next = i + 1 < count ? words[i + 1] : "";

		if (!strcmp(next, "=") && i + 2 < count) {
			strings_take(&writes, text_of("%s=%s", word, words[i + 2]));
			i += 2;
		} else if (*next && (ends_with(word, "=") || *next == '=')) {
			strings_take(&writes, text_of("%s%s", word, words[++i]));
		} else if (strchr(word, '=')) {
			strings_add(&writes, word);
		} else if (*next && !strchr(next, '=') && any_profile_takes(word, NULL)) {
			strings_take(&writes, text_of("%s=%s", word, words[++i]));
		} else if (file_of_value(word)) {
			strings_take(&writes, text_of("%s=%s", file_of_value(word), word));
		} else if (writes.count && sets.count) {
			/* Such as the second half of a value that needed quotes. */
			text_add(&writes.items[writes.count - 1], " %s", word);
		} else {
			strings_add(&sets, word);
		}
	}
	if (!writes.count)
		return NULL;
	command = copy_of("lgctl set");
	selection = strings_join(&sets, ",");
	add_word(&command, sets.count ? selection : "SETS");
	for_each_string(write, &writes)
		add_word(&command, write);
	return command;
}
