// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/core/daemon.h"

#include "base/message.h"
#include "lgdisplayd/clock/wall_clock.h"

#define STOP_CHECK_MS 20
#define STOP_WITHIN_MS 10000

static void on_tick(void *context)
{
	struct daemon *daemon = context;

	if (daemon->stopped)
		return;
	keeping_tick(&daemon->keeping);
	recorder_tick(&daemon->recorder);
}

static void on_break(time_t since, void *context)
{
	struct daemon *daemon = context;

	say("the clock has jumped by %lld s, or the machine has slept",
	    (long long)wall_clock_seconds() - since);
	history_break(daemon->recorder.history, since);
	keeping_break(&daemon->keeping, since);
}

char *daemon_start(struct daemon *daemon, struct server_config *config, const char *directory)
{
	static const struct wall_clock_calls calls = { on_tick, on_break };
	char *fault;

	*daemon = (struct daemon){ config, { live_new(), record_wanted, &daemon->recorder } };
	fault = wall_clock_start(&calls, daemon);
	if (fault)
		return fault;
	accounts_start(&daemon->accounts, directory);
	keeping_start(&daemon->keeping, config, directory);
	recorder_start(&daemon->recorder, &daemon->keeping, directory);
	history_keep(daemon->recorder.history, config->keep_days);
	return live_start(daemon->keeping.live);
}

void daemon_configure(struct daemon *daemon, struct server_config *config)
{
	wall_clock_check();
	keeping_configure(&daemon->keeping, config);
	history_keep(daemon->recorder.history, config->keep_days);
	server_config_free(daemon->config);
	free(daemon->config);
	daemon->config = config;
}

static void note_history_stopped(void *recorder)
{
	container_of((struct recorder *)recorder, struct daemon, recorder)->is_history_stopped =
		true;
}

static void check_stop(struct alarm *alarm)
{
	struct daemon *daemon = container_of(alarm, struct daemon, stop_check);

	if (loop_now_ms() >= daemon->stop_by_ms ||
	    (daemon->is_history_stopped && list_empty(&daemon->accounts.changes) &&
	     saving_is_done(&daemon->keeping.saving)))
		daemon->stopped();
	else
		alarm_set(alarm, STOP_CHECK_MS);
}

void daemon_stop(struct daemon *daemon, void (*stopped)(void))
{
	if (daemon->stopped)
		return;
	daemon->stopped = stopped;
	daemon->stop_by_ms = loop_now_ms() + STOP_WITHIN_MS;
	daemon->stop_check.ring = check_stop;
	wall_clock_check();
	live_stop(daemon->keeping.live);
	history_stop(daemon->recorder.history, note_history_stopped);
	check_stop(&daemon->stop_check);
}
