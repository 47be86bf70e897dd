// SPDX-License-Identifier: GPL-2.0-only
/* lgctl doctor's questions to the sets of an attached port. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lgctl/doctor/parts.h"
#include "lgctl/output/progress.h"
#include "port/attach.h"
#include "port/bindings.h"
#include "sets/status.h"

/*
 * Progress is shown after this many. Fewer would be slower, as each scan ends with a wait for slow
 * sets.
 */
#define IDS_PER_SCAN 33

static enum transport transport_of(const struct config *config)
{
	if (!network_device(config))
		return OVER_SERIAL;
	if (speaks_words(config))
		return OVER_WORDS;
	return port_value(config, KEY_MAC) ? OVER_TCP_WITH_MAC : OVER_TCP;
}

struct examination {
	const char *port;
	const char *title; /* the port, or its URL */
	char directory[TTY_NAME_SIZE + sizeof(PORT_CLASS)];
	enum transport transport;
	unsigned int highest; /* of the IDs that a scan may go to */
	bool garbage;
	struct id_list answering;
	bool any_answers;
};

static bool scan(struct examination *exam, unsigned int first, unsigned int highest)
{
	unsigned long long junk = sysfs_number(exam->directory, JUNK_BYTES);

	for (; first <= highest; first += IDS_PER_SCAN) {
		unsigned int last = first + IDS_PER_SCAN - 1;
		char text[32];
		int error;

		snprintf(text, sizeof(text), "%u-%u", first, last < highest ? last : highest);
		report_note("%s: scanning Set IDs %s of %u", exam->title, text, highest);
		error = scan_ids(exam->directory, text, &exam->answering);
		if (error) {
			report_problem("cannot scan %s: %s%s", exam->title, strerror(-error),
				       error == -EACCES ? "; run this with sudo" : "");
			return false;
		}
	}
	exam->any_answers = memchr(exam->answering.has, true, sizeof(exam->answering.has));
	exam->garbage = sysfs_number(exam->directory, JUNK_BYTES) > junk;
	return true;
}

static void report_no_answer(const struct examination *exam)
{
	if (exam->garbage) {
		report_problem("%s: only garbage comes back", exam->title);
		report_note(exam->transport != OVER_SERIAL ?
				    "- Try the other of tcp:// and ip://, and check the baud rate "
				    "of a serial server." :
				    "- The baud rate is probably wrong: LG sets use 9600 unless "
				    "their menu says otherwise (--baud).");
		report_note("- A loose ground wire, or a 3.3 V TTL adapter, looks the same.");
		return;
	}
	report_problem("%s: silence; no set answers", exam->title);
	report_note("- Many sets are silent in standby: switch it on with the remote.");
	if (exam->highest < LG_ID_MAX && exam->transport != OVER_WORDS)
		report_note("- " HIGHER_IDS ".");
	if (exam->transport != OVER_SERIAL) {
		report_note("- Check the address, and that network control is on in its menu.");
		return;
	}
	report_note("- The cable must be crossed (null modem), and go to RS-232C IN.");
	report_note("- RS-232 control may be turned off in the set's menu.");
}

static bool answers_now(const struct result *row)
{
	return !strcmp(row[LINK].value ?: "", "ok");
}

static void report_missing(const struct examination *exam, const struct set *set,
			   const char *undeclared)
{
	if (*undeclared) {
		report_problem("%s: set %u is silent, but another Set ID answers: %s", exam->title,
			       set->id, undeclared);
		report_note("- Declare that ID (--set, or [set ID] in the file), or change the Set "
			    "ID in the set's menu.");
	} else {
		report_problem("%s: set %u is silent, though others answer", exam->title, set->id);
		report_note("- It may be in standby or unplugged, or share a neighbour's Set ID.");
	}
}

/* To be freed. */
static char *ids_text(const struct id_list *ids)
{
	char *text = copy_of("");

	for (unsigned int id = 1; id <= LG_ID_MAX; id++) {
		if (ids->has[id])
			text_add(&text, "%s%u", *text ? " " : "", id);
	}
	return text;
}

static void read_link(const struct set *set, struct result *row, void *context UNUSED)
{
	read_fields(set, row, FIELD(POWER));
	row[LINK] = read_file(set, "link");
}

static void examine_answering_set(const struct examination *exam, const struct set *set,
				  const struct result *row)
{
	const char *profile = NULL;

	if (strcmp(row[POWER].value ?: "", "on") != 0)
		report_ok("set %u answers, and is not on: switch it on to check its profile",
			  set->id);
	/* The word protocol reaches only TVs, and has hardly any reads. */
	else if (exam->transport == OVER_WORDS)
		report_ok("set %u is on", set->id);
	else
		profile = examine_fit(set, exam->transport);
	capture_set(set, profile);
}

static void examine_rows(struct examination *exam, const struct sheet *sheet)
{
	bool any_answer = exam->any_answers, any_missing = false;
	struct id_list extra = exam->answering;
	char *undeclared;

	for_each_of(set, sheet->sets) {
		/* A port that went away is not a silent one. */
		if (row_of(sheet, set)[LINK].error) {
			report_unreadable(set, "link", row_of(sheet, set)[LINK].error);
			return;
		}
		any_answer |= answers_now(row_of(sheet, set));
		any_missing |= set->id && !answers_now(row_of(sheet, set));
		exam->garbage |= exam->transport == OVER_WORDS &&
				 !strcmp(row_of(sheet, set)[LINK].value, "garbage");
		extra.has[set->id] = false;
	}
	if (!any_answer) {
		report_no_answer(exam);
		return;
	}

	undeclared = ids_text(&extra);
	for_each_of(set, sheet->sets) {
		if (set->id && answers_now(row_of(sheet, set))) {
			/* Only set 1 is likely to be shared, unless a set has gone silent. */
			if (exam->transport != OVER_WORDS && (set->id == 1 || any_missing))
				examine_shared_id(set, any_missing);
			examine_answering_set(exam, set, row_of(sheet, set));
		} else if (set->id) {
			report_missing(exam, set, undeclared);
		}
	}
	if (*undeclared && !any_missing)
		report_note("%s: these Set IDs answer too, and are not declared: %s", exam->title,
			    undeclared);
	free(undeclared);
}

static void examine_sets(struct examination *exam)
{
	struct sets sets __free(sets) = find_sets(exam->port);
	struct sheet sheet __free(sheet) = make_status_sheet(&sets);

	fill_rows(&sheet, "reading", read_link, NULL);
	examine_rows(exam, &sheet);
}

static unsigned int widen(unsigned int highest, const char *profile_name)
{
	unsigned int max_id = profile_max_id(find_profile(profile_name));

	return max_id > highest ? max_id : highest;
}

/* The long scan of signage takes most of a minute, so it is the last resort. */
static bool scan_up_to(struct examination *exam, unsigned int highest)
{
	unsigned int usual = widen(0, LG_DEFAULT_PROFILE_NAME);

	snprintf(exam->directory, sizeof(exam->directory), PORT_CLASS "/%s", exam->port);
	exam->highest = highest;
	if (exam->transport == OVER_WORDS) {
		report_note("%s: asking the TV", exam->title);
		return true;
	}
	if (capture_port(exam->port))
		return false;
	return scan(exam, 1, usual) &&
	       (exam->any_answers || exam->garbage || scan(exam, usual + 1, highest));
}

void examine_attached_port(const char *port, const struct config *config)
{
	struct examination exam = { port, network_device(config) ?: port,
				    .transport = transport_of(config) };
	unsigned int highest = 0;
	struct sets sets __free(sets) = find_sets(port);

	for_each_of(set, &sets)
		highest = widen(highest, set->profile);
	if (scan_up_to(&exam, highest))
		examine_sets(&exam);
}

void examine_probed_port(const char *port, const struct config *config)
{
	struct examination exam = { port, network_device(config) ?: port,
				    .transport = transport_of(config) };
	unsigned int highest = widen(0, port_value(config, KEY_PROFILE) ?: LG_DEFAULT_PROFILE_NAME);
	bool declared = config_set_count(config);
	char *ids;

	for_each_set(config, id)
		highest = widen(highest, set_profile(config, id));
	if (!scan_up_to(&exam, highest))
		return;
	ids = ids_text(&exam.answering);
	if (exam.any_answers)
		report_ok("%s: Set IDs that answer: %s", exam.title, ids);
	free(ids);
	if (exam.any_answers && !declared && !exam.answering.has[1])
		report_note(
			"That is another Set ID than the usual 1: use it in --set, or let 'lgctl "
			"bind' find it.");

	for (unsigned int id = 1; id <= LG_ID_MAX; id++) {
		char text[64];
		int error;

		if (declared ? !config->sets[id] : !exam.answering.has[id])
			continue;
		snprintf(text, sizeof(text), "%u %s", id, set_profile(config, id));
		error = sysfs_write(exam.directory, "new_set", text);
		if (error)
			report_problem("cannot declare set %s: %s", text, strerror(-error));
	}
	examine_sets(&exam);
}
