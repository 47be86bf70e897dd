// SPDX-License-Identifier: GPL-2.0-only
/* lgattach: gives a serial port to the driver, and holds it open until it is told to stop. */
#include <stdlib.h>

#include "base/service.h"
#include "lgattach/serial.h"
#include "port/module.h"
#include "port/options.h"

static const char help[] =
	"Usage: lgattach [OPTION]... DEVICE\n"
	"       lgattach --config FILE [--check] [DEVICE]\n"
	"Show the LG displays on a serial port in /sys/class/lgdisplay, until stopped.\n"
	"With no --set, Set IDs 1-99 are scanned.\n"
	"\n" SET_OPTIONS_HELP KEY_OPTIONS_HELP SERIAL_OPTIONS_HELP RUN_OPTIONS_HELP "\n"
	"Example: sudo lgattach --background --set 1:tv:lobby /dev/ttyUSB0\n";

static bool hung_up(const struct serial *serial, const struct timespec *timeout)
{
	struct pollfd line = { .fd = serial->fd };

	return service_poll(&line, 1, timeout) > 0;
}

int main(int argc, char **argv)
{
	static struct options options;
	struct config *config = &options.config;
	int status = EXIT_SUCCESS;
	struct serial serial;

	parse_options(&options, argc, argv, SERIAL_DEVICE, help);
	drop_reading_privilege();
	if (service_begin(options.line.background) ||
	    serial_attach(&serial, port_value(config, KEY_DEVICE), port_value(config, KEY_BAUD)))
		return EXIT_FAILURE;

	if (!port_declare(&serial.port, config)) {
		service_ready();
		while (!stop_requested() && !hung_up(&serial, NULL))
			;
	} else if (!stop_requested()) {
		/*
		 * The sets could not be declared. If the port hangs up in a moment, the cause was
		 * an unplug, and that is no failure of a service. With --background it is, since
		 * the caller expects the sets to exist.
		 */
		const struct timespec moment = { .tv_nsec = 100000000 };

		if (options.line.background || !hung_up(&serial, &moment))
			status = EXIT_FAILURE;
	}
	serial_release(&serial);
	return status;
}
