/* SPDX-License-Identifier: GPL-2.0-only */
/* Serial ports as udev knows them. */
#ifndef PORT_ADAPTER_H
#define PORT_ADAPTER_H

#include <libudev.h>
#include <stdbool.h>

#include "port/tty.h"

#define USB_ID_SIZE 16

struct adapter {
	char tty[TTY_NAME_SIZE];
	dev_t device;
	char usb_id[USB_ID_SIZE]; /* empty if it is not on USB */
	char links[4096]; /* space-separated */
	bool has_own_serial_number;
	bool marked; /* our udev rule has claimed it */
};

/* Such as "0403:6001". */
void usb_id_of(struct udev_device *usb, char id[USB_ID_SIZE]);

/* Returns a fault or NULL. */
char *adapter_at(const char *path, struct adapter *adapter);

/* By the kernel's name. */
bool adapter_named(const char *tty, struct adapter *adapter);

/* Every port with hardware behind it; to be freed. */
struct adapter *find_adapters(size_t *count);

/* Whether @path leads to it, or will once udev has made its links. */
bool adapter_has_path(const struct adapter *adapter, const char *path);

/* Whether @path is also a link of another port that is present. */
bool link_is_shared(const struct adapter *adapter, const char *path);

/* The path that will mean this port after a reboot; @given wins if it is one. To be freed. */
char *stable_path(const struct adapter *adapter, const char *given);

#endif
