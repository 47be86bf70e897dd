/* SPDX-License-Identifier: GPL-2.0-only */
/* What lgmqtt does about the broker's messages. Each command for a set gets one result. */
#ifndef LGMQTT_INBOX_H
#define LGMQTT_INBOX_H

#include "lgmqtt/broker.h"

#define MAX_PAYLOAD_BYTES 256

void take_message(const struct message *message);

#endif
