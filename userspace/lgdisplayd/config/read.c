// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/config/read.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"
#include "lgdisplayd/config/complete.h"
#include "lgdisplayd/config/rooms.h"
#include "lgdisplayd/config/scene_rules.h"
#include "lgdisplayd/hours/parse.h"
#include "lgdisplayd/net/allow.h"
#include "sets/select.h"

#define LONGEST_NAME 40
#define LONGEST_STAGGER_MS 600000
#define MOST_SECTIONS 1000

enum {
	IN_SCENE = FIRST_OWN_FLAG,
	IN_SCHEDULE = FIRST_OWN_FLAG << 1,
	IN_WALL = FIRST_OWN_FLAG << 2,
	IN_HISTORY = FIRST_OWN_FLAG << 3,
	IN_WEB = FIRST_OWN_FLAG << 4,
	IN_PJLINK = FIRST_OWN_FLAG << 5,
	IN_FRAMES = FIRST_OWN_FLAG << 6,
	IN_ROOMS = IN_PJLINK | IN_FRAMES,
};

#define last_of(array) (&(array)->items[(array)->count - 1])

static SPELLER(spell_sets)
{
	return spell_selection(text);
}

static SPELLER(spell_as_given)
{
	return copy_of(text);
}

static SPELLER(spell_name)
{
	return made_of(text, NAME_CHARACTERS) ? lower(copy_of(text)) : NULL;
}

static SPELLER(spell_stagger)
{
	unsigned int ms;

	return parse_seconds(text, &ms) && ms <= rule->max ? text_of("%g", ms / 1000.0) : NULL;
}

static SPELLER(spell_layout)
{
	struct layout layout = {};

	return parse_layout(text, &layout) && layout.columns ? copy_of(layout.text) : NULL;
}

/* The default port differs between sections, so it is left to each. */
static SPELLER(spell_listen)
{
	union endpoint endpoint;

	return parse_endpoint(text, 1, &endpoint) ? lower(copy_of(text)) : NULL;
}

/* The daemon leaves its working directory, so a relative path would mean two things. */
static SPELLER(spell_whole_path)
{
	return *text == '/' && is_plain_utf8(text) && !strchr(text, '"') ? copy_of(text) : NULL;
}

static const struct key_rule keys[CONFIG_KEYS] = {
	[KEY_SETS] = { "sets", NO_OPTION | IN_SCHEDULE | IN_WALL | IN_ROOMS, spell_sets,
		       "names, patterns, @GROUP or all, as in 'sets = @wall, menu*'",
		       .alias = "set" },
	[KEY_HOLIDAYS] = { "holidays", NO_OPTION | IN_SCHEDULE, spell_as_given,
			   .alias = "holiday" },
	[KEY_OTHERWISE] = { "otherwise", NO_OPTION | IN_SCHEDULE, spell_name,
			    "a scene's name or none, as in 'otherwise = off'" },
	[KEY_STRICT] = { "strict", NO_OPTION | IN_SCHEDULE, spell_switch, "on or off" },
	[KEY_STAGGER] = { "stagger", NO_OPTION | IN_SCHEDULE, spell_stagger,
			  "seconds up to 600, such as 2 or 0.5", 0, LONGEST_STAGGER_MS },
	[KEY_LAYOUT] = { "layout", NO_OPTION | IN_WALL, spell_layout, "COLUMNSxROWS, such as 3x2" },
	[KEY_KEEP_DAYS] = { "keep_days", NO_OPTION | IN_HISTORY, spell_number,
			    "1 to 36500 days, such as 400", 1, 36500 },
	[KEY_LISTEN] = { "listen", NO_OPTION | IN_WEB | IN_ROOMS, spell_listen,
			 "an IP address of this machine such as 192.0.2.5, perhaps with :PORT behind it; the address 0.0.0.0 or [::] stands for all of them" },
	[KEY_CERT_FILE] = { "cert_file", NO_OPTION | IN_WEB, spell_whole_path,
			    "the whole path of a certificate in PEM form, such as /etc/lgdisplay/web.crt" },
	[KEY_KEY_FILE] = { "key_file", NO_OPTION | IN_WEB, spell_whole_path,
			   "the whole path of a private key in PEM form, such as /etc/lgdisplay/web.key" },
	[KEY_BEHIND_PROXY] = { "behind_proxy", NO_OPTION | IN_WEB, spell_switch, "on or off" },
	[KEY_ALLOW] = { "allow", NO_OPTION | IN_ROOMS, spell_networks,
			"IP addresses or networks, as in 'allow = 192.0.2.20, 198.51.100.0/24'" },
	[KEY_PASSWORD_FILE] = { "password_file", NO_OPTION | NEVER_QUOTED | IN_PJLINK,
				spell_whole_path,
				"the whole path of a file that holds the password, such as /etc/lgdisplay/pjlink.password" },
	[KEY_NOTIFY] = { "notify", NO_OPTION | IN_PJLINK, spell_listen,
			 "the IP address of one controller, as in 192.0.2.20 or 192.0.2.20:4352" },
};

/* @earlier is the array of the sections of this kind, whose items begin with their section. */
static char *check_name(const char *name, const void *earlier, size_t count, size_t item_size)
{
	if (!made_of(name, NAME_CHARACTERS) || strlen(name) > LONGEST_NAME)
		return text_of(
			"bad name '%.60s': use up to %d letters, digits, - and _, as in [scene open]",
			name, LONGEST_NAME);
	if (count == MOST_SECTIONS)
		return copy_of("there are over " QUOTED(MOST_SECTIONS) " sections of this kind");
	for (size_t i = 0; i < count; i++) {
		const struct named_section *other = earlier + i * item_size;

		if (!strcmp(other->name, name) && other->line)
			return text_of(
				"the name '%s' was already given on line %d: give each section its own",
				name, other->line);
		if (!strcmp(other->name, name))
			return text_of(
				"the scene '%s' is built in: choose another name, as in [scene open]",
				name);
	}
	return NULL;
}

#define begin_section(reader, array, given)                                                        \
	({                                                                                         \
		char *fault_ = check_name(given, (array)->items, (array)->count,                   \
					  sizeof((array)->items[0]));                              \
		if (!fault_)                                                                       \
			(reader)->settings = append(array, { { copy_of(given), (reader)->line } }) \
						     ->section.settings;                           \
		fault_;                                                                            \
	})

static char *begin_scene(struct reader *reader, const char *name)
{
	struct server_config *config = reader->context;

	if (!strcmp(name, "none") ||
	    (find_key(&server_config_format, name) < CONFIG_KEYS &&
	     keys[find_key(&server_config_format, name)].flags & IN_SCHEDULE))
		return text_of(
			"'%s' has a meaning in a schedule: choose another name, as in [scene open]",
			name);
	return begin_section(reader, &config->scenes, name);
}

static char *begin_schedule(struct reader *reader, const char *name)
{
	return begin_section(reader, &((struct server_config *)reader->context)->schedules,
			     *name ? name : "schedule");
}

static char *begin_wall(struct reader *reader, const char *name)
{
	return begin_section(reader, &((struct server_config *)reader->context)->walls,
			     *name ? name : "wall");
}

static char *begin_room(struct reader *reader, enum room_protocol protocol, const char *name)
{
	return begin_section(reader, &((struct server_config *)reader->context)->rooms[protocol],
			     *name ? name : room_protocol_names[protocol]);
}

static char *begin_pjlink(struct reader *reader, const char *name)
{
	return begin_room(reader, ROOM_PJLINK, name);
}

static char *begin_frames(struct reader *reader, const char *name)
{
	return begin_room(reader, ROOM_FRAMES, name);
}

static char *begin_history(struct reader *reader, const char *argument UNUSED)
{
	reader->settings = ((struct server_config *)reader->context)->history.settings;
	return NULL;
}

static char *begin_web(struct reader *reader, const char *argument UNUSED)
{
	struct named_section *section = &((struct server_config *)reader->context)->web.section;

	section->line = section->line ?: reader->line;
	reader->settings = section->settings;
	return NULL;
}

static char *put_scene_line(struct reader *reader, const char *name, const char *text)
{
	struct named_scene *named = last_of(&((struct server_config *)reader->context)->scenes);
	struct strings *files = &named->scene.files;

	if (strchr(text, ';') && (!file_takes_input(name) || strstr(text, " ;")))
		return copy_of(
			"a ; starts a comment only at the start of a line: use # behind a value");
	if (files->count == SCENE_LINES_MAX)
		return copy_of("a scene holds at most " QUOTED(SCENE_LINES_MAX) " settings");
	if (!scene_add(&named->scene, name, text))
		return text_of("'%.60s' is no setting: write it as in 'input = hdmi1'", name);
	append(&named->lines, reader->line);
	/* This check is slow, since it tries each profile. */
	return reader->has_failed ? NULL : check_scene_line(*last_of(files), text);
}

/* The scene is looked up at the end, since it may come later in the file. */
static char *put_layer(struct reader *reader, const char *name, const char *text)
{
	struct server_config *config = reader->context;
	struct schedule *schedule = last_of(&config->schedules);
	struct layer *layer;
	char *fault;

	if (!made_of(name, NAME_CHARACTERS))
		return text_of(
			"'%.60s' is no scene: write a scene and its hours, as in 'on = Mo-Fr 08:00-19:00'",
			name);
	if (schedule->layers.count == MOST_LAYERS)
		return copy_of("a schedule holds at most " QUOTED(MOST_LAYERS) " lines of hours");
	layer = append(&schedule->layers, { lower(copy_of(name)), copy_of(text), reader->line });
	fault = hours_parse(&layer->hours, text);
	return fault && !find_scene(config, name) ?
		       explain_stray_key(&server_config_format, name, fault) :
		       fault;
}

static char *put_schedule_key(struct reader *reader, size_t key, const char *text)
{
	struct schedule *schedule = last_of(&((struct server_config *)reader->context)->schedules);

	return put_setting(&server_config_format, reader->settings, key, text, reader->line) ?:
		       key == KEY_HOLIDAYS ? holidays_parse(&schedule->holidays, text) :
					     NULL;
}

static const struct heading headings[] = {
	{ "schedule", "[schedule NAME]", IN_SCHEDULE, true, begin_schedule, put_schedule_key,
	  put_layer, .has_own_keys = true, .argument_is_word = true },
	{ "scene", "[scene NAME]", IN_SCENE, true, begin_scene, NULL, put_scene_line,
	  .has_own_keys = true, .argument_is_word = true },
	{ "wall", "[wall NAME]", IN_WALL, true, begin_wall, .argument_is_word = true },
	{ "history", "[history]", IN_HISTORY, false, begin_history },
	{ "web", "[web]", IN_WEB, false, begin_web },
	{ "pjlink", "[pjlink NAME]", IN_PJLINK, true, begin_pjlink, .argument_is_word = true },
	{ "frames", "[frames NAME]", IN_FRAMES, true, begin_frames, .argument_is_word = true },
};

const struct format server_config_format = {
	keys,
	CONFIG_KEYS,
	headings,
	ARRAY_SIZE(headings),
	.needs_quotes = "#",
	.syntax = { (const char *const[]){ "input", NULL }, .values_hold_semicolons = true },
};

char *server_config_parse(struct server_config *config, const char *file, const char *bytes,
			  size_t size)
{
	struct reader reader = { &server_config_format, NULL, config };

	for (const char *const *power = LIST("on", "off"); *power; power++)
		scene_add(&append(&config->scenes, { { copy_of(*power) } })->scene, "power",
			  *power);
	return read_settings(&reader, file, bytes, size) ?:
		       config_complete(config, &server_config_format, file);
}

char *server_config_read(struct server_config *config, const char *file)
{
	size_t size;
	char *bytes __free(memory) = file_bytes(file, &size);

	return server_config_parse(config, file, bytes, size);
}

static void print_section(const char *kind, const struct named_section *section, FILE *out)
{
	fprintf(out, "[%s%s%s]\n", kind, section->name ? " " : "", section->name ?: "");
	print_settings(&server_config_format, section->settings, 0, out);
}

void server_config_print(const struct server_config *config, FILE *out)
{
	for_each_in(named, &config->scenes) {
		if (!named->section.line)
			continue;
		print_section("scene", &named->section, out);
		for (size_t i = 0; i < named->scene.files.count; i++) {
			const char *value = named->scene.values.items[i];
			const char *quote = quote_for(value) ?: "";

			fprintf(out, "%s = %s%s%s\n", named->scene.files.items[i], quote, value,
				quote);
		}
		fputc('\n', out);
	}
	for_each_in(schedule, &config->schedules) {
		print_section("schedule", &schedule->section, out);
		for_each_in(layer, &schedule->layers)
			fprintf(out, "%s = %s\n", layer->name, layer->text);
		fputc('\n', out);
	}
	for_each_in(wall, &config->walls) {
		print_section("wall", &wall->section, out);
		fputc('\n', out);
	}
	for_each_room(room, config) {
		print_section(room_protocol_names[room->protocol], &room->section, out);
		fputc('\n', out);
	}
	if (config->web.section.line) {
		print_section("web", &config->web.section, out);
		fputc('\n', out);
	}
	print_section("history", &config->history, out);
}
