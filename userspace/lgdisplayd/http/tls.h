/* SPDX-License-Identifier: GPL-2.0-only */
/* The certificate and key for HTTPS. */
#ifndef HTTP_TLS_H
#define HTTP_TLS_H

#include <stdbool.h>

/* The files' contents. Both are NULL for plain HTTP. */
struct identity {
	char *certificate, *key;
};

/* Returns a fault, also if the two do not belong together, or NULL. The paths may be NULL. */
char *identity_read(struct identity *identity, const char *cert_file, const char *key_file);
bool identities_are_same(const struct identity *a, const struct identity *b);
void identity_free(struct identity *identity);

#endif
