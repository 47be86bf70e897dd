/* SPDX-License-Identifier: GPL-2.0-only */
/* The files in /etc/lgdisplay, the ports that are attached, and which file is for which port. */
#ifndef PORT_BINDINGS_H
#define PORT_BINDINGS_H

#include <glob.h>

#include "base/lists.h"
#include "port/adapter.h"
#include "port/config_file.h"

/* What is known of an attached port. */
struct port_facts {
	char name[TTY_NAME_SIZE];
	ino_t attachment;
	bool is_probed; /* see port/record.h */
	char *device; /* a path or a URL */
	struct config record; /* left by its holder; empty if there is none */
	const struct config *file; /* NULL if it is not bound */
	struct port_facts *next;
};

/* Starts out as all zeroes. It is for one thread. */
struct bindings {
	struct config *files; /* by name; the faulty ones too, with their error */
	size_t count;
	glob_t paths;
	struct port_facts *ports; /* those that have been looked up */
};

/* NOLINTBEGIN(bugprone-macro-parentheses): file is being declared */
#define for_each_binding(file, bindings)              \
	for (struct config *file = (bindings)->files; \
	     file < (bindings)->files + (bindings)->count; file++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Forgets what it knew, and reads the files. Returns @bindings. */
struct bindings *bindings_read(struct bindings *bindings);
/* For a program that keeps running: does that unless it knows this attachment of the port. */
void bindings_refresh(struct bindings *bindings, const char *port);
void bindings_free(struct bindings *bindings);

/* Marks each file whose keycode file is missing or wrong as faulty. */
void check_keycode_files(struct bindings *bindings);

/* A warning for each file that looks as if it was meant to be read, but has the wrong suffix. */
struct strings stray_file_warnings(void);

/* A file that names the port by a path wins over one with its usb_id. NULL if none does. */
const struct config *binding_of_adapter(const struct bindings *bindings,
					const struct adapter *adapter);
/* The file whose KEY_DEVICE or KEY_USB_ID has this text. */
const struct config *binding_with(const struct bindings *bindings, enum key key, const char *text);
/* The file that gives a set this name, other than @except. */
const struct config *binding_of_name(const struct bindings *bindings, const char *name,
				     const struct config *except);

const struct port_facts *port_facts(struct bindings *bindings, const char *port);
/* The attached port that leads to this URL, or NULL. */
const struct port_facts *port_with_url(struct bindings *bindings, const char *url);

/* The file's URL, or NULL. */
const char *network_device(const struct config *config);
/* Whether that is ip://, the protocol of words. */
bool speaks_words(const struct config *config);

#endif
