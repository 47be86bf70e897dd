// SPDX-License-Identifier: GPL-2.0-only
/* The uptime of 99 sets, for a year and for ten. docs/reference/performance.md has the method. */
#include <stdint.h>
#include <sys/stat.h>

#include "../guest/bench/report.h"
#include "base/message.h"
#include "base/service.h"
#include "lgdisplayd/history/print.h"

#define SETS_IN_SHOP 99
#define HOUR 3600
#define DAY (24 * HOUR)
#define FIRST_DAY 1500000000
#define ROUNDS 5

static struct strings names;

/* The shop opens, dims and closes. One set in a hundred loses its mains. Temperatures move. */
static void write_day(struct store *store, int day)
{
	static const struct {
		time_t time;
		const char *file, *value;
		bool is_rare;
	} changes[] = {
		{ 0, PRESENCE, "attached" },
		{ 8 * HOUR, WANTED, "on" },
		{ 8 * HOUR, "scenes", "open" },
		{ 8 * HOUR + 5, "power", "on" },
		{ 12 * HOUR, "power", "unknown", true },
		{ 13 * HOUR, "power", "on", true },
		{ 18 * HOUR, "scenes", "open evening" },
		{ 21 * HOUR, WANTED, "off" },
		{ 21 * HOUR, "scenes", "off" },
		{ 21 * HOUR, "power", "off" },
	};
	time_t start = FIRST_DAY + (time_t)day * DAY;
	struct stretch stretch __free(stretch) = { { start, start + DAY },
						   .begins_run = day % 7 == 0 };

	for (size_t set = 0; set < names.count; set++) {
		for_each_item(change, changes) {
			if (!change->is_rare || (day + set) % 100 == 0)
				append(&stretch.changes,
				       { start + change->time, copy_of(names.items[set]),
					 copy_of(change->file), copy_of(change->value),
					 copy_of("schedule") });
		}
		for (int hour = 8; hour < 21; hour++)
			append(&stretch.changes,
			       { start + hour * HOUR, copy_of(names.items[set]),
				 copy_of("temperature"), text_of("%d", 30 + hour) });
	}
	if (say_fault(store_write(store, &stretch, 1)))
		exit(EXIT_FAILURE);
}

static double median_ms(struct store *store)
{
	FILE *out = must(fopen("/dev/null", "w"));
	double samples[ROUNDS];

	for_each_item(sample, samples) {
		long long start_ms = clock_ms();
		struct uptimes uptimes __free(uptimes) =
			read_uptimes(store, &names, (struct period){ 0, INT32_MAX }, 0);

		print_uptimes(&uptimes, AS_JSON, out);
		if (say_fault(store_outcome(store)) || !uptimes.items->lit_seconds)
			exit(EXIT_FAILURE);
		*sample = clock_ms() - start_ms;
	}
	fclose(out);
	return percentile(samples, ROUNDS, 50);
}

int main(void)
{
	char path[] = "/tmp/history-XXXXXX";
	struct store store = { path };
	struct stat status;
	double year_ms;
	int day = 0;

	close(mkstemp(path));
	while (names.count < SETS_IN_SHOP)
		strings_take(&names, text_of("panel%zu", names.count + 1));
	while (day < 365)
		write_day(&store, day++);
	stat(path, &status);
	report("a year of 99 sets: history.db", status.st_size / 1048576.0, "MiB");
	year_ms = median_ms(&store);
	report_against("a year of 99 sets: uptime", year_ms, "ms", AT_MOST, 1000);
	while (day < 3650)
		write_day(&store, day++);
	report_against("ten years, over one", median_ms(&store) / year_ms, "x", AT_MOST, 10);
	store_close(&store);
	return unlink(path);
}
