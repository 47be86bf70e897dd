// SPDX-License-Identifier: GPL-2.0-only
#include "sets/metrics.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"

#define PREFIX "lgdisplay_"

static void print_label(FILE *out, const char *separator, const char *name, const char *text)
{
	char *valid __free(memory) = valid_utf8(text);

	fprintf(out, "%s%s=\"", separator, name);
	for (const char *value = valid; *value; value++) {
		if (strchr("\"\\\n", *value))
			fputc('\\', out);
		fputc(*value == '\n' ? 'n' : *value, out);
	}
	fputc('"', out);
}

static void print_heading(FILE *out, const char *metric, const char *type, const char *help)
{
	fprintf(out, "# HELP " PREFIX "%s %s\n# TYPE " PREFIX "%s %s\n", metric, help, metric,
		type);
}

/* What one set has to say for one family. */
struct sample {
	FILE *out;
	const struct family *family;
	const struct set *set;
	const struct result *row;
	const char *value; /* of the family's field */
};

struct family {
	const char *metric, *type, *help;
	void (*print)(const struct sample *sample);
	/* A set that did not give it has no sample. FIELD_COUNT if none is needed. */
	enum field field;
	const char *true_value;
	long long scale;
};

/* @labels are names and values in turn, and end with NULL. */
static void print_sample(const struct sample *sample, const char *const labels[], long long number)
{
	fprintf(sample->out, PREFIX "%s", sample->family->metric);
	print_label(sample->out, "{", "name", sample->set->name);
	for (; labels && *labels; labels += 2)
		print_label(sample->out, ",", labels[0], labels[1] ?: "");
	fprintf(sample->out, "} %lld\n", number);
}

static void print_info(const struct sample *sample)
{
	char id[16];

	snprintf(id, sizeof(id), "%u", sample->set->id);
	print_sample(sample,
		     LIST("port", sample->set->port, "set_id", id, "profile", sample->set->profile,
			  "serial_number", sample->row[SERIAL_NUMBER].value, "firmware_version",
			  sample->row[FIRMWARE_VERSION].value),
		     1);
}

/* 1 for the family's true value, 0 for another, and no sample for what is not known. */
static void print_truth(const struct sample *sample)
{
	if (strcmp(sample->value, "unknown") != 0)
		print_sample(sample, NULL, !strcmp(sample->value, sample->family->true_value));
}

static void print_number(const struct sample *sample)
{
	print_sample(sample, NULL, atoll(sample->value) * sample->family->scale);
}

static void print_text(const struct sample *sample)
{
	print_sample(sample, LIST(field_file(sample->family->field), sample->value), 1);
}

/* One sample for each item of the value. */
static void print_items(const struct sample *sample)
{
	struct strings items __free(strings) = strings_split(sample->value, " ");

	for_each_string(item, &items)
		print_sample(sample, LIST(field_file(sample->family->field), item), 1);
}

static void print_device(const struct sample *sample)
{
	print_sample(sample, LIST("device", sample->set->device), 1);
}

static void print_groups(const struct sample *sample)
{
	for_each_string(group, &sample->set->groups)
		print_sample(sample, LIST("group", group), 1);
}

static void print_set_label(const struct sample *sample)
{
	if (sample->set->label)
		print_sample(sample, LIST("label", sample->set->label), 1);
}

static const struct family families[] = {
	{ "info", "gauge", "A declared set.", print_info, FIELD_COUNT },
	{ "up", "gauge", "Whether the set answers.", print_truth, LINK, "ok" },
	{ "power_on", "gauge", "Whether the set is on.", print_truth, POWER, "on" },
	{ "fault", "gauge", "Each present fault, or none, or unknown.", print_items, FAULT },
	{ "input", "gauge", "The selected input.", print_items, INPUT },
	{ "volume", "gauge", "The volume, 0 to 100.", print_number, VOLUME, NULL, 1 },
	{ "temperature_celsius", "gauge", "The temperature inside.", print_number, TEMPERATURE,
	  NULL, 1 },
	{ "elapsed_seconds_total", "counter", "Time in use, counted in whole hours.", print_number,
	  ELAPSED_HOURS, NULL, 3600 },
	{ "model_info", "gauge", "The set's model.", print_text, MODEL_NAME },
	{ "fan_speed_rpm", "gauge", "The speed of the fan.", print_number, FAN_SPEED, NULL, 1 },
	{ "screen_state", "gauge", "Whether the screen is lit, or how it is off.", print_text,
	  SCREEN_STATE },
	{ "device_info", "gauge", "The serial port or URL that leads to the set.", print_device,
	  FIELD_COUNT },
	{ "group_info", "gauge", "Each group that the set is in.", print_groups, FIELD_COUNT },
	{ "label_info", "gauge", "What people call the set.", print_set_label, FIELD_COUNT },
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

static void print_ports(FILE *out, const struct strings *ports)
{
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		print_heading(out, counters[i].metric, "counter", counters[i].help);
		for_each_string(port, ports) {
			char *directory __free(memory) = text_of(PORT_CLASS "/%s", port);
			char value[32];

			if (!sysfs_read(directory, counters[i].file, value, sizeof(value))) {
				fprintf(out, PREFIX "%s", counters[i].metric);
				print_label(out, "{", "port", port);
				fprintf(out, "} %s\n", value);
			}
		}
	}
}

void read_metrics(const struct set *set, struct result *row)
{
	char watched[SYSFS_VALUE_SIZE];

	/* Reading the volume raises its on-screen bar on some sets. */
	sysfs_read(set->directory, "watch", watched, sizeof(watched));
	read_fields(set, row,
		    has_item(watched, "volume") ? ALL_FIELDS : ALL_FIELDS & ~FIELD(VOLUME));
}

/* Without lgdisplayd there is not even its heading. */
static void print_wishes(FILE *out, const struct sets *sets, json_object *wishes)
{
	static const struct family family = { "wanted_power_on", "gauge",
					      "Whether a schedule wants the set on.",
					      .true_value = "on" };

	if (wishes)
		print_heading(out, family.metric, family.type, family.help);
	for_each_of(set, sets) {
		const char *power = wanted_power(wishes, set);

		if (power)
			print_truth(&(struct sample){ out, &family, set, NULL, power });
	}
}

void print_metrics(FILE *out, const struct sheet *sheet, const struct strings *ports,
		   json_object *wishes)
{
	for (const struct family *family = families; family < families + ARRAY_SIZE(families);
	     family++) {
		print_heading(out, family->metric, family->type, family->help);
		for_each_of(set, sheet->sets) {
			const struct result *row = row_of(sheet, set);
			const char *value =
				family->field < FIELD_COUNT ? row[family->field].value : "";

			if (value)
				family->print(&(struct sample){ out, family, set, row, value });
		}
	}
	print_ports(out, ports);
	print_wishes(out, sheet->sets, wishes);
}
