// SPDX-License-Identifier: GPL-2.0-only
#include "sets/inventory.h"

#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "port/record.h"

static const char *given_name(const struct config *file, unsigned int id)
{
	return set_setting(file, id, KEY_NAME)->text;
}

/*
 * A set belongs to the file of its port. A port that was attached by hand has none. Its set 3 named
 * "lobby" then counts for a file that also names its set 3 "lobby".
 */
static const struct config *file_of_set(struct bindings *bindings, const struct set *set)
{
	if (port_facts(bindings, set->port)->file)
		return port_facts(bindings, set->port)->file;
	for_each_binding(file, bindings) {
		if (!strcmp(given_name(file, set->id) ?: "", set->name))
			return file;
	}
	return NULL;
}

/* From the set's file, or else from the record of its port. Either may be NULL. */
static const char *text_in(const struct config *file, const struct config *record, unsigned int id,
			   enum key key)
{
	const char *text = file ? set_setting(file, id, key)->text : NULL;

	return text || !record ? text : set_setting(record, id, key)->text;
}

static void take_description(struct set *set, const struct config *file,
			     const struct config *record)
{
	const char *groups = text_in(file, record, set->id, KEY_GROUPS) ?: NO_GROUPS;

	set->is_bound = file;
	set->groups = strings_split(strcmp(groups, NO_GROUPS) != 0 ? groups : "", " ");
	set->label = copy_of(text_in(file, record, set->id, KEY_LABEL));
	set->inputs = inputs_of(text_in(file, record, set->id, KEY_INPUTS),
				find_profile(set->profile), NULL);
}

bool describe_set(struct bindings *bindings, struct set *set)
{
	const struct port_facts *port = port_facts(bindings, set->port);

	if (port->is_probed)
		return false;
	set->device = must(strdup(port->device));
	take_description(set, file_of_set(bindings, set), &port->record);
	return true;
}

/* What has been seen of one file's sets. */
struct presence {
	struct id_list attached;
	bool any, is_superseded;
};

static struct set missing_set(const struct config *file, unsigned int id)
{
	const char *device = port_value(file, KEY_DEVICE);
	struct set set = make_set("", "", set_profile(file, id), id);

	set.is_missing = true;
	set.device = copy_of(device);
	take_description(&set, file, NULL);
	return set;
}

static int compare_text(const void *a, const void *b)
{
	return strcmp(a, b);
}

/* @names is a tree, which owns them. False if it has this one already. */
static bool claim_name(void **names, const char *name)
{
	if (tfind(name, names, compare_text))
		return false;
	must(tsearch(must(strdup(name)), names, compare_text));
	return true;
}

/* Names must differ, or metrics would have two samples of one series. */
static void add_missing(struct sets *sets, void **names, const struct config *file, unsigned int id)
{
	struct set set = missing_set(file, id);
	char usual[LG_NAME_LENGTH_MAX + 1];

	if (given_name(file, id))
		snprintf(usual, sizeof(usual), "%s", given_name(file, id));
	else
		snprintf(usual, sizeof(usual), LG_NAME_FORMAT, id);
	snprintf(set.name, sizeof(set.name), "%s", usual);
	for (unsigned int number = 2; !claim_name(names, set.name); number++)
		snprintf(set.name, sizeof(set.name), "%s-%u", usual, number);
	sets_add(sets, set);
}

/*
 * A usb_id file is superseded if every adapter of its type that is plugged in has a file of its
 * own. Its sets are then not expected, and so not missing.
 */
static bool is_superseded(struct bindings *bindings, const struct config *file,
			  const struct presence *seen)
{
	const char *usb_id = port_value(file, KEY_USB_ID);
	struct adapter *adapters;
	bool taken = false, left = false;
	size_t count;

	if (!usb_id || seen->any)
		return false;
	adapters = find_adapters(&count);
	for (size_t i = 0; i < count; i++) {
		if (strcmp(adapters[i].usb_id, usb_id) != 0)
			continue;
		left |= binding_of_adapter(bindings, &adapters[i]) == file;
		taken |= binding_of_adapter(bindings, &adapters[i]) != file;
	}
	free(adapters);
	return taken && !left;
}

/*
 * A file that names no set has its port scanned, so at least one set is expected, and is listed as
 * set 1. The same goes for a file that is too faulty to tell.
 */
static bool implies_first_set(const struct config *file)
{
	return !config_set_count(file) &&
	       (port_value(file, KEY_DEVICE) || (file->error && !access(file->file, R_OK)));
}

static void add_missing_sets(struct bindings *bindings, struct sets *sets, void **names,
			     const struct presence *seen, bool named)
{
	for_each_binding(file, bindings) {
		const struct presence *own = &seen[file - bindings->files];

		if (own->is_superseded)
			continue;
		for_each_set(file, id) {
			if (!own->attached.has[id] && !!given_name(file, id) == named)
				add_missing(sets, names, file, id);
		}
		if (!named && !own->any && implies_first_set(file))
			add_missing(sets, names, file, 1);
	}
}

struct sets take_inventory(struct bindings *bindings)
{
	struct presence *seen = must(calloc(bindings->count + 1, sizeof(*seen)));
	struct sets attached = find_sets(NULL), sets = {};
	void *names = NULL;

	for_each_of(set, &attached) {
		const struct config *file = file_of_set(bindings, set);

		if (!describe_set(bindings, set))
			continue;
		sets_add(&sets, *set);
		claim_name(&names, set->name);
		if (file) {
			seen[file - bindings->files].attached.has[set->id] = true;
			seen[file - bindings->files].any = true;
		}
	}
	for (size_t i = 0; i < bindings->count; i++)
		seen[i].is_superseded = is_superseded(bindings, &bindings->files[i], &seen[i]);
	/* Sets that have a name come first, so that no made-up name can take theirs. */
	add_missing_sets(bindings, &sets, &names, seen, true);
	add_missing_sets(bindings, &sets, &names, seen, false);
	tdestroy(names, free);
	free(attached.items);
	free(seen);
	sort_sets(&sets);
	return sets;
}

static bool directory_is_closed(void)
{
	return access(CONFIG_DIRECTORY, R_OK | X_OK) && errno == EACCES;
}

bool is_default_name(const char *name)
{
	size_t digits = starts_with(name, "set") ? strspn(name + 3, DIGITS) : 0;

	return digits >= 2 && (!name[3 + digits] || name[3 + digits] == '-');
}

/* A missing set01-2 may come back as set01 or set01-ttyUSB1, so only the ID is compared. */
static bool may_take_name(const struct set *set, const char *name)
{
	return !strcmp(set->name, name) ||
	       (set->is_missing && is_default_name(set->name) && is_default_name(name) &&
		set->id == strtoul(name + 3, NULL, 10));
}

bool name_is_unbound(const struct bindings *bindings, const struct sets *inventory,
		     const char *name)
{
	for_each_of(set, inventory) {
		if (may_take_name(set, name))
			return false;
	}
	/* A faulty file may have any name in it, and one with no sets may find any ID in a scan. */
	for_each_binding(file, bindings) {
		if (file->error || (is_default_name(name) && !config_set_count(file)))
			return false;
	}
	return !directory_is_closed();
}

struct strings unread_file_warnings(const struct bindings *bindings)
{
	struct strings warnings = {};

	if (directory_is_closed())
		strings_add(&warnings,
			    "cannot read " CONFIG_DIRECTORY ": a missing set goes unnoticed");
	for_each_binding(file, bindings) {
		if (file->error)
			strings_take(&warnings,
				     text_of("%s; a missing set of that file may go unnoticed",
					     file->error));
	}
	return warnings;
}

char *device_named(const char *name)
{
	struct bindings bindings __free(bindings) = {};
	struct sets sets __free(sets) = take_inventory(bindings_read(&bindings));
	char *device = attachment_of(name) ? copy_of(port_facts(&bindings, name)->device) : NULL;

	for_each_of(set, &sets) {
		if (!device && !strcmp(set->name, name))
			device = copy_of(set->device);
	}
	return device;
}
