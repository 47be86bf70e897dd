// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/rooms/check.h"

#include <sys/stat.h>

#include "base/message.h"
#include "conf/password.h"
#include "lgdisplayd/config/rooms.h"
#include "sets/select.h"

struct sets sets_of_room(const char *selection, const struct sets *known)
{
	struct strings terms __free(strings) = strings_split(selection, ", ");
	struct strings names __free(strings) = {};
	struct sets all = {};

	for_each_string(term, &terms) {
		struct sets chosen __free(sets) = {};

		free(select_sets(known, term, &chosen));
		for_each_of(set, &chosen) {
			if (!set->id || strings_have(&names, set->name))
				continue;
			strings_add(&names, set->name);
			sets_add(&all, copy_set(set));
		}
	}
	return all;
}

char *find_shared_id(const struct sets *sets)
{
	for_each_of(set, sets) {
		for (const struct set *other = sets->items; other < set; other++) {
			if (other->id == set->id)
				return text_of(
					"%s and %s both have the Set ID %u: give each a section with its own port",
					other->name, set->name, set->id);
		}
	}
	return NULL;
}

char *password_of_room(const struct room *room, char **password)
{
	const char *file = room->section.settings[KEY_PASSWORD_FILE].text;

	*password = NULL;
	return file ? read_password(file, password) : NULL;
}

static char *check_room(const struct room *room, const char *file, const struct sets *known)
{
	const struct setting *settings = room->section.settings;
	struct sets sets __free(sets) = sets_of_room(sets_of(&room->section), known);
	char *password __free(memory) = NULL;
	char *fault __free(memory) = password_of_room(room, &password);

	if (fault)
		return text_of("%s:%d: %s", file, settings[KEY_PASSWORD_FILE].line, fault);
	fault = room->protocol == ROOM_FRAMES ? find_shared_id(&sets) : NULL;
	return fault ? text_of("%s:%d: %s", file, settings[KEY_SETS].line, fault) : NULL;
}

char *check_rooms(const struct server_config *config, const char *file, const struct sets *known)
{
	char *fault = NULL;

	for_each_room(room, config)
		fault = fault ?: check_room(room, file, known);
	return fault;
}

static void add_warnings(struct strings *warnings, const struct room *room,
			 const struct sets *known)
{
	const char *password_file = room->section.settings[KEY_PASSWORD_FILE].text;
	char *heading __free(memory) = room_heading(room);
	struct sets chosen __free(sets) = {};
	char *fault __free(memory) = select_sets(known, sets_of(&room->section), &chosen);
	struct stat status;

	if (fault)
		strings_take(warnings, text_of("%s: %s", heading, fault));
	for_each_of(set, &chosen) {
		if (!set->id)
			strings_take(
				warnings,
				text_of("%s: the broadcast set %s is left out: name the sets themselves",
					heading, set->name));
	}
	if (password_file && !stat(password_file, &status) && (status.st_mode & S_IROTH))
		strings_take(
			warnings,
			text_of("%s: every user can read %s: give it the group lgdisplay and the mode 640",
				heading, password_file));
}

struct strings room_warnings(const struct server_config *config, const struct sets *known)
{
	struct strings warnings = {};

	for_each_room(room, config)
		add_warnings(&warnings, room, known);
	return warnings;
}
