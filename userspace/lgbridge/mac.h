/* SPDX-License-Identifier: GPL-2.0-only */
/* Asking a TV for its MAC address. */
#ifndef LGBRIDGE_MAC_H
#define LGBRIDGE_MAC_H

#include "conf/address.h"
#include "lgbridge/cipher.h"

/* Prints the address. Returns 0, or -1 having said why not. */
int print_mac(const struct address *address, const struct cipher *cipher);

#endif
