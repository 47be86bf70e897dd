// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/units.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "common/attach.h"
#include "common/run.h"
#include "common/words.h"
#include "lgctl/bindings.h"
#include "lgctl/commands.h"

char *port_unit(const char *tty)
{
	return text_of("lgdisplay@%s.service", tty);
}

char *network_unit(const char *file)
{
	char instance[4 * NAME_MAX + 1] = "", *end = instance;
	const char *name = basename(file);

	for (size_t i = 0; i < NAME_MAX && i + strlen(CONFIG_SUFFIX) < strlen(name); i++)
		end += sprintf(end, strchr(NAME_CHARACTERS ".", name[i]) ? "%c" : "\\x%02x",
			       (unsigned char)name[i]);
	return text_of("lgdisplay-net@%s.service", instance);
}

static bool run_quietly(const char *const argv[])
{
	char output[256];

	return sd_booted() > 0 && !run_program(argv, output, sizeof(output));
}

bool systemctl(const char *verb, const char *unit)
{
	return run_quietly((const char *[]){ "systemctl", verb, "--", unit, NULL });
}

static bool udev_trigger(const char *tty)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/class/tty/%s", tty);
	return run_quietly((const char *[]){ "udevadm", "trigger", "--action=change", path, NULL });
}

bool udev_refresh(const char *tty)
{
	return (!tty || udev_trigger(tty)) &&
	       run_quietly((const char *[]){ "udevadm", "settle", "--timeout=30", NULL });
}

void show_unit_log(const char *unit)
{
	char log[2048];

	if (sd_booted() > 0 &&
	    !run_program((const char *[]){ "journalctl", "--quiet", "--boot", "--lines=3",
					   "--output=cat", "--identifier=lgdisplay", "--unit", unit,
					   NULL },
			 log, sizeof(log)) &&
	    *log)
		fprintf(stderr, "%s\n", log);
}

void exec_holder(const struct config *config, const char *file, const char *argument)
{
	const char *name = network_device(config) ? "lgbridge" : "lgattach";
	char *const argv[] = { (char *)name, "--config", (char *)file, (char *)argument, NULL };
	char self[PATH_MAX];

	/* The one beside us is of our own version, wherever we were installed or built. */
	if (realpath("/proc/self/exe", self)) {
		*strrchr(self, '/') = '\0';
		execv(text_of("%s/%s", self, name), argv);
	}
	execvp(name, argv);
	say_at(LOG_ERR, "cannot run %s: %s; install it beside lgctl", name, strerror(errno));
}

/* An unnamed set must not take the name of a bound one that happens to come later. */
static void reserve_names(const struct config *own)
{
	const struct config *file;
	size_t size;
	char *names;
	FILE *list = must(open_memstream(&names, &size));

	for_each_item(file, all_bindings()) {
		for_each_set(file, id) {
			const char *name = set_setting(file, id, KEY_NAME)->text;

			if (file != own && name && starts_with(name, "set"))
				fprintf(list, "%s ", name);
		}
	}
	fclose(list);
	setenv(RESERVED_NAMES, names, 1);
	free(names);
}

/* EX_NOINPUT or EX_CONFIG tells systemd that trying again is useless. */
static int serve(const struct config *config, const char *instance, const char *device)
{
	if (!config) {
		say("no file in " CONFIG_DIRECTORY " is for %s: use 'lgctl bind'", instance);
		sd_notify(0, "READY=1"); /* or removing a file would leave a failed unit */
		return EX_NOINPUT;
	}
	if (config->error) {
		say_at(LOG_ERR, "%s", config->error);
		return EX_CONFIG;
	}
	reserve_names(config);
	exec_holder(config, config->file, device);
	return EXIT_FAILURE;
}

int serve_port_command(int argc __attribute__((unused)), char **argv)
{
	struct adapter adapter;
	char device[PATH_MAX];

	snprintf(device, sizeof(device), "/dev/%s", argv[1]);
	if (adapter_at(device, &adapter))
		return EXIT_FAILURE;
	return serve(binding_of_adapter(&adapter), device, device);
}

int serve_network_command(int argc __attribute__((unused)), char **argv)
{
	const struct config *file, *found = NULL;

	for_each_item(file, all_bindings()) {
		char *unit = network_unit(file->file);

		if (!strcmp(unit, argv[1]) && (file->error || network_device(file)))
			found = file;
		free(unit);
	}
	return serve(found, argv[1], NULL);
}

/* A faulty file still claims its port: the unit then fails, with the fault in its log. */
int udev_match_command(int argc __attribute__((unused)), char **argv)
{
	struct adapter adapter;

	if (!adapter_named(argv[1], &adapter))
		return EXIT_FAILURE;
	/* udev's database does not have the links yet. */
	snprintf(adapter.links, sizeof(adapter.links), "%s", getenv("DEVLINKS") ?: "");
	return binding_of_adapter(&adapter) ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Takes over @unit. */
static bool start_unit(char *unit)
{
	bool queued = !run_program(
		(const char *[]){ "systemctl", "start", "--no-block", "--", unit, NULL }, NULL, 0);

	free(unit);
	return queued;
}

int start_all_command(int argc __attribute__((unused)), char **argv __attribute__((unused)))
{
	const struct config *file;
	size_t count;
	struct adapter *adapters = find_adapters(&count);
	bool done = true;

	for_each_item(file, all_bindings()) {
		if (file->error)
			say("%s", file->error);
		else if (network_device(file))
			done &= start_unit(network_unit(file->file));
	}
	for (struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		file = binding_of_adapter(adapter);
		if (adapter->marked != !!file)
			udev_trigger(adapter->tty);
		if (file && !file->error)
			done &= start_unit(port_unit(adapter->tty));
	}
	free(adapters);
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
