// SPDX-License-Identifier: GPL-2.0-only
/* Publishes this machine's displays to an MQTT broker, and takes commands for them. */
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>

#include "base/message.h"
#include "base/service.h"
#include "lgmqtt/arguments.h"
#include "lgmqtt/credentials.h"
#include "lgmqtt/follow.h"
#include "lgmqtt/inbox.h"
#include "lgmqtt/roster.h"
#include "lgmqtt/topics.h"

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

/* The loop reads these signals, so that none interrupts a call to a set. */
static sigset_t block_stop_signals(void)
{
	sigset_t signals = stop_signal_set();
	struct sigaction hangup;

	sigaction(SIGHUP, NULL, &hangup);
	if (hangup.sa_handler == SIG_IGN)
		sigdelset(&signals, SIGHUP); /* nohup */
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signals;
}

static int stop_at_signals(sd_event *loop, const sigset_t *signals)
{
	int error = 0;

	for (int number = 1; number < SIGRTMIN && error >= 0; number++) {
		if (sigismember(signals, number))
			error = sd_event_add_signal(loop, NULL, number, NULL, NULL);
	}
	return error < 0 ? fail("cannot catch signals: %s", strerror(-error)) : 0;
}

static int serve(const struct credentials *credentials)
{
	static const struct broker_calls calls = { publish_everything, take_message, after_try };
	sigset_t signals = block_stop_signals();
	sd_event *loop = loop_begin();
	int error = 0;

	if (!loop || stop_at_signals(loop, &signals) || follow_sets(loop))
		return -1;
	alarm_set(&impatience, READY_AFTER_MS);
	broker_start(credentials, &calls);
	if (!stop_requested())
		error = sd_event_loop(loop);

	for_each_display(display)
		commands_stop(&display->commands);
	broker_stop();
	return error < 0 ? fail("the event loop failed: %s", strerror(-error)) : 0;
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
	if (service_begin(arguments.line.background))
		return EXIT_FAILURE;
	/* Threads may still be in a call, so the libraries must not clean up under them. */
	_Exit(serve(&credentials) ? EXIT_FAILURE : EXIT_SUCCESS);
}
