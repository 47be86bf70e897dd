// SPDX-License-Identifier: GPL-2.0-only
/* No line logs in by chance, writes what it may not, or gets a reply that is not one clean line. */
#include <assert.h>
#include <stdint.h>

#include "base/message.h"
#include "lgdisplayd/net/lines.h"
#include "lgdisplayd/pjlink/commands.h"
#include "lgdisplayd/pjlink/login.h"
#include "protocol/profile.h"
#include "sets/files.h"

static const char *value_of(const struct projector *projector, const char *file UNUSED)
{
	return *projector->name ? projector->name : NULL;
}

static void take(const char *line, const struct projector *projector)
{
	struct scene writes __free(scene) = {};
	char *value __free(memory) = NULL, *reply __free(memory) = NULL;
	struct pjlink_request request;

	if (!pjlink_parse(after_digest(line), &request))
		return;
	value = pjlink_decide(&request, projector, &writes);
	assert(!value != !writes.files.count);
	for (size_t i = 0; i < writes.files.count; i++) {
		assert(is_one_of(writes.files.items[i],
				 LIST("power", "input", "mute", "screen_mute", "volume")));
		assert(file_takes(projector->set, writes.files.items[i], writes.values.items[i]));
	}
	reply = pjlink_reply(&request, value ?: "OK");
	assert(strlen(reply) <= strlen("%1POWR=\r") + LONGEST_PARAMETER);
	assert(strchr(reply, '=') == reply + 6 && !strcmp(strpbrk(reply + 7, "=\r\n") ?: "", "\r"));
}

/*
 * A byte for the profile and the phase, a line, and then the text of the label and of every file.
 */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct lines lines = {};
	const char *line = NULL;
	size_t at = 1;

	while (!line && at < size)
		line = lines_feed(&lines, data[at++]);
	if (line) {
		struct set set =
			make_set("a", "", lg_profiles[data[0] / 4 % lg_profile_count].name, 1);
		char *text __free(memory) = must(strndup((const char *)data + at, size - at));
		struct login login = { .uses_sha256 = data[0] & 1 };

		assert(!login_is_right(&login, "password", line));
		take(line, &(struct projector){ &set, text, data[0] % 4, .value = value_of });
	}
	return 0;
}
