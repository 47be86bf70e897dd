/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding, and if need be loading, the kernel module. */
#ifndef PORT_MODULE_H
#define PORT_MODULE_H

#include <stdbool.h>

/* The line discipline's number, or -1 if the module is not loaded. Prints nothing. */
int find_discipline(void);

bool may_attach(void);

/* Gives up CAP_DAC_READ_SEARCH, which a unit grants so that any owner's file can be read. */
void drop_reading_privilege(void);

#define CAUSE_SIZE 1024

/* Loads the module if need be. Returns the number, or -1 with the cause and its cure. */
int load_discipline(char cause[CAUSE_SIZE]);

/* Checks our privilege and loads the module. Returns the number, or -1 having named the cure. */
int require_discipline(void);

#endif
