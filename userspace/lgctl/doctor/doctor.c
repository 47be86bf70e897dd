// SPDX-License-Identifier: GPL-2.0-only
/* lgctl doctor: checks the module, the files and the ports. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conf/address.h"
#include "lgctl/commands.h"
#include "lgctl/doctor/parts.h"
#include "lgctl/setup/parts.h"
#include "port/module.h"
#include "port/options.h"
#include "sets/inventory.h"

static struct bindings bindings;

static bool check_module(void)
{
	char *fault __free(memory) = NULL;

	if (find_discipline() < 0 && !may_attach())
		report_problem("the lgdisplay module is not loaded: run this with sudo to see why");
	else if ((fault = load_module()))
		report_problem("%s", fault);
	else
		report_ok("the lgdisplay module is loaded");
	return find_discipline() >= 0;
}

static bool report_console(const char *tty)
{
	char *advice __free(memory) = console_advice(tty);

	if (advice)
		report_problem("%s", advice);
	return advice;
}

static void check_timing(const struct config *config)
{
	char *warning __free(memory) = config_warning(config);

	if (warning)
		report_warning("%s: %s", port_value(config, KEY_DEVICE) ?: config->file, warning);
}

static void check_file(const struct config *file)
{
	const char *device = port_value(file, KEY_DEVICE);
	unsigned int before = problem_count();

	if (file->error) {
		report_problem("%s", file->error);
		return;
	}
	if (device && binding_with(&bindings, KEY_DEVICE, device) != file)
		report_problem("%s and %s are for the same port: remove one",
			       binding_with(&bindings, KEY_DEVICE, device)->file, file->file);
	for_each_set(file, id) {
		const char *name = set_setting(file, id, KEY_NAME)->text;
		const struct config *other = name ? binding_of_name(&bindings, name, file) : NULL;

		if (other && other < file)
			report_problem("%s and %s both name a set '%s': rename one", other->file,
				       file->file, name);
	}
	if (problem_count() == before)
		report_ok("%s is valid", file->file);
}

static void report_unit_down(const struct target *target)
{
	char *unit __free(memory) = target_unit(target, target->file->file);

	if (!systemctl("is-active", unit)) {
		report_problem("%s is bound by %s, but not attached",
			       port_value(&target->config, KEY_DEVICE), target->file->file);
		show_unit_log(unit);
		report_note("- Once the cause is gone: sudo systemctl restart lgdisplay");
	}
}

static void probe_target(const struct target *target)
{
	const char *device = port_value(&target->config, KEY_DEVICE);
	dev_t number = target->adapter.device;
	struct probe probe;
	char holders[256];

	/* The program at a pty's other end usually keeps it open. */
	if (number && !is_pty(number) && find_holders(number, holders, sizeof(holders))) {
		report_problem("%s is held by another program: %s", device, holders);
		report_note("- Stop it. 'lgctl bind' keeps ModemManager and gpsd away for good.");
	} else if (probe_begin(&probe, &target->config)) {
		report_problem("%s could not be attached, for the reason above", device);
	} else {
		if (speaks_words(&target->config))
			examine_attached_port(probe.port, &target->config);
		else
			examine_probed_port(probe.port, &target->config);
		probe_end(&probe);
	}
}

/* This goes by the record and not the file, since a port that was started by hand has no file. */
static void examine_by_record(const char *port)
{
	examine_attached_port(port, &port_facts(&bindings, port)->record);
}

static void check_device(const struct config *request)
{
	static struct target target;
	char port[TTY_NAME_SIZE];

	if (find_target(&target, &bindings, request)) {
		report_problem("the device cannot be used, for the reason above");
		if (!network_device(request) && access(port_value(request, KEY_DEVICE), F_OK))
			report_adapters_without_port();
		return;
	}
	if (target.file)
		check_file(target.file);
	check_timing(&target.config);
	if (target_port(&target, port)) {
		report_ok("%s is attached as %s, so its present settings are checked",
			  port_value(request, KEY_DEVICE), port);
		report_console(port);
		examine_by_record(port);
	} else {
		if (target.file)
			report_unit_down(&target);
		if (!report_console(target.adapter.tty))
			probe_target(&target);
	}
	if (speaks_words(&target.config))
		capture_words(&target.config);
	if (target_port(&target, port))
		examine_walls(&bindings, port);
}

static void check_bound_port(const struct config *file)
{
	const char *device = port_value(file, KEY_DEVICE);
	char port[TTY_NAME_SIZE];
	struct target target;

	if (file->error || !device)
		return;
	if (!is_url(device) && access(device, F_OK)) {
		report_problem("%s is not there: plug it in%s", device,
			       strstr(device, "by-path") ? ", to the socket that it was bound in" :
							   "");
		report_adapters_without_port();
		return;
	}
	if (find_target(&target, &bindings, file))
		report_problem("%s cannot be used, for the reason above", device);
	else if (target.file && !target_port(&target, port))
		report_unit_down(&target);
	config_free(&target.config);
}

static size_t check_attached_ports(void)
{
	struct strings ports __free(strings) = list_directory(PORT_CLASS);

	for_each_string(port, &ports) {
		if (is_url(port_facts(&bindings, port)->device))
			report_ok("%s is attached as %s", port_facts(&bindings, port)->device,
				  port);
		report_console(port);
		examine_by_record(port);
	}
	examine_walls(&bindings, NULL);
	return ports.count;
}

/* A port that nobody named may lead to anything, so it is listed and never opened. */
static void suggest_ports(void)
{
	size_t count;
	struct adapter *adapters __free(memory) = find_adapters(&count);

	report_problem("no port is attached");
	if (!count)
		report_note("- No serial port is present: plug the adapter in.");
	for (size_t i = 0; i < count; i++)
		report_note("- If the display is on /dev/%s%s%s: sudo lgctl doctor /dev/%s",
			    adapters[i].tty, *adapters[i].usb_id ? ", USB " : "",
			    adapters[i].usb_id, adapters[i].tty);
	report_adapters_without_port();
}

static void check_everything(void)
{
	struct strings strays __free(strings) = stray_file_warnings();

	for_each_binding(file, &bindings) {
		check_file(file);
		check_timing(file);
		check_bound_port(file);
	}
	for_each_string(warning, &strays)
		report_warning("%s", warning);
	if (!check_attached_ports() && find_discipline() >= 0)
		suggest_ports();
}

int doctor_command(int argc, char **argv)
{
	static struct options options = { .surveys = true,
					  .may_capture = true,
					  .device_named = device_named };
	bool loaded;

	if (argc > 1)
		parse_options(&options, argc, argv, SERIAL_DEVICE | NETWORK_DEVICE, WHERE_HELP_IS);
	if (options.capture && capture_begin(options.capture))
		return EXIT_FAILURE;
	check_keycode_files(bindings_read(&bindings));
	loaded = check_module();
	if (argc == 1)
		check_everything();
	else if (loaded)
		check_device(&options.config);
	capture_end();
	return problem_count() ? EXIT_FAILURE : EXIT_SUCCESS;
}
