// SPDX-License-Identifier: GPL-2.0-only
#include "port/attach.h"

#include <errno.h>
#include <linux/tty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/service.h"
#include "base/sysfs.h"
#include "base/text.h"
#include "conf/address.h"
#include "port/module.h"
#include "port/record.h"

#define SCANNED_IDS "1-99"
#define SET_NAME_SIZE (TTY_NAME_SIZE + 16)

int require_discipline(void)
{
	if (!may_attach())
		return fail("attaching a port needs root (CAP_SYS_ADMIN): run this with sudo");
	return say_fault(load_module()) ?: find_discipline();
}

int make_raw(int fd, speed_t speed)
{
	struct termios line;

	if (!tcgetattr(fd, &line)) {
		cfmakeraw(&line);
		line.c_iflag = INPCK;
		line.c_cflag &= ~(CSTOPB | CRTSCTS);
		line.c_cflag |= CLOCAL | CREAD;
		if (speed != B0)
			cfsetspeed(&line, speed);
		if (!tcsetattr(fd, TCSANOW, &line) && !tcflush(fd, TCIOFLUSH))
			return 0;
	}
	return fail("cannot set the line to raw 8N1: %s", strerror(errno));
}

int port_attach(struct port *port, int fd, int discipline)
{
	struct stat status;

	*port = (struct port){ .fd = fd, .discipline = discipline };
	if (fstat(fd, &status) || !tty_name(status.st_rdev, port->tty))
		return fail("only a serial port or a pty can be attached");
	snprintf(port->directory, sizeof(port->directory), PORT_CLASS "/%s", port->tty);
	if (!ioctl(fd, TIOCSETD, &discipline))
		return 0;
	if (errno == EPERM)
		return fail("attaching %s needs root (CAP_SYS_ADMIN), outside any container: run "
			    "this with sudo on the host",
			    port->tty);
	return fail("cannot attach %s: %s; 'sudo dmesg' may have the reason", port->tty,
		    strerror(errno));
}

void port_detach(const struct port *port)
{
	int discipline, plain = N_TTY;

	/* After an unplug there is nothing to undo. Another program's discipline is left alone. */
	if (!ioctl(port->fd, TIOCGETD, &discipline) && discipline == port->discipline)
		ioctl(port->fd, TIOCSETD, &plain);
	remove_records(port->tty);
}

static int write_tunable(const struct config *config, const char *directory, enum key key,
			 const struct setting *setting)
{
	int error;

	if (!setting->text || !(key_rules[key].flags & IN_SYSFS))
		return 0;
	error = sysfs_write(directory, key_rules[key].name, setting->text);
	if (!error)
		return 0;
	if (error == -ENOENT && !access(directory, F_OK))
		return fail("the module that is loaded is too old for %s: reboot",
			    key_rules[key].name);
	return fail("%s:%d: cannot write %s to %s/%s: %s", config->file, setting->line,
		    setting->text, directory, key_rules[key].name, strerror(-error));
}

int scan_ids(const char *directory, const char *range, struct id_list *ids)
{
	char found[SYSFS_VALUE_SIZE] = "", *rest = found;
	int error = sysfs_write(directory, "scan", range) ?:
			    sysfs_read(directory, "scan", found, sizeof(found));

	for (unsigned int id; rest;) {
		if (parse_number(strsep(&rest, " "), 1, LG_ID_MAX, &id))
			ids->has[id] = true;
	}
	return error;
}

int port_scan(const char *directory, struct config *config)
{
	const char *device = port_value(config, KEY_DEVICE);
	const char *tty = is_url(device) ? device : basename(directory);
	struct id_list ids = {};
	int error = scan_ids(directory, SCANNED_IDS, &ids);

	if (stop_requested())
		return -1;
	if (error)
		return fail("cannot scan %s: %s", tty, strerror(-error));
	for (unsigned int id = 1; id <= LG_ID_MAX; id++) {
		if (ids.has[id])
			config_declare(config, id);
	}
	if (config_set_count(config))
		return 0;

	say_at(LOG_WARNING, "no set answered on %s (IDs " SCANNED_IDS "), so set 1 is assumed. %s",
	       tty,
	       sysfs_number(directory, JUNK_BYTES) ?
		       "Only garbage came back: check the baud rate, or run 'lgctl doctor'" :
		       "Many are silent in standby; if yours is on, run 'lgctl doctor'");
	say(HIGHER_IDS);
	config_put(config, config_declare(config, 1), KEY_DETECTED, NOTHING_DETECTED);
	return 0;
}

/* The driver chooses the name of a set that was given none. */
static void find_set_name(const struct port *port, const struct config *config, unsigned int id,
			  char name[SET_NAME_SIZE])
{
	const char *given = set_setting(config, id, KEY_NAME)->text;
	char file[SET_NAME_SIZE + 8], value[16];

	if (given) {
		snprintf(name, SET_NAME_SIZE, "%s", given);
		return;
	}
	snprintf(name, SET_NAME_SIZE, LG_NAME_FORMAT, id);
	snprintf(file, sizeof(file), "%s/set_id", name);
	if (sysfs_read(port->directory, file, value, sizeof(value)) || atoi(value) != (int)id)
		snprintf(name, SET_NAME_SIZE, LG_LONG_NAME_FORMAT, id, port->tty);
}

static int write_new_set(const struct port *port, const struct config *config, unsigned int id)
{
	const char *given = set_setting(config, id, KEY_NAME)->text;
	char usual[SET_NAME_SIZE], line[2 * SET_NAME_SIZE];
	int length = snprintf(line, sizeof(line), "%u %s", id, set_profile(config, id));

	snprintf(usual, sizeof(usual), LG_NAME_FORMAT, id);
	if (given)
		snprintf(line + length, sizeof(line) - length, " %s", given);
	else if (has_item(getenv(RESERVED_NAMES) ?: "", usual))
		snprintf(line + length, sizeof(line) - length, " %s-%s", usual, port->tty);
	return sysfs_write(port->directory, "new_set", line);
}

bool offers_profile(const char *directory, const char *profile)
{
	char offered[SYSFS_VALUE_SIZE] = "";

	sysfs_read(directory, "profiles", offered, sizeof(offered));
	return has_item(offered, profile);
}

static int declare_set(const struct port *port, const struct config *config, unsigned int id)
{
	const char *given = set_setting(config, id, KEY_NAME)->text;
	int error = write_new_set(port, config, id);
	char name[SET_NAME_SIZE], *text;

	if (error == -EEXIST && given)
		return fail("the name '%s' is taken: choose another for set %u ('lgctl list' shows "
			    "those in use)",
			    given, id);
	if (error == -EINVAL && !offers_profile(port->directory, set_profile(config, id)))
		return fail("the module that is loaded is too old for profile %s: reboot",
			    set_profile(config, id));
	if (error)
		return fail("cannot declare set %u on %s: %s", id, port->tty, strerror(-error));

	find_set_name(port, config, id, name);
	text = text_of("%s/%s", port->directory, name);
	for (enum key key = 0; key < KEY_COUNT && !error; key++) {
		if ((key_rules[key].flags & OF_SET) &&
		    !profile_lacks_limit(find_profile(set_profile(config, id)),
					 key_rules[key].name))
			error = write_tunable(config, text, key, set_setting(config, id, key));
	}
	free(text);
	return error;
}

int port_declare(const struct port *port, struct config *config)
{
	char name[SET_NAME_SIZE];

	write_record(port->tty, config);
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (!(key_rules[key].flags & OF_SET) &&
		    write_tunable(config, port->directory, key, &config->port.settings[key]))
			return -1;
	}
	if (!config_set_count(config) && port_scan(port->directory, config))
		return -1;
	for_each_set(config, id) {
		if (stop_requested() || (id && declare_set(port, config, id)))
			return -1;
	}
	/* The broadcast set comes last, as it must keep to the limits of all the others. */
	if (config->sets[0] && declare_set(port, config, 0))
		return -1;
	for_each_set(config, id) {
		find_set_name(port, config, id, name);
		printf(SET_CLASS "/%s\n", name);
	}
	fflush(stdout);
	return 0;
}
