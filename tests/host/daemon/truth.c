// SPDX-License-Identifier: GPL-2.0-only
#include "daemon/truth.h"

#include "lgsim/set.h"

const char *true_value(unsigned int id, const char *opcode)
{
	return bytes_text(set_value(sets[id], opcode));
}
