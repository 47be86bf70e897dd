// SPDX-License-Identifier: GPL-2.0-only
/* Helpers that use only the rig's other calls, so the simulation on the host shares them. */

#include <string.h>

#include "rig.h"

void must_put(const char *path, const char *value)
{
	const char *result = put(path, value);

	if (strcmp(result, "ok") != 0)
		die("writing \"%s\" to %s: %s", value, path, result);
}

const char *wire(struct rig *rig)
{
	static char bytes[1 << 16];
	struct log_line line;
	size_t len = 0;

	while (log_next(rig, &line)) {
		if (line.mark == '>' && len < sizeof(bytes) - sizeof(line.text))
			len += snprintf(bytes + len, sizeof(line.text), "%s", line.text);
	}
	return text("%.*s", (int)len, bytes);
}

static bool skip_to_frame(struct rig *rig, const char *frame)
{
	struct log_line line;

	while (log_next(rig, &line)) {
		if (line.mark == '>' && !strcmp(line.text, frame))
			return true;
	}
	return false;
}

bool wire_shows(struct rig *rig, const char *frame)
{
	return EVENTUALLY(skip_to_frame(rig, frame));
}

void spend_first_frame(struct rig *rig, unsigned int id)
{
	must_put(port(rig, "scan"), text("%u", id));
	wire(rig);
}
