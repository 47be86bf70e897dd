/* SPDX-License-Identifier: GPL-2.0-only */
/* The files in /etc/lgdisplay, and which port each is for. */
#ifndef PORT_BINDINGS_H
#define PORT_BINDINGS_H

#include "base/lists.h"
#include "port/adapter.h"
#include "port/config_file.h"

struct bindings {
	struct config *files; /* by name; the faulty ones too, with their error */
	size_t count;
};

/* Read once, and kept until forget_bindings(). */
const struct bindings *all_bindings(void);
void forget_bindings(void);

/* NOLINTBEGIN(bugprone-macro-parentheses): file is being declared */
#define for_each_binding(file)                                  \
	for (const struct config *file = all_bindings()->files; \
	     file < all_bindings()->files + all_bindings()->count; file++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Marks each file whose keycode file is missing or wrong as faulty. */
void check_keycode_files(void);

/* The paths of files that look as if they were meant to be read, but have the wrong suffix. */
struct strings stray_files(void);
void warn_of_stray_files(void);

/* A file that names the port by a path wins over one with its usb_id. NULL if none does. */
const struct config *binding_of_adapter(const struct adapter *adapter);

/* By the text of that key. */
const struct config *binding_of_device(const char *device);
const struct config *binding_of_usb_id(const char *usb_id);

/* The file that gives a set this name, other than @except. */
const struct config *binding_of_name(const char *name, const struct config *except);

/* The file's URL, or NULL. */
const char *network_device(const struct config *config);
/* Whether that is ip://, the protocol of words. */
bool speaks_words(const struct config *config);

#endif
