// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/keeping.h"

#include <search.h>
#include <string.h>

#include "base/message.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/schedule/fit.h"
#include "sets/select.h"

static struct keeping *keeping_of(struct observer *observer)
{
	return container_of(observer, struct keeping, observer);
}

struct kept_set *keeping_find(const struct keeping *keeping, const char *name)
{
	struct set key = make_set(name, "", "", 0);
	struct kept_set **found = tfind(&key, &keeping->by_name, compare_set_names);

	return found ? *found : NULL;
}

struct sets keeping_known_sets(const struct keeping *keeping)
{
	struct sets known = {};

	for_each_kept(kept, keeping) {
		if (!kept->is_forgotten)
			sets_add(&known, copy_set(&kept->keeper.set));
	}
	sort_sets(&known);
	return known;
}

size_t keeping_count_on_port(const struct keeping *keeping, const char *port)
{
	size_t count = 0;

	for_each_kept(kept, keeping)
		count += !kept->keeper.set.is_missing && !strcmp(kept->keeper.set.port, port);
	return count;
}

static void note_news(struct keeping *keeping, const struct kept_set *kept)
{
	saving_update(&keeping->saving);
	if (keeping->on_set_news)
		keeping->on_set_news(kept);
	if (keeping->on_news)
		keeping->on_news();
}

static void update(struct keeping *keeping, struct kept_set *kept, bool has_passed_change)
{
	kept_set_update(kept, has_passed_change);
	kept_set_follow(
		kept, kept->timetable ? keeping_count_on_port(keeping, kept->keeper.set.port) : 0);
	keeping->on_wanted(kept, keeping->context);
	note_news(keeping, kept);
}

static void find_timetable(struct keeping *keeping, struct kept_set *kept)
{
	const struct server_config *config = keeping->config;
	const struct schedule *schedule =
		kept->is_forgotten ? NULL : schedule_of(config, &kept->keeper.set);

	kept->timetable =
		schedule ? &keeping->timetables.items[schedule - config->schedules.items] : NULL;
}

/* Takes the set's present description. One that is new to us gets back its override. */
static struct kept_set *meet(struct keeping *keeping, const struct set *set)
{
	struct kept_set *kept = keeping_find(keeping, set->name);
	bool is_new = !kept;

	if (is_new) {
		kept = *append(&keeping->sets, kept_set_new(keeping->live, set));
		must(tsearch(kept, &keeping->by_name, compare_set_names));
	}
	set_free(&kept->keeper.set);
	kept->keeper.set = copy_set(set);
	kept->is_forgotten = false;
	find_timetable(keeping, kept);
	if (is_new) {
		kept_set_update(kept, false);
		saving_restore(&keeping->saving, kept);
	}
	return kept;
}

static void place_in_walls(struct keeping *keeping, const struct sets *known)
{
	for_each_kept(kept, keeping) {
		kept->wall = NULL;
		scene_free(&kept->tiles);
	}
	for_each_in(wall, &keeping->config->walls) {
		struct sets chosen __free(sets) = {};

		free(sets_of_wall(wall, known, &chosen));
		for (size_t i = 0; i < chosen.count; i++) {
			struct kept_set *kept = keeping_find(keeping, chosen.items[i].name);
			char *place __free(memory) = text_of("%zu", i + 1);

			kept->wall = wall;
			kept->tile = i + 1;
			scene_free(&kept->tiles);
			scene_add(&kept->tiles, "tile_mode", wall->layout.text);
			scene_add(&kept->tiles, "tile_id", place);
		}
	}
}

/* The number of the first term of its schedule's "sets" that selects it. */
static size_t rank_of(const struct kept_set *kept)
{
	struct strings terms __free(strings) = strings_split(
		kept->timetable ? sets_of(&kept->timetable->schedule->section) : "", ", ");
	size_t rank = 0;

	while (rank < terms.count && !term_selects(terms.items[rank], &kept->keeper.set))
		rank++;
	return rank;
}

/* As "lgctl on SETS --stagger" takes them. */
static int compare_turns(const void *first, const void *second)
{
	const struct kept_set *a = *(struct kept_set *const *)first,
			      *b = *(struct kept_set *const *)second;

	return (int)rank_of(a) - (int)rank_of(b) ?:
						   strverscmp(a->keeper.set.name, b->keeper.set.name);
}

static void warn_of_misfits(struct keeping *keeping, const struct sets *known)
{
	struct strings warnings = config_warnings(keeping->config, known);

	for_each_string(warning, &warnings) {
		if (!strings_have(&keeping->warnings, warning))
			say_at(LOG_WARNING, "%s", warning);
	}
	strings_free(&keeping->warnings);
	keeping->warnings = warnings;
}

/* A set that no file declared is still expected when it is gone, since its adapter may be out. */
static void review(struct keeping *keeping)
{
	struct sets known __free(sets) = {};

	for (struct live_set *set = NULL; (set = live_next(keeping->live, set));)
		meet(keeping, live_info(set));
	for_each_kept(kept, keeping) {
		kept->is_forgotten |= kept->keeper.set.is_bound &&
				      live_is_unbound(keeping->live, kept->keeper.set.name);
		find_timetable(keeping, kept);
	}
	known = keeping_known_sets(keeping);
	place_in_walls(keeping, &known);
	warn_of_misfits(keeping, &known);
	if (keeping->sets.count)
		qsort(keeping->sets.items, keeping->sets.count, sizeof(void *), compare_turns);
	for_each_kept(kept, keeping) {
		update(keeping, kept, false);
		kept_set_wake(kept);
	}
}

static void on_reviewed(struct observer *observer)
{
	review(keeping_of(observer));
}

/* Sets come one by one, so those of a stagger wait for the review, which has their order. */
static void on_came(struct observer *observer, struct live_set *set)
{
	struct keeping *keeping = keeping_of(observer);
	struct kept_set *kept = meet(keeping, live_info(set));

	update(keeping, kept, false);
	keeper_meet(&kept->keeper);
	live_want(set, "serial_number", 0);
	if (!kept->timetable || !kept->timetable->schedule->stagger_ms)
		kept_set_wake(kept);
}

static void on_went(struct observer *observer, struct live_set *set)
{
	keeping_find(keeping_of(observer), live_info(set)->name)->keeper.set.is_missing = true;
}

static void note_serial_number(struct kept_set *kept, const char *number)
{
	if (kept->serial_number && strcmp(kept->serial_number, number) != 0)
		keeper_replace(&kept->keeper);
	free(kept->serial_number);
	kept->serial_number = copy_of(number);
}

static void on_changed(struct observer *observer, struct live_set *set, const char *file,
		       const char *value, const char *origin)
{
	struct keeping *keeping = keeping_of(observer);
	struct kept_set *kept = keeping_find(keeping, live_info(set)->name);
	bool is_first = kept->keeper.power == POWER_UNREAD;

	if (kept->keeper.set.is_missing)
		return;
	wall_clock_check();
	if (value && !strcmp(file, "serial_number"))
		note_serial_number(kept, value);
	keeper_learn(&kept->keeper, file, value,
		     !origin			      ? BY_ANYONE :
		     !strcmp(origin, SCHEDULE_ORIGIN) ? BY_KEEPER :
							BY_PERSON,
		     loop_now_ms());
	if (!is_first || !kept->timetable || !kept->timetable->schedule->stagger_ms)
		kept_set_wake(kept);
	if (!strcmp(file, "power"))
		note_news(keeping, kept);
	else
		saving_update(&keeping->saving);
}

void keeping_note_choice(struct keeping *keeping, const char *name, const char *file,
			 const char *value)
{
	struct kept_set *kept = keeping_find(keeping, name);

	if (!kept || !value_can_be_repeated(&kept->keeper.set, file, value))
		return;
	/* The keeper takes power in the driver's spelling alone. */
	if (!strcmp(file, "power"))
		value = values_are_same(&kept->keeper.set, file, value, "on") ? "on" : "off";
	keeper_learn(&kept->keeper, file, value, BY_PERSON, loop_now_ms());
	kept_set_wake(kept);
	note_news(keeping, kept);
}

void keeping_resume(struct keeping *keeping, struct kept_set *kept)
{
	keeper_resume(&kept->keeper);
	kept_set_wake(kept);
	note_news(keeping, kept);
}

/* Returns whether other lines match than before. */
static bool read_timetable(struct timetable *timetable, time_t now)
{
	uint64_t layers = layers_at(timetable->schedule, now);

	if (timetable->wanted.settings && layers == timetable->layers)
		return false;
	wanted_free(&timetable->wanted);
	timetable->wanted = wanted_at(timetable->schedule, now);
	timetable->layers = layers;
	return true;
}

void keeping_tick(struct keeping *keeping)
{
	for_each_in(timetable, &keeping->timetables) {
		if (!read_timetable(timetable, wall_clock_seconds()))
			continue;
		for_each_kept(kept, keeping) {
			if (kept->timetable != timetable)
				continue;
			update(keeping, kept, false);
			kept_set_wake(kept);
		}
	}
}

/* A jump from one noon to the next ends an override, though the wanted state is the same. */
void keeping_break(struct keeping *keeping, time_t since)
{
	time_t now = wall_clock_seconds();

	for_each_in(timetable, &keeping->timetables) {
		bool has_passed_change = since < now ?
						 next_settings(timetable->schedule, since, now) :
						 next_settings(timetable->schedule, now, since);

		read_timetable(timetable, now);
		for_each_kept(kept, keeping) {
			if (kept->timetable == timetable)
				update(keeping, kept, has_passed_change);
		}
	}
	for_each_kept(kept, keeping) {
		keeper_renew(&kept->keeper);
		kept_set_wake(kept);
	}
}

static void make_timetables(struct keeping *keeping, const struct server_config *config)
{
	for_each_in(timetable, &keeping->timetables)
		wanted_free(&timetable->wanted);
	free(keeping->timetables.items);
	keeping->timetables = (typeof(keeping->timetables)){};
	keeping->config = config;
	for_each_in(schedule, &config->schedules)
		read_timetable(append(&keeping->timetables, { schedule }), wall_clock_seconds());
}

void keeping_configure(struct keeping *keeping, const struct server_config *config)
{
	make_timetables(keeping, config);
	for_each_kept(kept, keeping)
		kept->is_forgotten |= !live_find(keeping->live, kept->keeper.set.name);
	strings_free(&keeping->warnings);
	review(keeping);
}

static struct overrides gather_overrides(struct saving *saving)
{
	struct overrides overrides = {};

	for_each_kept(kept, container_of(saving, struct keeping, saving)) {
		struct strings files = keeper_overridden(&kept->keeper);

		if (files.count)
			append(&overrides,
			       { copy_of(kept->keeper.set.name), copy_of(kept->settings),
				 wall_clock_seconds(), copy_of(kept->serial_number), files });
	}
	return overrides;
}

void keeping_start(struct keeping *keeping, const struct server_config *config,
		   const char *directory)
{
	keeping->observer = (struct observer){
		.came = on_came, .went = on_went, .changed = on_changed, .reviewed = on_reviewed
	};
	make_timetables(keeping, config);
	saving_start(&keeping->saving, directory, gather_overrides);
	live_observe(keeping->live, &keeping->observer);
}
