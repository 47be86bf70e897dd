/* SPDX-License-Identifier: GPL-2.0-only */
/* Matching the bytes that arrive to the requests that wait for a reply. */
#ifndef LG_RECEIVE_H
#define LG_RECEIVE_H

#include "wire/types.h"

void lg_wire_receive(struct lg_wire *wire, const u8 *bytes, const u8 *flags, size_t count);

#endif
