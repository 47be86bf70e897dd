// SPDX-License-Identifier: GPL-2.0-only
/* lgctl doctor's search for USB adapters that the braille service, brltty, has taken. */
#include <glob.h>
#include <string.h>

#include "base/lists.h"
#include "base/sysfs.h"
#include "lgctl/doctor/parts.h"
#include "port/adapter.h"

/* Some braille displays are built with these chips and keep their IDs, so brltty tries them. */
static const struct {
	const char *usb_ids[3], *name;
} chips[] = {
	{ { "1a86:7523", "1a86:5523" }, "CH341" },
	{ { "1a86:55d3" }, "CH343" },
	{ { "10c4:ea60", "10c4:ea80" }, "CP210x" },
	{ { "0403:6001", "0403:6010" }, "FTDI" },
};

static const char *chip_of(const char *usb_id)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		if (is_one_of(usb_id, chips[i].usb_ids))
			return chips[i].name;
	}
	return NULL;
}

static bool has_port(struct udev_device *usb)
{
	struct udev_enumerate *ttys = must(udev_enumerate_new(NULL));
	bool found;

	udev_enumerate_add_match_parent(ttys, usb);
	udev_enumerate_add_match_subsystem(ttys, "tty");
	udev_enumerate_scan_devices(ttys);
	found = udev_enumerate_get_list_entry(ttys);
	udev_enumerate_unref(ttys);
	return found;
}

static bool brltty_runs(void)
{
	bool runs = false;
	glob_t processes;

	if (glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &processes))
		return false;
	for (size_t i = 0; i < processes.gl_pathc && !runs; i++) {
		char program[32];

		runs = !sysfs_read(processes.gl_pathv[i], "comm", program, sizeof(program)) &&
		       !strcmp(program, "brltty");
	}
	globfree(&processes);
	return runs;
}

static void check_usb_device(struct udev_device *usb)
{
	char usb_id[USB_ID_SIZE];
	const char *chip;

	usb_id_of(usb, usb_id);
	chip = chip_of(usb_id);
	if (!chip || has_port(usb))
		return;

	report_problem("a USB adapter (%s, %s) is plugged in, but has no serial port", chip,
		       usb_id);
	/* brltty's udev rule leaves this mark. The port stays gone even after brltty ends. */
	if (udev_device_get_property_value(usb, "BRLTTY_BRAILLE_DRIVER") || brltty_runs())
		report_note(
			"- brltty takes such adapters for braille displays. If nobody here uses "
			"one: 'sudo apt remove brltty', and plug the adapter in again.");
	else
		report_note("- Plug it in again. If that does not help, 'sudo dmesg' shows what "
			    "took it, or that its driver is missing.");
}

void report_adapters_without_port(void)
{
	static bool reported;
	struct udev_list_entry *entry;
	struct udev_enumerate *devices;

	if (reported)
		return;
	reported = true;

	devices = must(udev_enumerate_new(NULL));
	udev_enumerate_add_match_subsystem(devices, "usb");
	udev_enumerate_scan_devices(devices);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(devices)) {
		struct udev_device *usb =
			udev_device_new_from_syspath(NULL, udev_list_entry_get_name(entry));

		if (usb)
			check_usb_device(usb);
		udev_device_unref(usb);
	}
	udev_enumerate_unref(devices);
}
