/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding, and if need be loading, the kernel module. */
#ifndef PORT_MODULE_H
#define PORT_MODULE_H

#include <stdbool.h>
#include <sys/utsname.h>

/* The line discipline's number, or -1 if the module is not loaded. */
int find_discipline(void);

bool may_attach(void);

/* Gives up CAP_DAC_READ_SEARCH, which a unit grants so that any owner's file can be read. */
void drop_reading_privilege(void);

/* What to do about a module that is not installed; to be freed. @bits is 32 or 64, for programs. */
char *explain_missing_module(const struct utsname *system, unsigned int bits);

/* Does nothing if it is loaded. Returns a fault or NULL. */
char *load_module(void);

#endif
