/* SPDX-License-Identifier: GPL-2.0-only */
/* Network addresses as users write them. Nothing here resolves a name. */
#ifndef CONF_ADDRESS_H
#define CONF_ADDRESS_H

#include <stdbool.h>
#include <stdint.h>

#define CONTROL_PORT 9761
#define WAKE_PORT 9
#define MAC_BYTES 6

struct address {
	char host[256]; /* a name or a numeric address, without brackets */
	unsigned int port;
};

enum url_scheme {
	URL_TCP,
	URL_IP
};

struct url {
	enum url_scheme scheme;
	struct address address;
};

/* Whether @device is meant as a URL, valid or not. */
bool is_url(const char *device);

/* Each returns whether all of @text was understood. */
bool parse_url(const char *text, struct url *url);
bool parse_url_of(const char *scheme, unsigned int default_port, const char *text,
		  struct address *address);
bool parse_address(const char *text, unsigned int default_port, struct address *address);
bool parse_mac(const char *text, uint8_t mac[MAC_BYTES]);

/* "a8:23:fe:01:02:03", "HOST:PORT" and "SCHEME://HOST:PORT", to be freed. */
char *mac_text(const uint8_t mac[MAC_BYTES]);
char *address_text(const struct address *address);
char *url_text(const struct url *url);

#endif
