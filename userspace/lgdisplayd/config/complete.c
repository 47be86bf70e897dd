// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/config/complete.h"

#include <string.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/text.h"
#include "lgdisplayd/config/rooms.h"
#include "lgdisplayd/config/scene_rules.h"
#include "port/profiles.h"

#define DEFAULT_KEEP_DAYS "400"
#define DEFAULT_WEB_PORT 8761

/* Each check returns a fault or NULL, and with a fault it sets *@line. */
static char *at(int *line, int number, char *fault)
{
	*line = number;
	return fault;
}

static const char *text_or(struct named_section *section, enum config_key key, const char *fallback)
{
	struct setting *setting = &section->settings[key];

	setting->text = setting->text ?: copy_of(fallback);
	return setting->text;
}

char *explain_stray_key(const struct format *format, const char *name, char *fault)
{
	struct strings keys __free(strings) = {};
	const char *meant;

	for (enum config_key key = KEY_SETS; key <= KEY_STAGGER; key++)
		strings_add(&keys, format->keys[key].name);
	meant = nearest_word(name, &keys);
	if (!meant && !any_profile_reads(name))
		return fault;
	free(fault);
	if (!meant)
		return text_of(
			"%s belongs in a scene: put it under [scene open], and write 'open = HOURS' here",
			name);
	fault = text_of("unknown key '%.60s'", name);
	return add_suggestion(&fault, meant);
}

static char *check_scene(const struct named_scene *named, int *line)
{
	if (named->scene.files.count)
		return NULL;
	return at(line, named->section.line,
		  text_of("the scene '%s' is empty: give it settings, as in 'power = on'",
			  named->section.name));
}

/* A schedule writes its scenes again and again. */
static char *check_repeatable(const struct named_scene *named, int *line)
{
	for (size_t i = 0; i < named->lines.count; i++) {
		const char *file = named->scene.files.items[i],
			   *value = named->scene.values.items[i];

		if (!scene_line_can_be_repeated(file, value))
			return at(
				line, named->lines.items[i],
				text_of("'%s = %.60s' cannot be in a schedule, which may repeat it: use no key, step or toggle, but a value as in 'volume = 20'",
					file, value));
	}
	return NULL;
}

static char *complete_layer(const struct server_config *config, const struct format *format,
			    const struct schedule *schedule, struct layer *layer, int *line)
{
	layer->scene = find_scene(config, layer->name);
	if (!layer->scene)
		return at(
			line, layer->line,
			explain_stray_key(format, layer->name, no_such_scene(config, layer->name)));
	if (layer->hours.uses_holidays && !schedule->holidays.rules.count)
		return at(
			line, layer->line,
			copy_of("'PH' needs the schedule's holidays: add a line such as 'holidays = Jan 01, Dec 25-26'"));
	return check_repeatable(layer->scene, line);
}

static char *check_sets(const struct named_section *section, int *line)
{
	if (sets_of(section))
		return NULL;
	return at(line, section->line,
		  text_of("'%s' selects no sets: add a line such as 'sets = all'", section->name));
}

static char *complete_schedule(const struct server_config *config, const struct format *format,
			       struct schedule *schedule, int *line)
{
	struct named_section *section = &schedule->section;
	const char *otherwise = text_or(section, KEY_OTHERWISE, "off");
	char *fault = NULL;

	for_each_in(layer, &schedule->layers)
		fault = fault ?: complete_layer(config, format, schedule, layer, line);
	fault = fault ?: check_sets(section, line);
	if (fault)
		return fault;
	/* Such a schedule would keep its sets off for ever, which nobody has asked for. */
	if (!schedule->layers.count && !section->settings[KEY_OTHERWISE].line)
		return at(line, section->line,
			  text_of("'%s' has no hours: add a line such as 'on = Mo-Fr 08:00-19:00'",
				  section->name));
	schedule->is_strict = !strcmp(text_or(section, KEY_STRICT, "off"), "on");
	parse_seconds(text_or(section, KEY_STAGGER, "0"), &schedule->stagger_ms);
	if (!strcmp(otherwise, "none"))
		return NULL;
	schedule->otherwise = find_scene(config, otherwise);
	if (!schedule->otherwise)
		return at(line, section->settings[KEY_OTHERWISE].line,
			  no_such_scene(config, otherwise));
	return check_repeatable(schedule->otherwise, line);
}

static char *complete_wall(struct wall *wall, int *line)
{
	const struct setting *layout = &wall->section.settings[KEY_LAYOUT];

	if (!layout->text)
		return at(line, wall->section.line,
			  text_of("'%s' has no layout: add a line such as 'layout = 3x2'",
				  wall->section.name));
	parse_layout(layout->text, &wall->layout);
	return check_sets(&wall->section, line) ?:
		       at(line, layout->line, check_scene_line("tile_mode", layout->text));
}

static char *complete_web(struct web_section *web, int *line)
{
	struct setting *settings = web->section.settings;
	const struct setting *cert = &settings[KEY_CERT_FILE], *key = &settings[KEY_KEY_FILE];

	if (!web->section.line)
		return NULL;
	parse_endpoint(text_or(&web->section, KEY_LISTEN, "localhost"), DEFAULT_WEB_PORT,
		       &web->endpoint);
	free(settings[KEY_LISTEN].text);
	settings[KEY_LISTEN].text = endpoint_text(&web->endpoint);
	web->is_behind_proxy = !strcmp(text_or(&web->section, KEY_BEHIND_PROXY, "off"), "on");
	if (!cert->text == !key->text)
		return NULL;
	return at(line, cert->line ?: key->line,
		  text_of("HTTPS needs both cert_file and key_file: add %s",
			  cert->text ? "key_file" : "cert_file"));
}

char *config_complete(struct server_config *config, const struct format *format, const char *file)
{
	char *fault __free(memory) = NULL;
	int line = 0;

	for_each_in(scene, &config->scenes)
		fault = fault ?: check_scene(scene, &line);
	for_each_in(schedule, &config->schedules)
		fault = fault ?: complete_schedule(config, format, schedule, &line);
	for_each_in(wall, &config->walls)
		fault = fault ?: complete_wall(wall, &line);
	fault = fault ?: complete_web(&config->web, &line);
	fault = fault ?: complete_rooms(config, &line);
	config->keep_days = atoi(text_or(&config->history, KEY_KEEP_DAYS, DEFAULT_KEEP_DAYS));
	return fault ? text_of("%s:%d: %s", file, line, fault) : NULL;
}
