// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the udev rule and the units run. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>

#include "base/run.h"
#include "base/text.h"
#include "lgctl/commands.h"
#include "lgctl/setup/parts.h"
#include "port/attach.h"

static struct bindings bindings;

/* An unnamed set must not take the name of a bound one that happens to come later. */
static void reserve_names(const struct config *own)
{
	char *names __free(memory) = NULL;

	for_each_binding(file, &bindings) {
		for_each_set(file, id) {
			const char *name = set_setting(file, id, KEY_NAME)->text;

			if (file != own && name && starts_with(name, "set"))
				text_add(&names, "%s ", name);
		}
	}
	setenv(RESERVED_NAMES, names ?: "", 1);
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

int serve_port_command(int argc UNUSED, char **argv)
{
	struct adapter adapter;
	char device[PATH_MAX];

	snprintf(device, sizeof(device), "/dev/%s", argv[1]);
	if (say_fault(adapter_at(device, &adapter)))
		return EXIT_FAILURE;
	return serve(binding_of_adapter(bindings_read(&bindings), &adapter), device, device);
}

int serve_network_command(int argc UNUSED, char **argv)
{
	const struct config *found = NULL;

	check_keycode_files(bindings_read(&bindings));
	for_each_binding(file, &bindings) {
		char *unit __free(memory) = network_unit(file->file);

		if (!strcmp(unit, argv[1]) && (file->error || network_device(file)))
			found = file;
	}
	return serve(found, argv[1], NULL);
}

/* A faulty file still claims its port: the unit then fails, with the fault in its log. */
int udev_match_command(int argc UNUSED, char **argv)
{
	struct adapter adapter;

	if (!adapter_named(argv[1], &adapter))
		return EXIT_FAILURE;
	/* udev's database does not have the links yet. */
	snprintf(adapter.links, sizeof(adapter.links), "%s", getenv("DEVLINKS") ?: "");
	return binding_of_adapter(bindings_read(&bindings), &adapter) ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Takes over @unit. */
static bool start_unit(char *unit)
{
	bool queued = !run_program(
		(const char *[]){ "systemctl", "start", "--no-block", "--", unit, NULL }, NULL, 0);

	free(unit);
	return queued;
}

int start_all_command(int argc UNUSED, char **argv UNUSED)
{
	size_t count;
	struct adapter *adapters __free(memory) = find_adapters(&count);
	bool done = true;

	check_keycode_files(bindings_read(&bindings));
	for_each_binding(file, &bindings) {
		if (file->error)
			say_at(LOG_ERR, "%s", file->error);
		/* A faulty file's unit is started too, so that it shows as failed. */
		if (network_device(file))
			done &= start_unit(network_unit(file->file));
	}
	say_warnings(stray_file_warnings());
	for (struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		const struct config *file = binding_of_adapter(&bindings, adapter);

		if (adapter->marked != !!file)
			udev_trigger(adapter->tty);
		if (file)
			done &= start_unit(port_unit(adapter->tty));
	}
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
