// SPDX-License-Identifier: GPL-2.0-only
/* lgctl bind's look at a port: which sets are there, and which profile each needs. */
#include <string.h>

#include "base/at_once.h"
#include "base/text.h"
#include "lgctl/output/progress.h"
#include "lgctl/setup/parts.h"
#include "port/attach.h"

struct survey {
	struct config *config;
	struct probe probe;
	struct sets sets; /* on the probe */
	/* By Set ID. */
	struct detection found[LG_ID_MAX + 1];
};

static bool must_be_asked(const struct config *config, unsigned int id)
{
	return id && (profile_is_open(config, id) || set_is_assumed(config, id));
}

static void ask_set(size_t index, void *context)
{
	struct survey *survey = context;
	const struct set *set = &survey->sets.items[index];
	struct detection *found = &survey->found[set->id];

	if (set->id && profile_is_open(survey->config, set->id))
		*found = detect_family(set);
	else if (set->id)
		found->outcome = set_answers(set) ? SET_TELLS_NOTHING : SET_IS_SILENT;
	progress_step();
}

static int ask_sets_on_probe(struct survey *survey)
{
	for_each_set(survey->config, id) {
		char line[64];
		int error;

		if (!must_be_asked(survey->config, id))
			continue;
		snprintf(line, sizeof(line), "%u %s", id, set_profile(survey->config, id));
		error = sysfs_write(survey->probe.directory, "new_set", line);
		if (error)
			return fail("cannot declare set %s: %s", line, strerror(-error));
	}
	survey->sets = find_sets(survey->probe.port);
	progress_begin("asking for families", survey->sets.count);
	do_at_once(survey->sets.count, ask_set, survey);
	progress_end();
	sets_free(&survey->sets);
	return 0;
}

static void settle_assumed_set(struct survey *survey)
{
	struct config *config = survey->config;
	unsigned int others = config_set_count(config) - 1 - !!config->sets[0];

	if (!config->sets[1] || !set_is_assumed(config, 1))
		return;
	if (survey->found[1].outcome != SET_IS_SILENT) {
		config_drop(config->sets[1], KEY_DETECTED);
	} else if (others) {
		say("set 1 was only assumed, and does not answer. If it is there, add it with --set 1");
		config_undeclare(config, 1);
	}
}

static void explain_no_family(const struct survey *survey, unsigned int id)
{
	static const struct {
		const char *state, *cure;
	} excuses[] = {
		[SET_IS_SILENT] = { "does not answer", "Switch it on" },
		[SET_IS_OFF] = { "is off", "Switch it on" },
		[SET_TELLS_NOTHING] = { "answers no read but power",
					"Let it warm up, leave any app or media" },
		[SET_CANNOT_BE_ASKED] = { "could not be asked", "Check the port" },
	};
	enum outcome outcome = survey->found[id].outcome;

	say_at(LOG_WARNING,
	       "set %u %s, so its family cannot be told, and it has profile %s for now. %s, and run "
	       "'sudo lgctl bind %s' again; or give it with --set %u:PROFILE",
	       id, excuses[outcome].state, set_profile(survey->config, id), excuses[outcome].cure,
	       port_value(survey->config, KEY_DEVICE), id);
}

static void choose_profile(struct survey *survey, unsigned int id)
{
	const struct detection *found = &survey->found[id];
	const struct verdict *verdict = found->verdict;

	if (found->outcome != FAMILY_FOUND) {
		explain_no_family(survey, id);
		return;
	}

	if (!offers_profile(survey->probe.directory, verdict->profile)) {
		say_at(LOG_WARNING,
		       "set %u%s needs profile %s, which the module that is loaded is too old for: reboot, and run this again",
		       id, found->model, verdict->profile);
	} else if (!pin_profile(survey->config, id, verdict->profile)) {
		say("set %u%s gets profile %s: %s", id, found->model, verdict->profile,
		    verdict->reason);
		if (!is_one_of(verdict->profile, verdict->possible))
			say("go by its model, and give that profile with --set %u:PROFILE", id);
	}
}

/* A broadcast has one meaning only if all the sets are of one family. */
static void choose_broadcast_profile(struct config *config)
{
	const char *common = NULL;

	for_each_set(config, id) {
		const char *profile = id ? set_setting(config, id, KEY_PROFILE)->text : NULL;

		if (profile && common && strcmp(profile, common) != 0) {
			say("the sets are of several families, so set 0 keeps profile %s",
			    set_profile(config, 0));
			return;
		}
		common = profile ?: common;
	}
	if (common && !pin_profile(config, 0, common))
		say("set 0 gets profile %s, like the sets that it reaches", common);
}

/* A new panel has the factory's Set ID 1, so the one that it replaces is silent. */
static void say_which_are_silent(const struct survey *survey)
{
	char answering[SYSFS_VALUE_SIZE], *silent __free(memory) = NULL;

	sysfs_read(survey->probe.directory, "scan", answering, sizeof(answering));
	for_each_set(survey->config, id) {
		char *number __free(memory) = text_of("%u", id);

		if (id > 1 && id <= profile_max_id(find_profile(LG_DEFAULT_PROFILE_NAME)) &&
		    !has_item(answering, number))
			text_add(&silent, " %u", id);
	}
	if (silent && *answering)
		say("these sets stay, but do not answer:%s. If a panel is new, give it its Set ID",
		    silent);
}

static int survey_sets(struct survey *survey, bool scan)
{
	struct config *config = survey->config;

	if (scan) {
		int error;

		say("looking for sets on %s", port_value(config, KEY_DEVICE));
		progress_begin("scanning", 0);
		error = port_scan(survey->probe.directory, config);
		progress_end();
		if (error)
			return -1;
		say_which_are_silent(survey);
	}
	if (!config_validate(config))
		return fail("%s", config->error);
	if (ask_sets_on_probe(survey))
		return -1;

	settle_assumed_set(survey);
	for_each_set(config, id) {
		if (id && profile_is_open(config, id))
			choose_profile(survey, id);
	}
	if (config->sets[0] && profile_is_open(config, 0))
		choose_broadcast_profile(config);
	return 0;
}

/* The word protocol reaches one set. A file that names no profile means tv, and so keeps that. */
static void choose_word_profile(struct config *config, const struct config *file)
{
	const char *profile =
		!file && port_value(config, KEY_KEYCODE_FILE) ? "webos" : LG_DEFAULT_PROFILE_NAME;

	if (!config_set_count(config))
		config_declare(config, 1);
	for_each_set(config, id) {
		if (set_setting(config, id, KEY_PROFILE)->text)
			continue;
		say("ip:// reaches only TVs, so the profile is %s", profile);
		config_put(config, &config->port, KEY_PROFILE, profile);
	}
}

int survey_port(struct config *config, const struct config *file, const struct config *request)
{
	static struct survey survey;
	int result = 0;

	survey.config = config;
	if (speaks_words(config))
		choose_word_profile(config, file);
	else
		review_guesses(config, file, request);
	if (speaks_words(config) && !config_validate(config))
		return fail("%s", config->error);
	if (probe_begin(&survey.probe, config))
		return -1;
	if (!speaks_words(config))
		result = survey_sets(&survey, !config_set_count(request));
	probe_end(&survey.probe);
	return result;
}
