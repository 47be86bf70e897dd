// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgctl/choose.h"
#include "lgctl/commands.h"
#include "lgctl/status.h"

#define PREFIX "lgdisplay_"

static void print_label(const char *separator, const char *name, const char *value)
{
	printf("%s%s=\"", separator, name);
	for (; *value; value++) {
		if (strchr("\"\\\n", *value))
			putchar('\\');
		putchar(*value == '\n' ? 'n' : *value);
	}
	putchar('"');
}

static void print_heading(const char *metric, const char *type, const char *help)
{
	printf("# HELP " PREFIX "%s %s\n# TYPE " PREFIX "%s %s\n", metric, help, metric, type);
}

struct family {
	const char *metric, *type, *help;
	void (*print)(const struct family *family, const struct set *set, const struct result *row);
	enum field field;
	const char *true_value;
	long long scale;
};

static void begin_sample(const struct family *family, const struct set *set)
{
	printf(PREFIX "%s", family->metric);
	print_label("{", "name", set->name);
}

static void print_info(const struct family *family, const struct set *set, const struct result *row)
{
	begin_sample(family, set);
	print_label(",", "port", set->port);
	printf(",set_id=\"%u\"", set->id);
	print_label(",", "profile", set->profile);
	print_label(",", "serial_number", row[SERIAL_NUMBER].value ?: "");
	print_label(",", "firmware_version", row[FIRMWARE_VERSION].value ?: "");
	puts("} 1");
}

/* 1 for the family's true value, 0 for another, and no sample for what is not known. */
static void print_truth(const struct family *family, const struct set *set,
			const struct result *row)
{
	const char *value = row[family->field].value;

	if (!value || !strcmp(value, "unknown"))
		return;
	begin_sample(family, set);
	printf("} %d\n", !strcmp(value, family->true_value));
}

static void print_number(const struct family *family, const struct set *set,
			 const struct result *row)
{
	const char *value = row[family->field].value;

	if (!value)
		return;
	begin_sample(family, set);
	printf("} %lld\n", atoll(value) * family->scale);
}

static void print_text(const struct family *family, const struct set *set, const struct result *row)
{
	const char *value = row[family->field].value;

	if (!value)
		return;
	begin_sample(family, set);
	print_label(",", field_file(family->field), value);
	puts("} 1");
}

/* One sample for each item of the value. */
static void print_items(const struct family *family, const struct set *set,
			const struct result *row)
{
	struct strings items = strings_split(row[family->field].value ?: "", " ");

	for_each_string(item, &items) {
		begin_sample(family, set);
		print_label(",", field_file(family->field), item);
		puts("} 1");
	}
	strings_free(&items);
}

static void print_device(const struct family *family, const struct set *set,
			 const struct result *row UNUSED)
{
	begin_sample(family, set);
	print_label(",", "device", set->device ?: "");
	puts("} 1");
}

static const struct family families[] = {
	{ "info", "gauge", "A declared set.", print_info, POWER, NULL, 0 },
	{ "up", "gauge", "Whether the set answers.", print_truth, LINK, "ok", 0 },
	{ "power_on", "gauge", "Whether the set is on.", print_truth, POWER, "on", 0 },
	{ "fault", "gauge", "Each present fault, or none, or unknown.", print_items, FAULT, NULL,
	  0 },
	{ "input", "gauge", "The selected input.", print_items, INPUT, NULL, 0 },
	{ "volume", "gauge", "The volume, 0 to 100.", print_number, VOLUME, NULL, 1 },
	{ "temperature_celsius", "gauge", "The temperature inside.", print_number, TEMPERATURE,
	  NULL, 1 },
	{ "elapsed_seconds_total", "counter", "Time in use, counted in whole hours.", print_number,
	  ELAPSED_HOURS, NULL, 3600 },
	{ "model_info", "gauge", "The set's model.", print_text, MODEL_NAME, NULL, 0 },
	{ "fan_speed_rpm", "gauge", "The speed of the fan.", print_number, FAN_SPEED, NULL, 1 },
	{ "screen_state", "gauge", "Whether the screen is lit, or how it is off.", print_text,
	  SCREEN_STATE, NULL, 0 },
	{ "device_info", "gauge", "The serial port or URL that leads to the set.", print_device,
	  LINK, NULL, 0 },
};

static const struct {
	const char *file, *metric, *help;
} counters[] = {
#define COUNTER(name, help)                                     \
	{                                                       \
		"statistics/" name, "port_" name "_total", help \
	}
	COUNTER("requests", "Requests sent."),
	COUNTER("replies", "Replies received."),
	COUNTER("rejected", "Replies that said NG."),
	COUNTER("timeouts", "Requests that got no reply."),
	COUNTER("retries", "Requests sent again."),
	COUNTER("junk_bytes", "Bytes that were part of no reply."),
};

static void print_ports(void)
{
	struct strings ports = list_directory(PORT_CLASS);

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		print_heading(counters[i].metric, "counter", counters[i].help);
		for_each_string(port, &ports) {
			char *directory = text_of(PORT_CLASS "/%s", port);
			char value[32];

			if (!sysfs_read(directory, counters[i].file, value, sizeof(value))) {
				printf(PREFIX "%s", counters[i].metric);
				print_label("{", "port", port);
				printf("} %s\n", value);
			}
			free(directory);
		}
	}
	strings_free(&ports);
}

static void read_row(const struct sheet *sheet UNUSED, const struct set *set, struct result *row,
		     void *context UNUSED)
{
	char watched[SYSFS_VALUE_SIZE];

	/* Reading the volume raises its on-screen bar on some sets. */
	sysfs_read(set->directory, "watch", watched, sizeof(watched));
	read_fields(set, row,
		    has_item(watched, "volume") ? ALL_FIELDS : ALL_FIELDS & ~FIELD(VOLUME));
}

int metrics_command(int argc UNUSED, char **argv UNUSED)
{
	struct sheet sheet;
	struct sets sets;

	choose_sets(NULL, &sets);
	sheet = make_status_sheet(&sets);
	fill_rows(&sheet, "reading", read_row, NULL);

	for (size_t i = 0; i < ARRAY_SIZE(families); i++) {
		print_heading(families[i].metric, families[i].type, families[i].help);
		for_each_of(set, &sets)
			families[i].print(&families[i], set, row_of(&sheet, set));
	}
	print_ports();
	sheet_free(&sheet);
	sets_free(&sets);
	return EXIT_SUCCESS;
}
