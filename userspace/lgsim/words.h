/* SPDX-License-Identifier: GPL-2.0-only */
/* The word protocol, from the set's side. Deliberately shares nothing with lgbridge. */
#ifndef LGSIM_WORDS_H
#define LGSIM_WORDS_H

#include "bytes.h"
#include "loop.h"

void words_receive(const struct bytes *line, nanoseconds now);

#endif
