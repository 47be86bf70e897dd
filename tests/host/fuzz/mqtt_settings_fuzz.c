// SPDX-License-Identifier: GPL-2.0-only
/* Any file is refused, or is printed as one that means the same. */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "lgmqtt/settings.h"
#include "lgmqtt/topics.h"

/* NULL if it is refused. */
static char *reprint(const char *bytes, size_t size)
{
	struct setting settings[MQTT_KEYS] = {};
	struct reader reader = { &mqtt_format, settings };
	char *fault = read_settings(&reader, "f", bytes, size) ?: settings_complete(settings, "pi");
	char *printed = NULL;

	if (!fault) {
		FILE *out = open_memstream(&printed, &size);

		settings_print(settings, out);
		fclose(out);
		topics_begin(settings[MQTT_PREFIX].text, settings[MQTT_HOST_NAME].text, NULL);
		assert(!strpbrk(node_id(), "/+#."));
	}
	free(fault);
	free_settings(&mqtt_format, settings);
	return printed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *first = reprint((const char *)data, size);
	char *second = first ? reprint(first, strlen(first)) : NULL;

	assert(!first || (second && !strcmp(first, second)));
	free(first);
	free(second);
	return 0;
}
