// SPDX-License-Identifier: GPL-2.0-only
/* lgctl doctor --capture: gathers what the sets answer, and saves it. */
#include <errno.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lgctl/doctor/parts.h"
#include "lgctl/doctor/transcript.h"
#include "lgctl/setup/parts.h"
#include "lgctl/trace/tracer.h"
#include "protocol/profile.h"

/* A second copy of the last reply has come by then. */
#define LINGER_MS 200

static const char *capture_path;
static struct transcript transcript;
static char *saved_sets;
static bool has_failed;

/* The file is renamed into place, which must not happen to such as /dev/null. */
static const char *obstacle(const char *path)
{
	char *directory __free(memory) = copy_of(path);
	struct stat status;

	if (!*path || (!stat(path, &status) && !S_ISREG(status.st_mode)))
		return "give the name of a plain file";
	return access(dirname(directory), W_OK) ? strerror(errno) : NULL;
}

int capture_begin(const char *path)
{
	const char *cause = obstacle(path);

	if (cause)
		return fail("cannot write the capture to '%s': %s", path, cause);
	capture_path = path;
	return 0;
}

static void take_event(const struct event *event)
{
	transcript_take(&transcript, event);
}

int capture_port(const char *port)
{
	if (!capture_path)
		return 0;
	strscpy(transcript.port, port, sizeof(transcript.port));
	has_failed = tracer_begin(false);
	return has_failed ? -1 : 0;
}

static void catch_up(void)
{
	has_failed |= !!tracer_read(false, take_event);
}

/* Some reads have come from the driver's cache, and others are not in the set's present profile. */
static void ask_the_rest(const struct set *set, const char *profile_name)
{
	const struct lg_profile *profile = find_profile(profile_name);
	const char *file;

	for (size_t i = 0; (file = profile_readable_file(profile, i)); i++) {
		if (!transcript_has(&transcript, set->id, lg_profile_command(profile, file)))
			read_as(set, profile_name, file);
	}
}

void capture_set(const struct set *set, const char *profile)
{
	char *lines __free(memory) = NULL;

	if (!*transcript.port)
		return;
	read_as(set, set->profile, "power");
	catch_up();
	if (profile) {
		report_note("%s: capturing the reads of profile %s on set %u", set->port, profile,
			    set->id);
		ask_the_rest(set, profile);
	} else {
		report_warning(
			"the capture has few answers of set %u: for all, switch it on, leave any app, "
			"and run this again",
			set->id);
	}
	usleep(LINGER_MS * 1000);
	catch_up();

	lines = transcript_of_set(&transcript, set->id);
	if (!saved_sets)
		saved_sets = copy_of("protocol frames\n");
	text_add(&saved_sets, "\nset %u %s\n%s", set->id, profile ?: set->profile, lines);
}

/* The driver sees only what lgbridge makes of a TV's words, so lgbridge is asked for those. */
void capture_words(const struct config *config)
{
	char *lines __free(memory) = capture_path ? probe_transcript(config) : NULL;
	bool is_encrypted = port_value(config, KEY_KEYCODE_FILE);

	if (lines)
		saved_sets = text_of("protocol %s\n\nset 1 %s\n%s\n",
				     is_encrypted ? "encrypted-words" : "words",
				     is_encrypted ? "webos" : "tv", lines);
}

void capture_end(void)
{
	char *text __free(memory) = NULL;

	if (!capture_path)
		return;
	if (!saved_sets || has_failed || transcript.has_gaps) {
		report_problem("%s is not written: %s", capture_path,
			       transcript.has_gaps ?
				       "the kernel's trace has lost events; try again" :
			       has_failed ? "the traffic could not be traced" :
					    "no set has answered");
		return;
	}
	text = text_of("lgdisplay-capture 1\n"
		       "# What a display answered to documented reads. Serial numbers are masked.\n"
		       "# Made by lgctl " LGDISPLAY_VERSION ", for lgsim --capture.\n"
		       "# Please add the model, and what goes wrong:\n"
		       "%s\nend\n",
		       saved_sets);
	if (replace_file(capture_path, text))
		report_problem("the capture is not saved, for the reason above");
	else
		report_ok("the capture is saved in %s", capture_path);
}
