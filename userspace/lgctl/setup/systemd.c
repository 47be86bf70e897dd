// SPDX-License-Identifier: GPL-2.0-only
/* Talking to systemd and udev about the units that hold bound ports. */
#include <limits.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "base/run.h"
#include "base/text.h"
#include "lgctl/setup/parts.h"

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

bool run_quietly(const char *const argv[])
{
	char output[256];

	return sd_booted() > 0 && !run_program(argv, output, sizeof(output));
}

bool systemctl(const char *verb, const char *unit)
{
	return run_quietly((const char *[]){ "systemctl", verb, "--", unit, NULL });
}

bool udev_trigger(const char *tty)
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
