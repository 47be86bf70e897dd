// SPDX-License-Identifier: GPL-2.0-only
#include "port/tty.h"

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/message.h"
#include "base/sysfs.h"
#include "base/text.h"

#define FIRST_SERIAL_MINOR 64

bool is_pty(dev_t device)
{
	return major(device) == UNIX98_PTY_SLAVE_MAJOR;
}

bool tty_name(dev_t device, char name[TTY_NAME_SIZE])
{
	char link[64], path[PATH_MAX];

	if (is_pty(device)) {
		snprintf(name, TTY_NAME_SIZE, "pts%u", minor(device));
		return true;
	}
	/* /dev/tty, /dev/console, /dev/ptmx and the virtual consoles */
	if (major(device) == TTYAUX_MAJOR ||
	    (major(device) == TTY_MAJOR && minor(device) < FIRST_SERIAL_MINOR))
		return false;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/subsystem", major(device), minor(device));
	if (!realpath(link, path) || !ends_with(path, "/tty"))
		return false;
	*strrchr(link, '/') = '\0';
	return realpath(link, path) &&
	       snprintf(name, TTY_NAME_SIZE, "%s", basename(path)) < TTY_NAME_SIZE;
}

bool is_tty_name(const char *name)
{
	return made_of(name, NAME_CHARACTERS) &&
	       (starts_with(name, "tty") || starts_with(name, "rfcomm"));
}

char *tty_path(const char *name)
{
	if (starts_with(name, "pts"))
		return text_of("/dev/pts/%s", name + strlen("pts"));
	return text_of("/dev/%s", name);
}

/* What the user typed has been made a full path by now, so the advice goes by its last part. */
static char *explain_no_such_path(const char *path)
{
	const char *typed = basename(path);

	if (is_one_of(path, LIST("/dev/serial0", "/dev/serial1")))
		return text_of("%s does not exist: on a Raspberry Pi, put enable_uart=1 in "
			       "/boot/firmware/config.txt, and reboot",
			       path);
	if (starts_with(path, "/dev/"))
		return text_of("%s does not exist: plug the adapter in, and look for its name with "
			       "'ls /dev/serial/by-id /dev/ttyUSB* /dev/ttyS*'",
			       path);
	if (strpbrk(typed, ".:")) {
		bool bare_ipv6 = *typed != '[' && strchr(typed, ':') != strrchr(typed, ':');
		const char *open = bare_ipv6 ? "[" : "", *close = bare_ipv6 ? "]" : "";

		return text_of(
			"%s is no serial port. For a display on the network, give tcp://%s%s%s "
			"(signage or a serial server) or ip://%s%s%s (a TV)",
			typed, open, typed, close, open, typed, close);
	}
	return text_of("%s does not exist: give a serial port such as ttyUSB0, or tcp://HOST or "
		       "ip://HOST for a display on the network",
		       typed);
}

char *find_tty(const char *path, dev_t *device, char name[TTY_NAME_SIZE])
{
	struct stat status;

	if (stat(path, &status)) {
		if (errno != ENOENT)
			return text_of("cannot reach %s: %s", path, strerror(errno));
		return explain_no_such_path(path);
	}
	if (!S_ISCHR(status.st_mode) || !tty_name(status.st_rdev, name))
		return text_of(
			"%s is not a serial port: name one such as /dev/ttyUSB0 or /dev/ttyS0",
			path);
	*device = status.st_rdev;
	return NULL;
}

char *console_advice(const char *tty)
{
	char consoles[256];

	if (sysfs_read("/sys/class/tty/console", "active", consoles, sizeof(consoles)) ||
	    !has_item(consoles, tty))
		return NULL;
	return text_of(
		"%s is a kernel console, so the display gets the kernel's messages and a login "
		"prompt. Remove its console= from the kernel's command line, run 'sudo systemctl "
		"mask serial-getty@%s', and reboot. On a Raspberry Pi, that is "
		"console=serial0,115200 in /boot/firmware/cmdline.txt, and config.txt there needs "
		"enable_uart=1",
		tty, tty);
}

bool find_holders(dev_t device, char *text, size_t size)
{
	size_t length = 0;
	pid_t last = 0;
	glob_t found;

	*text = '\0';
	if (glob("/proc/[0-9]*/fd/*", 0, NULL, &found))
		return false;
	for (size_t i = 0; i < found.gl_pathc && length < size; i++) {
		char *path = found.gl_pathv[i], target[8] = "", program[32];
		pid_t pid = atoi(path + strlen("/proc/"));
		struct stat status;

		/* stat() could hang on a file of a dead network mount, so look first. */
		if (pid == last || pid == getpid() ||
		    readlink(path, target, sizeof(target) - 1) < 0 ||
		    !starts_with(target, "/dev/") || stat(path, &status) ||
		    !S_ISCHR(status.st_mode) || status.st_rdev != device)
			continue;
		*strstr(path, "/fd/") = '\0';
		sysfs_read(path, "comm", program, sizeof(program));
		length += snprintf(text + length, size - length, "%s%s (pid %d)", last ? ", " : "",
				   program, pid);
		last = pid;
	}
	globfree(&found);
	return last;
}
