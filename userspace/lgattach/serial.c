// SPDX-License-Identifier: GPL-2.0-only
#include "lgattach/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/tty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/speed.h"
#include "base/sysfs.h"
#include "port/record.h"

/*
 * If lgattach is killed while another program has the tty open, the discipline stays attached. So
 * each lgattach leaves a note that identifies its attachment. The next one can then tell such a
 * leftover, which it clears, from a port that is really in use.
 */
struct note {
	ino_t attachment;
	struct termios found;
};

static const char *note_path(const struct serial *serial)
{
	static char path[sizeof(RUN_DIRECTORY) + TTY_NAME_SIZE];

	snprintf(path, sizeof(path), RUN_DIRECTORY "/%s", serial->tty);
	return path;
}

/* The note is needed only to recover from a kill, so failing to write it is no error. */
static void leave_note(const struct serial *serial)
{
	struct note note = { attachment_of(serial->tty), serial->found };
	FILE *file;

	make_run_directory();
	file = fopen(note_path(serial), "we");
	if (!file)
		return;
	fwrite(&note, sizeof(note), 1, file);
	fclose(file);
}

/* Detaches what a killed lgattach left behind. Returns false if the attachment is not that. */
static bool clear_leftover(struct serial *serial)
{
	FILE *file = fopen(note_path(serial), "re");
	int plain = N_TTY;
	struct note note;
	bool ours;

	if (!file)
		return false;
	ours = fread(&note, sizeof(note), 1, file) == 1 &&
	       note.attachment == attachment_of(serial->tty);
	fclose(file);
	if (!ours || ioctl(serial->fd, TIOCSETD, &plain))
		return false;
	serial->found = note.found;
	return true;
}

/* minicom, pppd and their kind lock a port with a file that holds their pid. */
static bool has_lock_file(const struct serial *serial)
{
	char name[TTY_NAME_SIZE + 8], pid[32];

	snprintf(name, sizeof(name), "LCK..%s", serial->tty);
	return !sysfs_read("/run/lock", name, pid, sizeof(pid)) && atoi(pid) > 0 &&
	       (!kill(atoi(pid), 0) || errno == EPERM);
}

static int report_busy(const struct serial *serial)
{
	char holders[256];
	const char *who = find_holders(serial->device, holders, sizeof(holders)) ?
				  holders :
				  "another program";

	if (attachment_of(serial->tty))
		return fail("%s is busy: it is already attached, and held by %s. Use its sets in "
			    "%s, or stop that first ('sudo lgctl unbind %s' if it is bound)",
			    serial->path, who, SET_CLASS, serial->path);
	return fail("%s is busy: it is held by %s. Stop that first", serial->path, who);
}

static int report_no_port(const struct serial *serial, int error)
{
	if (error == EBUSY)
		return report_busy(serial);
	if (error == EIO || error == ENXIO || error == ENODEV)
		return fail("%s has no hardware behind it: 'sudo dmesg | grep tty' shows the "
			    "ports that do",
			    serial->path);
	return fail("cannot open %s: %s%s", serial->path, strerror(error),
		    error == EACCES ? "; run this with sudo" : "");
}

/* Locks the port. If another program turns out to be using it, nothing is changed. */
static int claim(struct serial *serial)
{
	int discipline = N_TTY, exclusive = 0;
	char holders[256];

	if (tcgetattr(serial->fd, &serial->found))
		return report_no_port(serial, errno);
	if (tcgetsid(serial->fd) >= 0)
		return fail("%s is the terminal that you are using: name the display's port",
			    serial->path);
	ioctl(serial->fd, TIOCGEXCL, &exclusive);
	if (exclusive || flock(serial->fd, LOCK_EX | LOCK_NB))
		return report_busy(serial);
	ioctl(serial->fd, TIOCGETD, &discipline);
	if (discipline != N_TTY && !clear_leftover(serial))
		return report_busy(serial);
	if (!is_pty(serial->device) && find_holders(serial->device, holders, sizeof(holders)))
		say_at(LOG_WARNING,
		       "%s is also open in %s: stop that if the display does not answer",
		       serial->path, holders);
	return 0;
}

/*
 * libserialport 0.1.1 takes no lock, but later versions take the same flock() as claim(), and fail
 * while we hold it. We unlock only after such a failure, because another program could take the
 * lock before the library does.
 */
static bool open_in_library(const struct serial *serial, struct sp_port *port)
{
	if (!sp_open(port, SP_MODE_READ_WRITE))
		return true;
	if (sp_last_error_code() != EWOULDBLOCK)
		return false;
	sp_close(port);
	flock(serial->fd, LOCK_UN);
	return !sp_open(port, SP_MODE_READ_WRITE);
}

static int report_set_up_failure(const struct serial *serial, int baud)
{
	char *reason = sp_last_error_message();

	say_at(LOG_ERR, "cannot set %s to %d baud, 8N1: %s", serial->path, baud, reason);
	sp_free_error_message(reason);
	return -1;
}

/* Like claim(), this changes nothing if it fails. */
static int open_uart(struct serial *serial, int baud)
{
	/* libserialport takes no symbolic link. */
	char *path = realpath(serial->path, NULL);
	struct sp_port *port = NULL;
	int result = 0;

	if (path && !sp_get_port_by_name(path, &port) && open_in_library(serial, port)) {
		serial->library_port = port;
		/*
		 * From 0.1.2 the library also marks the tty as exclusive. If we were killed, that
		 * mark could outlive us and keep the next lgattach out.
		 */
		ioctl(serial->fd, TIOCNXCL);
	} else {
		result = sp_last_error_code() == EWOULDBLOCK ? report_busy(serial) :
							       report_set_up_failure(serial, baud);
		if (port)
			sp_free_port(port);
	}
	free(path);
	return result;
}

static int set_up_line(const struct serial *serial, int baud)
{
	struct sp_port *port = serial->library_port;

	if (!port)
		return make_raw(serial->fd, speed_of(baud));
	if (sp_set_baudrate(port, baud) || sp_set_bits(port, 8) ||
	    sp_set_parity(port, SP_PARITY_NONE) || sp_set_stopbits(port, 1) ||
	    sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE))
		return report_set_up_failure(serial, baud);
	/* The library tells the tty to drop damaged bytes, but the driver must see them. */
	return make_raw(serial->fd, B0);
}

int serial_attach(struct serial *serial, const char *path, const char *baud)
{
	int discipline, rate = atoi(baud ?: DEFAULT_BAUD);

	*serial = (struct serial){ .path = path, .port.fd = -1 };
	if (say_fault(find_tty(path, &serial->device, serial->tty)))
		return -1;
	discipline = require_discipline();
	if (discipline < 0)
		return -1;
	if (has_lock_file(serial))
		return report_busy(serial);
	serial->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (serial->fd < 0)
		return report_no_port(serial, errno);
	if (claim(serial) || (!is_pty(serial->device) && open_uart(serial, rate))) {
		close(serial->fd);
		return -1;
	}
	if (set_up_line(serial, rate) || port_attach(&serial->port, serial->fd, discipline)) {
		serial_release(serial);
		return -1;
	}
	leave_note(serial);
	return 0;
}

void serial_release(struct serial *serial)
{
	port_detach(&serial->port);
	unlink(note_path(serial));
	/* Without this, close() waits half a minute if the line has stalled with bytes to send. */
	if (!is_pty(serial->device))
		tcflush(serial->fd, TCIOFLUSH);
	tcsetattr(serial->fd, TCSANOW, &serial->found);
	if (serial->library_port) {
		sp_close(serial->library_port);
		sp_free_port(serial->library_port);
	}
	close(serial->fd);
}
