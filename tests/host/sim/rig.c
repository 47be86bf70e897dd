// SPDX-License-Identifier: GPL-2.0-only
/* The port and lgsim of rig/rig.h, in virtual time. */

#include "sim/rig.h"

#include "lgsim/log.h"
#include "lgsim/orders.h"
#include "lgsim/reply.h"
#include "sim/trace.h"

#define LOG_LINES_MAX 8192

static struct log_line *log_lines;
static size_t log_length, log_position;
static struct bytes news, wakeups;

void log_line(nanoseconds when, char mark, const char *data, size_t length)
{
	struct log_line *entry = &log_lines[log_length++ % LOG_LINES_MAX];

	trace_bytes(when, (char[]){ mark, '\0' }, data, length);
	*entry = (struct log_line){ .ms = (double)when / MILLISECOND, .mark = mark };
	snprintf(entry->text, sizeof(entry->text), "%.*s", (int)length, data);
}

bool log_next(struct rig *rig, struct log_line *entry)
{
	wire_run(machine.now);
	if (log_length - log_position > LOG_LINES_MAX)
		die("lgsim's log has overflowed");
	if (log_position == log_length)
		return false;
	*entry = log_lines[log_position++ % LOG_LINES_MAX];
	return true;
}

static void note_news(unsigned int id, const char *file, const char *value)
{
	if (id == 1)
		bytes_printf(&news, "%s%s=%s", news.length ? " " : "", file, value);
}

static void note_wakeup(unsigned int id, const char *file)
{
	if (id == 1)
		bytes_printf(&wakeups, "%s%s", wakeups.length ? " " : "", file);
}

static const char *take_all(struct bytes *bytes)
{
	const char *all = text("%s", bytes_text(bytes));

	bytes_clear(bytes);
	return all;
}

const char *news_of_set01(void)
{
	return take_all(&news);
}

const char *wakeups_of_set01(void)
{
	return take_all(&wakeups);
}

static void create_set(unsigned int id, const char *family)
{
	set_create(id, family_named(family));
}

static void declare_set(unsigned int id, const char *profile)
{
	machine_add_set(id, profile);
}

/* A list is like "0-2,10 12:plasma". */
static void for_each_listed_set(const char *list, void (*act)(unsigned int, const char *))
{
	char *rest = strdupa(list), *word, *range;

	while ((word = strsep(&rest, " "))) {
		char *ranges = strsep(&word, ":");

		while ((range = strsep(&ranges, ","))) {
			unsigned int id = strtoul(range, &range, 10);
			unsigned int last = *range ? strtoul(range + 1, NULL, 10) : id;

			while (id <= last)
				act(id++, word ?: "tv");
		}
	}
}

void rig_start(struct rig *rig)
{
	tracing = setting("TRACE", 0);
	log_lines = must(calloc(LOG_LINES_MAX, sizeof(*log_lines)));
	chaos_seed(setting("SEED", 1));
	machine_start(rig->baud,
		      (struct machine_habits){ .announce = note_news, .changed = note_wakeup });
	for_each_listed_set(rig->sim_sets ?: "1", create_set);
	for_each_listed_set(rig->sets ?: rig->sim_sets ?: "1", declare_set);
	if (!rig->keep_defaults) {
		tune(rig, "poll_ms", 0);
		tune(rig, "cache_ms", 0);
	}
}

void rig_stop(struct rig *rig)
{
	trace_print(setting("TRACE", 0));
	fflush(stdout);
	machine_end();
	scripts_end();
	free(log_lines);
	bytes_clear(&wakeups);
	bytes_clear(&news);
}

const char *port(const struct rig *rig, const char *file)
{
	return text("port/%s", file);
}

struct named_field {
	const char *name;
	void *field;
};

static void *field_named(const struct named_field *fields, const char *name)
{
	for (; fields->name; fields++) {
		if (!strcmp(fields->name, name))
			return fields->field;
	}
	die("the simulated port has no %s", name);
}

void tune(const struct rig *rig, const char *file, unsigned int value)
{
	struct lg_settings settings = machine.chain.settings;
	const struct named_field fields[] = {
		{ "timeout_ms", &settings.timing.timeout_ms },
		{ "slot_ms", &settings.timing.slot_ms },
		{ "gap_ms", &settings.timing.gap_ms },
		{ "cache_ms", &settings.cache_ms },
		{ "poll_ms", &settings.poll_ms },
		{ NULL },
	};

	*(unsigned int *)field_named(fields, file) = value;
	machine_lock();
	lg_chain_configure(&machine.chain, &settings);
	machine_unlock();
}

unsigned long statistic(const struct rig *rig, const char *name)
{
	struct lg_wire *wire = &machine.chain.wire;
	const struct named_field fields[] = {
		{ "requests", &wire->statistics.requests },
		{ "replies", &wire->statistics.replies },
		{ "timeouts", &wire->statistics.timeouts },
		{ "retries", &wire->statistics.retries },
		{ "junk_bytes", &wire->parser.junk_bytes },
		{ NULL },
	};

	return *(u64 *)field_named(fields, name);
}

const char *sim(struct rig *rig, const char *format, ...)
{
	SCOPED struct bytes answer = { 0 };
	char command[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);

	wire_run(machine.now);
	orders_run(strdupa(command), machine.now, &answer);
	if (strncmp(answer.data, "ok", 2) != 0)
		die("lgsim: %s: %s", command, answer.data);
	return text("%s", answer.data + (answer.data[2] ? 3 : 2));
}
