/* SPDX-License-Identifier: GPL-2.0-only */
/* lgmqtt's command line. */
#ifndef LGMQTT_ARGUMENTS_H
#define LGMQTT_ARGUMENTS_H

#include "conf/options.h"
#include "lgmqtt/settings.h"

/* Starts out as all zeroes. */
struct arguments {
	struct command_line line;
	struct setting settings[MQTT_KEYS];
};

/* Returns only with settings that are complete. Otherwise it says why, and exits. */
void parse_arguments(struct arguments *arguments, int argc, char **argv);

#endif
