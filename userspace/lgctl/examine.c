// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/examine.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/words.h"
#include "lgctl/bindings.h"
#include "lgctl/fit.h"
#include "lgctl/report.h"
#include "lgctl/sets.h"

/* Each scan ends with a wait for slow sets, so finer progress would cost time. */
#define IDS_PER_SCAN 33

enum transport transport_of(const struct config *config)
{
	if (!network_device(config))
		return OVER_SERIAL;
	if (speaks_words(config))
		return OVER_WORDS;
	return port_value(config, KEY_MAC) ? OVER_TCP_WITH_MAC : OVER_TCP;
}

struct examination {
	const char *port;
	char directory[TTY_NAME_SIZE + sizeof(PORT_CLASS)];
	enum transport transport;
	bool garbage;
	struct id_list answering;
	char ids[SYSFS_VALUE_SIZE]; /* the same, as text */
};

static long long junk_bytes(const struct examination *exam)
{
	char value[32];

	sysfs_read(exam->directory, "statistics/junk_bytes", value, sizeof(value));
	return atoll(value);
}

static bool scan(struct examination *exam, unsigned int first, unsigned int highest)
{
	long long junk = junk_bytes(exam);

	for (unsigned int id; first <= highest; first += IDS_PER_SCAN) {
		unsigned int last = first + IDS_PER_SCAN - 1;
		char text[SYSFS_VALUE_SIZE], *rest = text;
		int error;

		snprintf(text, sizeof(text), "%u-%u", first, last < highest ? last : highest);
		report_note("%s: scanning Set IDs %s of %u", exam->port, text, highest);
		error = sysfs_write(exam->directory, "scan", text) ?:
				sysfs_read(exam->directory, "scan", text, sizeof(text));
		if (error) {
			report_problem("cannot scan %s: %s%s", exam->port, strerror(-error),
				       error == -EACCES ? "; run this with sudo" : "");
			return false;
		}
		if (*text)
			append_word(exam->ids, sizeof(exam->ids), text);
		while (rest) {
			if (parse_number(strsep(&rest, " "), 1, MAX_SET_ID, &id))
				exam->answering.has[id] = true;
		}
	}
	exam->garbage = junk_bytes(exam) > junk;
	return true;
}

static void report_no_answer(const struct examination *exam)
{
	if (exam->garbage) {
		report_problem("%s: only garbage comes back", exam->port);
		report_note(exam->transport != OVER_SERIAL ?
				    "- Try the other of tcp:// and ip://, and check the baud rate "
				    "of a serial server." :
				    "- The baud rate is probably wrong: LG sets use 9600 unless "
				    "their menu says otherwise (--baud).");
		report_note("- A loose ground wire, or a 3.3 V TTL adapter, looks the same.");
		return;
	}
	report_problem("%s: silence; no set answers", exam->port);
	report_note("- Many sets are silent in standby: switch it on with the remote.");
	if (exam->transport != OVER_SERIAL) {
		report_note("- Check the address, and that network control is on in its menu.");
		return;
	}
	report_note("- The cable must be crossed (null modem), and go to RS-232C IN.");
	report_note("- RS-232 control may be turned off in the set's menu.");
}

static bool answers_now(const struct set *set)
{
	return !strcmp(value_of(set, LINK) ?: "", "ok");
}

static void report_missing(const struct examination *exam, const struct set *set,
			   const char *undeclared)
{
	if (*undeclared) {
		report_problem("%s: set %u is silent, but another Set ID answers: %s", exam->port,
			       set->id, undeclared);
		report_note("- Declare that ID (--set, or [set ID] in the file), or change the Set "
			    "ID in the set's menu.");
	} else {
		report_problem("%s: set %u is silent, though others answer", exam->port, set->id);
		report_note("- It may be in standby or unplugged, or share a neighbour's Set ID.");
	}
}

static void examine_sets(const struct examination *exam)
{
	struct id_list extra = exam->answering;
	char undeclared[SYSFS_VALUE_SIZE] = "";
	bool any_answer = *exam->ids, any_missing = false;
	size_t count;
	struct set *sets = find_sets(exam->port, &count);

	for (size_t i = 0; i < count; i++) {
		sets[i].wanted = FIELD(POWER) | FIELD(LINK);
		extra.has[sets[i].id] = false;
	}
	ask_sets(sets, count);
	for (const struct set *set = sets; set < sets + count; set++) {
		/* A port that went away is not a silent one. */
		if (set->readings[LINK].error) {
			report_unreadable(set, "link", set->readings[LINK].error);
			free(sets);
			return;
		}
		any_answer |= answers_now(set);
	}
	for (unsigned int id = 1; id <= MAX_SET_ID; id++) {
		char number[8];

		snprintf(number, sizeof(number), "%u", id);
		if (extra.has[id])
			append_word(undeclared, sizeof(undeclared), number);
	}

	if (!any_answer)
		report_no_answer(exam);
	for (const struct set *set = sets; any_answer && set < sets + count; set++) {
		if (!set->id)
			continue;
		if (!answers_now(set)) {
			report_missing(exam, set, undeclared);
			any_missing = true;
		} else if (strcmp(value_of(set, POWER) ?: "", "on") != 0) {
			report_ok(
				"set %u answers, and is not on: switch it on to check its profile",
				set->id);
		} else if (!find_profile(set->profile) || exam->transport == OVER_WORDS) {
			/* The word protocol has one profile, and hardly any reads. */
			report_ok("set %u is on", set->id);
		} else {
			examine_fit(set, exam->transport);
		}
	}
	if (*undeclared && !any_missing)
		report_note("%s: these Set IDs answer too, and are not declared: %s", exam->port,
			    undeclared);
	free(sets);
}

static unsigned int widen(unsigned int highest, const char *profile_name)
{
	unsigned int max_id = profile_max_id(find_profile(profile_name));

	return max_id > highest ? max_id : highest;
}

/* The long scan of signage takes most of a minute, so it is the last resort. */
static bool scan_up_to(struct examination *exam, unsigned int highest)
{
	unsigned int usual = widen(0, DEFAULT_PROFILE);

	snprintf(exam->directory, sizeof(exam->directory), PORT_CLASS "/%s", exam->port);
	return scan(exam, 1, usual) &&
	       (*exam->ids || exam->garbage || scan(exam, usual + 1, highest));
}

void examine_attached_port(const char *port, enum transport transport)
{
	struct examination exam = { .port = port, .transport = transport };
	unsigned int highest = 0;
	size_t count;
	struct set *sets = find_sets(port, &count);

	for (size_t i = 0; i < count; i++)
		highest = widen(highest, sets[i].profile);
	free(sets);
	if (scan_up_to(&exam, highest))
		examine_sets(&exam);
}

void examine_probed_port(const char *port, const struct config *config)
{
	struct examination exam = { .port = port, .transport = transport_of(config) };
	unsigned int highest = widen(0, port_value(config, KEY_PROFILE) ?: DEFAULT_PROFILE);
	bool declared = config_set_count(config);

	for_each_set(config, id)
		highest = widen(highest, set_profile(config, id));
	if (!scan_up_to(&exam, highest))
		return;
	if (*exam.ids)
		report_ok("%s: Set IDs that answer: %s", port, exam.ids);
	if (*exam.ids && !declared && !exam.answering.has[1])
		report_note(
			"That is another Set ID than the usual 1: use it in --set, or let 'lgctl "
			"bind' find it.");

	for (unsigned int id = 1; id <= MAX_SET_ID; id++) {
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
