// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/entities.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgmqtt/topics.h"
#include "port/profiles.h"
#include "protocol/value.h"
#include "sets/inventory.h"
#include "sets/json.h"

/* Home Assistant ignores an empty payload, and takes the word None for an unknown state. */
#define VALUE_OR_UNKNOWN "{{ value or 'None' }}"
#define PROBLEM_OR_UNKNOWN \
	"{{ 'None' if value in ['', 'unknown'] else 'OFF' if value == 'none' else 'ON' }}"

/* The entities of all other files start out disabled. */
static const char *const everyday_files[] = { "power", "mute",	"input",       "volume",
					      "key",   "fault", "temperature", "elapsed_hours",
					      "app",   NULL };

static const char *const everyday_keys[] = { "up",    "down", "left", "right", "ok",
					     "back",  "home", "menu", "exit",  "play",
					     "pause", "info", NULL };

static const struct {
	const char *file, *member, *text;
} extras[] = {
	{ "temperature", "device_class", "temperature" },
	{ "temperature", "unit_of_measurement", "°C" },
	{ "temperature", "state_class", "measurement" },
	{ "elapsed_hours", "device_class", "duration" },
	{ "elapsed_hours", "unit_of_measurement", "h" },
	{ "elapsed_hours", "state_class", "total_increasing" },
	{ "fan_speed", "unit_of_measurement", "rpm" },
	{ "fan_speed", "state_class", "measurement" },
	{ "fault", "device_class", "problem" },
	{ "power", "icon", "mdi:television" },
	{ "mute", "icon", "mdi:volume-off" },
	{ "volume", "icon", "mdi:volume-high" },
	{ "input", "icon", "mdi:video-input-hdmi" },
	{ "app", "icon", "mdi:apps" },
};

static void add_entity(struct entities *entities, struct entity entity, const char *suffix)
{
	snprintf(entity.name, sizeof(entity.name), suffix ? "%s_%s" : "%s", entity.file, suffix);
	entities->items = make_room(entities->items, entities->count, sizeof(entity));
	entities->items[entities->count++] = entity;
}

static const char *component_of(const struct set *set, const struct lg_command *command,
				const struct strings *choices)
{
	bool is_switch =
		choices->count == 2 && strings_have(choices, "on") && strings_have(choices, "off");

	if (command->access == LG_R)
		return "sensor";
	if (command->access == LG_ONCE)
		return "button";
	if (command->type == LG_TYPE_CHOICE || command->type == LG_TYPE_APP)
		return is_switch ? "switch" : "select";
	return file_is_number(set, command->name) ? "number" : "text";
}

static void add_command(struct entities *entities, const struct set *set,
			const struct lg_command *command)
{
	struct strings choices __free(strings) = file_choices(set, command->name);
	struct entity entity = { .component = component_of(set, command, &choices),
				 .file = command->name };

	if (command->access != LG_ONCE)
		add_entity(entities, entity, NULL);
	for (size_t i = 0; command->access == LG_ONCE && i < choices.count; i++) {
		snprintf(entity.press, sizeof(entity.press), "%s", choices.items[i]);
		add_entity(entities, entity, choices.count > 1 ? entity.press : NULL);
	}
}

struct entities list_entities(const struct set *set)
{
	struct entities entities = {};

	add_entity(&entities,
		   (struct entity){ .component = MARKER_COMPONENT, .file = MARKER_ENTITY }, NULL);
	for (const struct lg_command *command = lg_commands;
	     command < lg_commands + lg_command_count; command++) {
		if (file_command(set, command->name) == command &&
		    file_is_safe_command(set, command->name))
			add_command(&entities, set, command);
	}
	add_entity(&entities, (struct entity){ .component = "sensor", .file = "link" }, NULL);
	return entities;
}

bool entities_have(const struct entities *entities, const char *component, const char *name)
{
	for (size_t i = 0; i < entities->count; i++) {
		if (!strcmp(entities->items[i].name, name) &&
		    !strcmp(entities->items[i].component, component))
			return true;
	}
	return false;
}

/* Takes over @text. */
static void give_text(json_object *object, const char *member, char *text)
{
	json_add_text(object, member, text);
	free(text);
}

/* Home Assistant shows an option's own text, so labels are the options. lgmqtt takes them back. */
static char *describe_inputs(json_object *config, const struct set *set, const char *file)
{
	struct strings labels __free(strings) = file_menu(set, file, true);
	json_object *map = must(json_object_new_object());
	char *template;

	json_add_texts(config, "options", &labels);
	for (size_t i = 0; i < labels.count; i++)
		json_add_text(map, set->inputs.names.items[i], labels.items[i]);
	template = text_of("{{ %s.get(value, 'None') }}",
			   json_object_to_json_string_ext(map, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(map);
	return template;
}

/* These add what is special to one component, and return its template, to be freed. */
static char *describe_choice(json_object *config, const struct set *set,
			     const struct entity *entity)
{
	struct strings choices __free(strings) = file_choices(set, entity->file);
	char *list __free(memory) = strings_join(&choices, "', '");

	if (file_takes_input(entity->file) && set->inputs.names.count)
		return describe_inputs(config, set, entity->file);
	if (!strcmp(entity->component, "switch")) {
		json_add_text(config, "payload_on", "on");
		json_add_text(config, "payload_off", "off");
	} else {
		json_add_texts(config, "options", &choices);
	}
	/* Home Assistant would log any other value, such as a code with no name, as an error. */
	return text_of("{{ value if value in ['%s'] else 'None' }}", list);
}

/* The number that a code stands for, which differs for a color temperature. */
static int number_of(const struct lg_command *command, unsigned int code)
{
	char text[LG_REPLY_TEXT_SIZE];

	lg_value_format(command, command->families, code, text, sizeof(text));
	return atoi(text);
}

static char *describe_number(json_object *config, const struct set *set,
			     const struct entity *entity)
{
	const struct lg_command *command = file_command(set, entity->file);
	int min = number_of(command, command->min), max = number_of(command, command->max);

	json_add(config, "min", json_object_new_int(min));
	json_add(config, "max", json_object_new_int(max));
	json_add(config, "step", json_object_new_int(number_of(command, command->min + 1) - min));
	return must(strdup(VALUE_OR_UNKNOWN));
}

static char *describe_special(json_object *config, const struct set *set,
			      const struct entity *entity)
{
	static const struct {
		const char *component;
		char *(*describe)(json_object *config, const struct set *set,
				  const struct entity *entity);
		const char *template;
	} components[] = {
		{ "switch", describe_choice, NULL },	       { "select", describe_choice, NULL },
		{ "number", describe_number, NULL },	       { "sensor", NULL, VALUE_OR_UNKNOWN },
		{ "binary_sensor", NULL, PROBLEM_OR_UNKNOWN },
	};

	for (size_t i = 0; i < ARRAY_SIZE(components); i++) {
		if (strcmp(components[i].component, entity->component) != 0)
			continue;
		return components[i].describe ? components[i].describe(config, set, entity) :
						must(strdup(components[i].template));
	}
	return NULL;
}

static void describe_function(json_object *config, const struct set *set,
			      const struct entity *entity)
{
	unsigned int access = file_access(set, entity->file);
	char *template __free(memory) = describe_special(config, set, entity);

	if (access & CAN_READ) {
		give_text(config, "state_topic", value_topic(set->name, entity->file));
		if (template)
			json_add_text(config, "value_template", template);
	}
	if (access & CAN_WRITE)
		give_text(config, "command_topic", command_topic(set->name, entity->file));
	if (*entity->press)
		json_add_text(config, "payload_press", entity->press);
	if (!is_one_of(entity->file, everyday_files)) {
		json_add(config, "enabled_by_default", json_object_new_boolean(false));
		json_add_text(config, "entity_category",
			      access & CAN_WRITE ? "config" : "diagnostic");
	} else if (*entity->press && !is_one_of(entity->press, everyday_keys)) {
		json_add(config, "enabled_by_default", json_object_new_boolean(false));
	}
	for (size_t i = 0; i < ARRAY_SIZE(extras); i++) {
		if (!strcmp(extras[i].file, entity->file))
			json_add_text(config, extras[i].member, extras[i].text);
	}
}

/* The profile's topic is empty only while the set is not attached, and never in standby. */
static void describe_availability(json_object *config, const struct set *set)
{
	json_object *conditions = json_add(config, "availability", json_object_new_array()),
		    *attached;

	give_text(json_add(conditions, NULL, json_object_new_object()), "topic", status_topic());
	attached = json_add(conditions, NULL, json_object_new_object());
	give_text(attached, "topic", value_topic(set->name, "profile"));
	json_add_text(attached, "payload_available", set->profile);
	json_add_text(attached, "payload_not_available", "");
	json_add_text(config, "availability_mode", "all");
}

static void describe_device(json_object *device, const struct set *set, char *const identity[])
{
	static const char *const members[IDENTITY_COUNT] = { "model", "serial_number",
							     "sw_version" };
	char *id __free(memory) = text_of("%s/%s", node_id(), set->name);

	json_add_text(json_add(device, "identifiers", json_object_new_array()), NULL, id);
	/* Many machines have a set01, so a default name gets the machine's in front. */
	if (set->label)
		json_add_text(device, "name", set->label);
	else if (is_default_name(set->name))
		give_text(device, "name", text_of("%s %s", topics_host(), set->name));
	else
		json_add_text(device, "name", set->name);
	json_add_text(device, "manufacturer", "LG");
	for (size_t i = 0; i < IDENTITY_COUNT; i++) {
		if (identity[i])
			json_add_text(device, members[i], identity[i]);
	}
}

/* The remote can go higher, and Home Assistant logs a state above the slider's end as an error. */
static void limit_volume(json_object *config, unsigned int limit)
{
	json_add(config, "max", json_object_new_int(limit ?: 1));
	give_text(config, "value_template",
		  text_of("{{ [value | int, %u] | min if value else 'None' }}", limit));
}

char *describe_entity(const struct set *set, const struct entity *entity,
		      const struct device_facts *facts)
{
	json_object *config = must(json_object_new_object());
	char *label = replace_all(must(strdup(entity->name)), '_', ' '), *text;

	*label = toupper((unsigned char)*label);
	give_text(config, "name", label);
	give_text(config, "unique_id", text_of("%s/%s/%s", node_id(), set->name, entity->name));
	describe_function(config, set, entity);
	if (!strcmp(entity->file, "volume") && facts->volume_max < LG_VOLUME_MAX)
		limit_volume(config, facts->volume_max);
	describe_availability(config, set);
	describe_device(json_add(config, "device", json_object_new_object()), set, facts->identity);
	json_add_text(json_add(config, "origin", json_object_new_object()), "name", "lgmqtt");

	text = must(strdup(json_object_to_json_string_ext(config, JSON_C_TO_STRING_NOSLASHESCAPE)));
	json_object_put(config);
	return text;
}

const char *profile_in_description(const char *json, size_t length)
{
	char *text __free(memory) = must(strndup(json, length));
	json_object *config = json_tokener_parse(text), *name = NULL;
	const struct lg_profile *profile = NULL;

	if (!json_pointer_get(config, "/availability/1/payload_available", &name) && name)
		profile = find_profile(json_object_get_string(name));
	json_object_put(config);
	return profile ? profile->name : NULL;
}
