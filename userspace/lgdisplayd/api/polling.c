// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/polling.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"

#define AFTER_SCRAPE_MS (10 * 60000)
#define HEALTH_ROUND_MS 30000
#define SHORTEST_HEALTH_PAUSE_MS 300

/* The volume is not polled, since each read raises its bar on some screens. */
static const char *const kept_files[] = { "volume",	   "volume_max", "mute", "temperature",
					  "elapsed_hours", "fan_speed",	 NULL };
static const char *const remote_files[] = { "input", "mute", "screen_mute" };
/* The slow ones, for monitoring too. */
static const char *const gauge_files[] = { "temperature", "fan_speed", "elapsed_hours" };
#define GAUGE_SLOWNESS 12

static struct polling {
	struct keeping *keeping;
	struct observer observer;
	bool is_served, is_watched, is_reading_health;
	struct alarm scrape_ends, health;
	size_t next_set;
} polling;

static bool is_monitored(void)
{
	return polling.is_served && (polling.is_watched || polling.scrape_ends.is_set);
}

/* A port whose own polling is switched off gets none from us. */
static unsigned int port_poll_ms(const struct set *set)
{
	return set->is_missing || !set->id ? 0 : sysfs_number(set->directory, "device/poll_ms");
}

static void follow(struct live_set *set)
{
	const struct set *info = live_info(set);
	unsigned int poll_ms = is_monitored() ? port_poll_ms(info) : 0;

	if (poll_ms)
		poll_ms = MAX(poll_ms, POLL_MS_PER_FILE * ARRAY_SIZE(remote_files) *
					       keeping_count_on_port(polling.keeping, info->port));
	for (const char *const *file = kept_files; polling.is_served && *file; file++)
		live_want(set, *file, 0);
	for (size_t i = 0; i < ARRAY_SIZE(remote_files); i++)
		live_poll(set, remote_files[i], POLLER_PAGES, polling.is_watched ? poll_ms : 0);
	for (size_t i = 0; i < ARRAY_SIZE(gauge_files); i++)
		live_poll(set, gauge_files[i], POLLER_PAGES, GAUGE_SLOWNESS * poll_ms);
}

static void plan_health(void)
{
	size_t count = MAX(polling.keeping->sets.count, 1);

	if (is_monitored() && !polling.is_reading_health && !polling.health.is_set)
		alarm_set(&polling.health, MAX(HEALTH_ROUND_MS / count, SHORTEST_HEALTH_PAUSE_MS));
}

static void after_health(const struct set *set UNUSED, const struct strings *files UNUSED,
			 const struct result *results UNUSED, void *context UNUSED)
{
	polling.is_reading_health = false;
	plan_health();
}

/* The driver does not look for a lost signal or a failed fan unless someone reads "fault". */
static void read_health(struct alarm *alarm UNUSED)
{
	const struct keeping *keeping = polling.keeping;
	struct live_set *set = NULL;

	if (is_monitored() && keeping->sets.count)
		set = live_find(keeping->live,
				keeping->sets.items[polling.next_set++ % keeping->sets.count]
					->keeper.set.name);
	polling.is_reading_health = set && port_poll_ms(live_info(set)) &&
				    !strcmp(live_value(set, "power", NULL) ?: "", "on");
	if (polling.is_reading_health)
		live_read(set, "fault", after_health, NULL);
	plan_health();
}

static void follow_all(void)
{
	for (struct live_set *set = NULL; (set = live_next(polling.keeping->live, set));)
		follow(set);
	plan_health();
}

static void on_reviewed(struct observer *observer UNUSED)
{
	follow_all();
}

static void after_last_scrape(struct alarm *alarm UNUSED)
{
	follow_all();
}

void polling_start(struct keeping *keeping)
{
	polling = (struct polling){ keeping,
				    { .reviewed = on_reviewed },
				    .scrape_ends.ring = after_last_scrape,
				    .health.ring = read_health };
	live_observe(keeping->live, &polling.observer);
}

void polling_set_served(bool is_served)
{
	polling.is_served = is_served;
	follow_all();
}

void polling_set_watched(bool is_watched)
{
	if (polling.is_watched == is_watched)
		return;
	polling.is_watched = is_watched;
	follow_all();
}

void polling_note_scrape(void)
{
	bool was_monitored = is_monitored();

	alarm_set(&polling.scrape_ends, AFTER_SCRAPE_MS);
	if (!was_monitored)
		follow_all();
}
