/* SPDX-License-Identifier: GPL-2.0-only */
/* The files in /etc/lgdisplay, and which port each is for. */
#ifndef LGCTL_BINDINGS_H
#define LGCTL_BINDINGS_H

#include "common/config.h"
#include "lgctl/adapter.h"

#define CONFIG_DIRECTORY "/etc/lgdisplay"
#define CONFIG_SUFFIX ".conf"

struct bindings {
	struct config *files; /* by name; the faulty ones too, with their error */
	size_t count;
};

#define for_each_item(file, bindings) \
	for ((file) = (bindings)->files; (file) < (bindings)->files + (bindings)->count; (file)++)

/* Read once, and kept. */
const struct bindings *all_bindings(void);

/* A file that names the port by a path wins over one with its usb_id. NULL if none does. */
const struct config *binding_of_adapter(const struct adapter *adapter);

/* By the text of the device key. */
const struct config *binding_of_device(const char *device);

/* The file that gives a set this name, other than @except. */
const struct config *binding_of_name(const char *name, const struct config *except);

/* The file's URL, or NULL. */
const char *network_device(const struct config *config);
bool speaks_words(const struct config *config);

#endif
