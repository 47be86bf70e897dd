// SPDX-License-Identifier: GPL-2.0-only
/* Publishes this machine's displays to an MQTT broker, and takes commands for them. */
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sysexits.h>

#include "base/loop.h"
#include "base/message.h"
#include "base/service.h"
#include "lgmqtt/arguments.h"
#include "lgmqtt/credentials.h"
#include "lgmqtt/inbox.h"
#include "lgmqtt/mirror.h"
#include "lgmqtt/topics.h"
#include "sets/inventory.h"

/* A broker that does not answer must not hold up the boot. */
#define READY_AFTER_MS 10000

static void become_ready(struct alarm *alarm);

static struct alarm impatience = { .ring = become_ready };

static void become_ready(struct alarm *alarm)
{
	alarm_cancel(alarm);
	service_ready();
}

static void after_try(void)
{
	if (impatience.is_set)
		become_ready(&impatience);
}

static int serve(const struct credentials *credentials)
{
	static const struct broker_calls calls = { publish_everything, take_message, after_try };
	struct bindings bindings = {};
	char *fault;

	if (say_fault(loop_begin() ?: mirror_start()))
		return -1;
	say_warnings(unread_file_warnings(bindings_read(&bindings)));
	bindings_free(&bindings);
	alarm_set(&impatience, READY_AFTER_MS);
	broker_start(credentials, &calls);
	fault = loop_run();

	live_stop(live);
	broker_stop();
	return say_fault(fault);
}

int main(int argc, char **argv)
{
	static struct arguments arguments;
	static struct credentials credentials;
	const struct setting *settings = arguments.settings;

	parse_arguments(&arguments, argc, argv);
	/* No core dump is to hold the password. */
	if (settings[MQTT_PASSWORD_FILE].text)
		prctl(PR_SET_DUMPABLE, 0, 0, 0, 0);
	if (load_credentials(settings, &credentials))
		return EXIT_FAILURE;
	if (arguments.line.check) {
		settings_print(settings, stdout);
		return finish_output(EXIT_SUCCESS);
	}

	topics_begin(settings[MQTT_PREFIX].text, settings[MQTT_HOST_NAME].text,
		     strcmp(settings[MQTT_NO_DISCOVERY].text, "on") != 0 ?
			     settings[MQTT_DISCOVERY_PREFIX].text :
			     NULL);
	/* Status 1 is left for a faulty file, after which the unit does not try again. */
	set_memory_status(EX_TEMPFAIL);
	if (service_begin(arguments.line.background))
		return EX_TEMPFAIL;
	/* Threads may still be in a call, so the libraries must not clean up under them. */
	_Exit(serve(&credentials) ? EX_TEMPFAIL : EXIT_SUCCESS);
}
