// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "base/speed.h"
#include "tty.h"
#include "wire.h"

static struct watch tty;
static const char *link_path;
static char slave_path[64];

static void tty_ready(struct watch *watch, nanoseconds now)
{
	char data[1024];
	ssize_t length;

	do {
		length = read(watch->fd, data, sizeof(data));
		if (length > 0)
			wire_receive(data, length, now);
	} while (length == sizeof(data));

	/* Reading a pty fails while its slave is closed, but works again once that is reopened. */
	if (!link_path && (!length || (length < 0 && errno != EAGAIN)))
		errx(1, "the serial port went away");
}

static void start(const char *path, unsigned int baud)
{
	speed_t speed = speed_of(baud ?: 9600);
	struct termios settings;

	if (speed == B0)
		errx(1, "cannot set %s to %u baud: use a standard rate, such as 9600", path, baud);
	if (tcgetattr(tty.fd, &settings))
		err(1, "%s is not a serial port", path);
	cfmakeraw(&settings);
	settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~(CSTOPB | CRTSCTS);
	settings.c_iflag &= ~IXOFF;
	if (cfsetspeed(&settings, speed) || tcsetattr(tty.fd, TCSANOW, &settings))
		err(1, "cannot set %s to %u baud", path, baud);
	tty.ready = tty_ready;
	loop_watch(&tty);
}

static void remove_link(void)
{
	char target[sizeof(slave_path)] = "";

	/* A later lgsim may have taken the name. */
	if (readlink(link_path, target, sizeof(target) - 1) > 0 && !strcmp(target, slave_path))
		unlink(link_path);
}

void tty_open_pty(const char *link)
{
	char target[sizeof("/dev/pts/")] = "";

	tty.fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (tty.fd < 0 || grantpt(tty.fd) || unlockpt(tty.fd) ||
	    ptsname_r(tty.fd, slave_path, sizeof(slave_path)))
		err(1, "cannot make a pty");
	start(slave_path, 0);

	if (readlink(link, target, sizeof(target) - 1) > 0 && !strcmp(target, "/dev/pts/"))
		unlink(link);
	if (symlink(slave_path, link))
		err(1, "cannot make the link %s", link);
	link_path = link;
	atexit(remove_link);
}

void tty_open_serial(const char *device, unsigned int baud)
{
	tty.fd = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (tty.fd < 0)
		err(1, "cannot open %s", device);
	start(device, baud);
	tcflush(tty.fd, TCIFLUSH);
}

void tty_write(const struct bytes *bytes)
{
	/* There is no flow control: what the other end has no room for is lost. */
	if (write(tty.fd, bytes->data, bytes->length) < 0 && errno != EAGAIN && errno != EIO)
		err(1, "cannot write to the port");
}
