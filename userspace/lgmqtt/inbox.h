/* SPDX-License-Identifier: GPL-2.0-only */
/* What lgmqtt does about the broker's messages. */
#ifndef LGMQTT_INBOX_H
#define LGMQTT_INBOX_H

#include "lgmqtt/broker.h"

void take_message(const struct message *message);

/* For a new connection. */
void publish_everything(void);

#endif
