/* SPDX-License-Identifier: GPL-2.0-only */
/* What lgmqtt needs to log in and to trust the broker. It is read once, at the start. */
#ifndef LGMQTT_CREDENTIALS_H
#define LGMQTT_CREDENTIALS_H

#include <openssl/ssl.h>

#include "lgmqtt/settings.h"

struct credentials {
	struct broker_url url;
	const char *name; /* the URL, for messages */
	const char *user;
	char *password;
	SSL_CTX *tls; /* NULL for mqtt:// */
};

/* Returns 0, or -1 having said why. */
int load_credentials(const struct setting *settings, struct credentials *credentials);

#endif
