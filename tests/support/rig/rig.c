// SPDX-License-Identifier: GPL-2.0-only
/* A line between lgattach and lgsim. tests/support/vm/machine.sh has the cables. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <termios.h>
#include <unistd.h>

#include "rig.h"

#define MONITOR "/dev/ttyS7"

static const struct {
	const char *near;
	const char *far;
} cables[] = {
	[LINE_UART] = { "/dev/ttyS1", "/dev/ttyS4" },
	[LINE_USB] = { USB_NEAR, USB_FAR },
	[LINE_FAKE] = { "/dev/ttyFAKE0", "/dev/ttyFAKE1" },
};

int open_raw(const char *device)
{
	int fd = open(device, O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios termios;

	if (fd < 0 || tcgetattr(fd, &termios))
		die("%s: %m", device);
	cfmakeraw(&termios);
	cfsetspeed(&termios, B9600);
	tcsetattr(fd, TCSANOW, &termios);
	return fd;
}

static void tell_monitor(const char *command)
{
	int fd = open_raw(MONITOR);

	dprintf(fd, "\n%s\n", command);
	close(fd);
}

/* The node appears a moment before the driver has a port behind it. */
static bool usb_is_ready(void)
{
	int fd = open(USB_NEAR, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	return fd >= 0 && !close(fd);
}

/* QEMU refuses until it has freed the previous adapter, so it is asked again. */
static bool try_to_plug(unsigned int turn)
{
	if (usb_is_ready())
		return true;
	if (turn % 10 == 0)
		tell_monitor("device_add usb-serial,id=usb0,chardev=usb0");
	return false;
}

void usb_plug(void)
{
	unsigned int turn = 0;

	if (!EVENTUALLY(try_to_plug(turn++)))
		die("the USB adapter did not appear");
}

/* QEMU 7.2 crashes if a byte reaches an adapter as it is deleted, so the far end is paused. */
void usb_unplug(void)
{
	int far = open(USB_FAR, O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (far < 0 || tcflow(far, TCOOFF))
		die("%s: %m", USB_FAR);
	tell_monitor("device_del usb0");
	if (!EVENTUALLY(!exists(USB_NEAR)))
		die("the USB adapter did not go");
	tcflow(far, TCOON);
	close(far);
}

static const char *set_options(const char *sets)
{
	const char *options = "";

	for (size_t len; *sets; sets += len + strspn(sets + len, " ")) {
		len = strcspn(sets, " ");
		options = text("%s --set %.*s", options, (int)len, sets);
	}
	return options;
}

static void make_dir(struct rig *rig)
{
	if (*rig->dir)
		return;
	snprintf(rig->dir, sizeof(rig->dir), "/tmp/rig-XXXXXX");
	if (!mkdtemp(rig->dir) || chmod(rig->dir, 0755))
		die("mkdtemp: %m");
}

void rig_start_sim_at(struct rig *rig, const char *place)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	make_dir(rig);
	snprintf(address.sun_path, sizeof(address.sun_path), "%s/control", rig->dir);
	unlink(text("%s/log", rig->dir));
	rig->sim_pid = spawn(
		"lgsim %s --baud %u --seed %u --log %s/log --control %s %s %s >/dev/null",
		set_options(rig->sim_sets ?: "1"), rig->baud, setting("SEED", 1), rig->dir,
		address.sun_path, place, rig->capture ? text("--capture %s", rig->capture) : "");
	if (fd < 0 || !EVENTUALLY(!connect(fd, (struct sockaddr *)&address, sizeof(address))))
		die("lgsim did not start");

	rig->control = fdopen(fd, "r");
	sim(rig, "behave all");
	rig->log = fopen(text("%s/log", rig->dir), "re");
	if (!rig->log)
		die("lgsim has no log");
}

void rig_start_sim(struct rig *rig)
{
	char real[PATH_MAX];

	make_dir(rig);
	if (rig->line == LINE_USB)
		usb_plug();

	if (rig->line == LINE_PTY) {
		snprintf(rig->device, sizeof(rig->device), "%s/pty", rig->dir);
		rig_start_sim_at(rig, text("--pty %s", rig->device));
	} else {
		snprintf(rig->device, sizeof(rig->device), "%s", cables[rig->line].near);
		rig_start_sim_at(rig, text("--serial %s", cables[rig->line].far));
	}

	if (!realpath(rig->device, real))
		die("%s: %m", rig->device);
	snprintf(rig->tty, sizeof(rig->tty), "%s%s", rig->line == LINE_PTY ? "pts" : "",
		 strrchr(real, '/') + 1);
}

void rig_attach(struct rig *rig)
{
	const char *sets = rig->sets ?: rig->sim_sets ?: "1";
	char paths[64];
	struct stat written;

	snprintf(paths, sizeof(paths), "%s/paths", rig->dir);
	unlink(paths);
	rig->attach_pid = spawn("lgattach %s %s >%s", set_options(sets), rig->device, paths);
	if (!EVENTUALLY(!stat(paths, &written) && written.st_size))
		die("lgattach did not attach %s:\n%s", rig->device,
		    run(NULL, "cat /proc/%d/stat /proc/%d/stack", rig->attach_pid,
			rig->attach_pid));

	if (!rig->keep_defaults) {
		tune(rig, "poll_ms", 0);
		tune(rig, "cache_ms", 0);
	}
}

const char *set_discipline(int fd, int number)
{
	return ioctl(fd, TIOCSETD, &number) ? error_name(errno) : "ok";
}

int lgdisplay_discipline(void)
{
	const char *entry = strstr(contents("/proc/tty/ldiscs"), "lgdisplay");

	if (!entry)
		die("the module is not loaded");
	return strtol(entry + strlen("lgdisplay"), NULL, 10);
}

int rig_attach_plain(struct rig *rig)
{
	int fd = open_raw(rig->device);
	const char *result = set_discipline(fd, lgdisplay_discipline());

	if (strcmp(result, "ok") != 0)
		die("attaching %s: %s", rig->device, result);
	return fd;
}

void rig_start(struct rig *rig)
{
	rig_start_sim(rig);
	rig_attach(rig);
}

/* Returns lgattach's exit status. */
int rig_detach(struct rig *rig)
{
	int status = stop(rig->attach_pid, SIGTERM);

	rig->attach_pid = 0;
	return status;
}

void rig_stop(struct rig *rig)
{
	rig_detach(rig);
	stop(rig->sim_pid, SIGTERM);
	rig->sim_pid = 0;
	if (rig->control)
		fclose(rig->control);
	if (rig->log)
		fclose(rig->log);
	rig->control = NULL;
	rig->log = NULL;
	if (*rig->tty && !EVENTUALLY(!exists(port(rig, ""))))
		die("the port %s did not go", rig->tty);
}

const char *port(const struct rig *rig, const char *file)
{
	return text(PORTS "/%s/%s", rig->tty, file);
}

void tune(const struct rig *rig, const char *file, unsigned int value)
{
	must_put(port(rig, file), text("%u", value));
}

unsigned long statistic(const struct rig *rig, const char *name)
{
	const char *value = get(port(rig, text("statistics/%s", name)));

	if (*value == '!')
		die("statistics/%s: %s", name, value);
	return strtoul(value, NULL, 10);
}

const char *sim(struct rig *rig, const char *format, ...)
{
	char command[1024], answer[1024] = "";
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);

	dprintf(fileno(rig->control), "%s\n", command);
	if (!fgets(answer, sizeof(answer), rig->control) || strncmp(answer, "ok", 2) != 0)
		die("lgsim: %s: %s", command, answer);
	answer[strcspn(answer, "\n")] = '\0';
	return text("%s", answer + (answer[2] ? 3 : 2));
}

bool log_next(struct rig *rig, struct log_line *line)
{
	long start = ftell(rig->log);
	char raw[sizeof(line->text)] = "", *rest, *to = line->text;

	clearerr(rig->log);
	if (!fgets(raw, sizeof(raw), rig->log) || (feof(rig->log) && !strchr(raw, '\n'))) {
		fseek(rig->log, start, SEEK_SET);
		return false;
	}

	line->ms = strtod(raw, &rest) * 1000;
	line->mark = rest[1];
	for (const char *from = rest + 3; *from && *from != '\n'; from++) {
		bool is_return = !strncmp(from, "\\r", 2);

		*to++ = is_return ? '\r' : *from;
		from += is_return;
	}
	*to = '\0';
	return true;
}
