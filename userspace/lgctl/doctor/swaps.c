// SPDX-License-Identifier: GPL-2.0-only
/* Signs of a new panel that still has the factory's Set ID or place in a wall. */
#include <string.h>
#include <unistd.h>

#include "lgctl/doctor/parts.h"
#include "lgctl/setup/parts.h"
#include "sets/calls.h"
#include "sets/inventory.h"

#define READS 4
/* A second reply has come by then. */
#define LINGER_MS 150

static long long surplus_of_replies(const struct set *set)
{
	return sysfs_number(set->directory, "device/statistics/replies") -
	       sysfs_number(set->directory, "device/statistics/requests") +
	       sysfs_number(set->directory, "device/statistics/timeouts");
}

/* Two sets with one ID both answer, so their replies are doubled or garbled. */
void examine_shared_id(const struct set *set, bool another_is_silent)
{
	long long surplus = surplus_of_replies(set);
	unsigned long long junk = sysfs_number(set->directory, "device/" JUNK_BYTES);
	bool is_doubled, is_garbled;

	for (int i = 0; i < READS; i++)
		read_as(set, set->profile, "power");
	usleep(LINGER_MS * 1000);
	/* A poll that is on the wire just then can hide one. */
	is_doubled = surplus_of_replies(set) - surplus >= READS - 1;
	is_garbled = sysfs_number(set->directory, "device/" JUNK_BYTES) - junk >= READS;
	if (!is_doubled && !(is_garbled && another_is_silent))
		return;
	report_warning("the replies of set %u are %s: two displays may share that Set ID", set->id,
		       is_doubled ? "doubled" : "garbled");
	report_note("- A new panel has Set ID 1: give it its own in its menu. A lone display that "
		    "answers twice does no harm.");
}

struct tile {
	const struct set *set;
	char id[16];
	bool is_tiled;
};

static bool read_tile(const struct set *set, struct tile *tile)
{
	char state[16] = "off";

	tile->set = set;
	if (!set->id || !set->groups.count || !file_access(set, "tile_id") ||
	    sysfs_read(set->directory, "tile_id", tile->id, sizeof(tile->id)))
		return false;
	tile->is_tiled = !sysfs_read(set->directory, "tile_state", state, sizeof(state)) &&
			 strcmp(state, "off") != 0;
	return true;
}

/* Sets that were never tiled all have the same tile_id, and not every model tells its layout. */
static bool is_wall(const struct tile *tiles, size_t count, const char *group, const char *id)
{
	for (const struct tile *tile = tiles; tile < tiles + count; tile++) {
		if (strings_have(&tile->set->groups, group) &&
		    (tile->is_tiled || strcmp(tile->id, id) != 0))
			return true;
	}
	return false;
}

static bool report_same_place(const struct tile *tiles, size_t count, const struct tile *a,
			      const struct tile *b)
{
	for_each_string(group, &a->set->groups) {
		if (!strings_have(&b->set->groups, group) || !is_wall(tiles, count, group, a->id))
			continue;
		report_warning("%s and %s of @%s both have tile_id %s", a->set->name, b->set->name,
			       group, a->id);
		report_note("- If that group is one wall: lgctl wall @%s COLUMNSxROWS", group);
		return true;
	}
	return false;
}

void examine_walls(struct bindings *bindings, const char *port)
{
	struct sets sets __free(sets) = take_inventory(bindings_read(bindings));
	struct tile *tiles __free(memory) = must(calloc(sets.count + 1, sizeof(*tiles)));
	size_t count = 0;

	for_each_of(set, &sets) {
		if (!port || !strcmp(set->port, port))
			count += read_tile(set, &tiles[count]);
	}
	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j < i; j++) {
			if (!strcmp(tiles[i].id, tiles[j].id) &&
			    report_same_place(tiles, count, &tiles[j], &tiles[i]))
				break;
		}
	}
}
