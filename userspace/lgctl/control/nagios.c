// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/control/nagios.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"

#define PREFIX "DISPLAYS "
#define MOST_NAMED 5

/* These are the exit statuses too. */
enum state {
	STATE_OK,
	STATE_WARNING,
	STATE_CRITICAL,
	STATE_UNKNOWN
};

/* A | would begin the performance data. */
static void print_summary(enum state state, const char *text)
{
	static const char *const names[] = { "OK", "WARNING", "CRITICAL", "UNKNOWN" };
	char *line __free(memory) = replace_all(harmless_text(text), '|', '/');

	printf(PREFIX "%s - %s", names[state], line);
}

void nagios_give_up(const char *cause)
{
	print_summary(STATE_UNKNOWN, cause);
	putchar('\n');
	exit(STATE_UNKNOWN);
}

static void run_out_of_time(int number UNUSED)
{
	static const char line[] = PREFIX "UNKNOWN - the displays were not read in time\n";
	ssize_t written UNUSED = write(STDOUT_FILENO, line, sizeof(line) - 1);

	_exit(STATE_UNKNOWN);
}

void nagios_limit_time(unsigned int ms)
{
	signal(SIGALRM, run_out_of_time);
	alarm((ms + 999) / 1000);
}

/* With these the display itself still works. */
static enum state state_of(const char *fault)
{
	struct strings words __free(strings) = strings_split(fault, " ");

	if (!is_fault(fault))
		return STATE_OK;
	for_each_string(word, &words) {
		if (!is_one_of(word, LIST("no_signal", "temperature_sensor")))
			return STATE_CRITICAL;
	}
	return STATE_WARNING;
}

static const char *fault_of(const struct sheet *sheet, const struct set *set)
{
	return row_of(sheet, set)[FAULT].value ?: "unreadable";
}

static void print_performance(const struct sheet *sheet, size_t on, size_t faulty)
{
	size_t count = sheet->sets->count;

	printf(" | displays=%zu;;;0 on=%zu;;;0;%zu faulty=%zu;;;0;%zu", count, on, count, faulty,
	       count);
	for_each_of(set, sheet->sets) {
		const char *temperature = row_of(sheet, set)[TEMPERATURE].value;
		unsigned long long limit = sysfs_number(set->directory, "temperature_max");

		if (temperature)
			printf(" %s_temperature=%s", set->name, temperature);
		/* A threshold is the highest value that is still good. */
		if (temperature && limit)
			printf(";;%llu", limit - 1);
	}
	putchar('\n');
}

int nagios_report(const struct sheet *sheet, const char *warning)
{
	enum state worst = warning ? STATE_WARNING : STATE_OK;
	char *summary __free(memory) = NULL, *named __free(memory) = NULL;
	size_t count = sheet->sets->count, on = 0, faulty = 0;

	for (enum state state = STATE_CRITICAL; state > STATE_OK; state--) {
		for_each_of(set, sheet->sets) {
			if (state_of(fault_of(sheet, set)) != state)
				continue;
			worst = state > worst ? state : worst;
			if (faulty++ < MOST_NAMED)
				text_add(&named, "%s%s (%s)", named ? ", " : "",
					 set->label ?: set->name, fault_of(sheet, set));
		}
	}
	for_each_of(set, sheet->sets)
		on += !strcmp(row_of(sheet, set)[POWER].value ?: "", "on");

	if (faulty)
		summary = text_of("%zu of %zu faulty: %s%s", faulty, count, named,
				  faulty > MOST_NAMED ? ", ..." : "");
	else
		summary = text_of("%zu of %zu on, and no fault", on, count);
	if (warning)
		text_add(&summary, "; %s", warning);
	print_summary(worst, summary);
	print_performance(sheet, on, faulty);
	return worst;
}
