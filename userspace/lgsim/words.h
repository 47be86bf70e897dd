/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A TV's side of the word protocol of ip://, such as "VOLUME_CONTROL 23". Each phrase is turned
 * into the serial request that it stands for. This shares nothing with lgbridge, which it tests.
 */
#ifndef LGSIM_WORDS_H
#define LGSIM_WORDS_H

#include "bytes.h"
#include "loop.h"

void words_receive(const struct bytes *line, nanoseconds now);

#endif
