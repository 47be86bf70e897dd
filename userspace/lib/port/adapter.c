// SPDX-License-Identifier: GPL-2.0-only
#include "port/adapter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"

#define STABLE_LINKS "/dev/serial/"
#define BY_ID STABLE_LINKS "by-id/"
#define BY_PATH STABLE_LINKS "by-path/"

/*
 * Serial numbers that many adapters share, so they identify none. Short ones such as 0001 are
 * shared too.
 */
#define COMMON_SERIAL_NUMBERS LIST("A50285BI", "12345678", "0123456789", "0123456789ABCDEF")
#define SHORTEST_SERIAL_NUMBER 5

static bool is_unique(const char *serial_number)
{
	return serial_number && strlen(serial_number) >= SHORTEST_SERIAL_NUMBER &&
	       !made_of(serial_number, "01") && !is_one_of(serial_number, COMMON_SERIAL_NUMBERS);
}

void usb_id_of(struct udev_device *usb, char id[USB_ID_SIZE])
{
	snprintf(id, USB_ID_SIZE, "%s:%s", udev_device_get_sysattr_value(usb, "idVendor") ?: "",
		 udev_device_get_sysattr_value(usb, "idProduct") ?: "");
}

/* Takes over @device. */
static bool describe(struct udev_device *device, struct adapter *adapter)
{
	struct udev_device *usb;
	bool is_port;

	*adapter = (struct adapter){};
	if (!device)
		return false;
	adapter->device = udev_device_get_devnum(device);
	adapter->marked = udev_device_get_property_value(device, "LGDISPLAY_BOUND");
	snprintf(adapter->links, sizeof(adapter->links), "%s",
		 udev_device_get_property_value(device, "DEVLINKS") ?: "");
	usb = udev_device_get_parent_with_subsystem_devtype(device, "usb", "usb_device");
	if (usb) {
		usb_id_of(usb, adapter->usb_id);
		adapter->has_own_serial_number =
			is_unique(udev_device_get_sysattr_value(usb, "serial"));
	}
	/* A PC lists 8250 ports that are not fitted, as type 0. */
	is_port = tty_name(adapter->device, adapter->tty) &&
		  strcmp(udev_device_get_sysattr_value(device, "type") ?: "", "0") != 0;
	udev_device_unref(device);
	return is_port;
}

char *adapter_at(const char *path, struct adapter *adapter)
{
	char *fault;

	*adapter = (struct adapter){};
	fault = find_tty(path, &adapter->device, adapter->tty);
	if (fault || is_pty(adapter->device) ||
	    describe(udev_device_new_from_devnum(NULL, 'c', adapter->device), adapter))
		return fault;
	return text_of("%s has no hardware behind it: 'lgctl doctor' lists the ports that do",
		       path);
}

bool adapter_named(const char *tty, struct adapter *adapter)
{
	return describe(udev_device_new_from_subsystem_sysname(NULL, "tty", tty), adapter);
}

struct adapter *find_adapters(size_t *count)
{
	struct udev_enumerate *ttys = must(udev_enumerate_new(NULL));
	struct adapter *adapters = must(malloc(sizeof(*adapters)));
	struct udev_list_entry *entry;

	*count = 0;
	udev_enumerate_add_match_subsystem(ttys, "tty");
	udev_enumerate_add_match_sysname(ttys, "tty[A-Za-z]*");
	udev_enumerate_add_match_sysname(ttys, "rfcomm*");
	udev_enumerate_scan_devices(ttys);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(ttys)) {
		const char *path = udev_list_entry_get_name(entry);

		if (describe(udev_device_new_from_syspath(NULL, path), &adapters[*count]))
			adapters = must(reallocarray(adapters, ++*count + 1, sizeof(*adapters)));
	}
	udev_enumerate_unref(ttys);
	return adapters;
}

bool adapter_has_path(const struct adapter *adapter, const char *path)
{
	struct stat status;

	if (has_item(adapter->links, path))
		return true;
	/* During a quick replug, udev's link may still point at a name that has changed hands. */
	return !starts_with(path, STABLE_LINKS) && !stat(path, &status) &&
	       S_ISCHR(status.st_mode) && status.st_rdev == adapter->device;
}

bool link_is_shared(const struct adapter *adapter, const char *path)
{
	size_t count;
	struct adapter *others __free(memory) = find_adapters(&count);
	bool shared = false;

	for (size_t i = 0; i < count; i++)
		shared |= others[i].device != adapter->device && has_item(others[i].links, path);
	return shared;
}

/*
 * Newer udevs give a port two links by path, with "-usb-" and with "-usbv2-", and list them in
 * no fixed order. The one that sorts first is the one that older udevs make too.
 */
static char *unshared_link(const struct adapter *adapter, const char *directory)
{
	char *links __free(memory) = must(strdup(adapter->links)), *rest = links, *best = NULL;

	while (rest) {
		char *link = strsep(&rest, " ");

		if (starts_with(link, directory) && (!best || strcmp(link, best) < 0) &&
		    !link_is_shared(adapter, link))
			best = link;
	}
	if (best)
		best = must(strdup(best));
	return best;
}

char *stable_path(const struct adapter *adapter, const char *given)
{
	char *path = NULL;

	/* Such as a Raspberry Pi's /dev/serial0, which follows the pins when their UART changes. */
	if ((starts_with(given, STABLE_LINKS) || has_item(adapter->links, given)) &&
	    !link_is_shared(adapter, given))
		return must(strdup(given));
	if (adapter->has_own_serial_number)
		path = unshared_link(adapter, BY_ID);
	return path ?: unshared_link(adapter, BY_PATH) ?: text_of("/dev/%s", adapter->tty);
}
