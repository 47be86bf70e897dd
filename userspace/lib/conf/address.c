// SPDX-License-Identifier: GPL-2.0-only
#include "conf/address.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

static const char *const schemes[] = { [URL_TCP] = "tcp://", [URL_IP] = "ip://" };

bool is_url(const char *device)
{
	return device[0] != '/' && strstr(device, "://");
}

static bool is_ipv6(const char *host)
{
	const char *zone = strchrnul(host, '%');
	char *number __free(memory) = must(strndup(host, zone - host));
	struct in6_addr ignored;
	bool valid = inet_pton(AF_INET6, number, &ignored) == 1;

	return valid && (!*zone || made_of(zone + 1, NAME_CHARACTERS "."));
}

/* Displays show an address as 192.168.001.010, which the resolver would read as octal. */
static bool make_decimal(char *host)
{
	struct in_addr ignored;
	char *end = host;

	for (const char *from = host; *from; from++) {
		bool starts_part = end == host || end[-1] == '.';

		if (!starts_part || *from != '0' || !isdigit((unsigned char)from[1]))
			*end++ = *from;
	}
	*end = '\0';
	return inet_aton(host, &ignored);
}

bool parse_address(const char *text, unsigned int default_port, struct address *address)
{
	bool bracketed = text[0] == '[';
	const char *host = text + bracketed;
	size_t length = strcspn(host, bracketed ? "]" : ":");
	const char *rest = host + length;

	if (length >= sizeof(address->host) || (bracketed && *rest++ != ']'))
		return false;
	memcpy(address->host, host, length);
	address->host[length] = '\0';
	if (bracketed ? !is_ipv6(address->host) : !made_of(address->host, NAME_CHARACTERS "."))
		return false;
	if (made_of(address->host, DIGITS ".") && !make_decimal(address->host))
		return false;
	/* An interface's name, after %, is the only part whose case matters. */
	for (char *letter = address->host; *letter && *letter != '%'; letter++)
		*letter = tolower(*letter);

	address->port = default_port;
	return !*rest || (*rest == ':' && parse_number(rest + 1, 1, 65535, &address->port));
}

bool parse_url_of(const char *scheme, unsigned int default_port, const char *text,
		  struct address *address)
{
	char *rest __free(memory) = NULL;

	if (strncasecmp(text, scheme, strlen(scheme)) != 0)
		return false;
	rest = must(strdup(text + strlen(scheme)));
	if (ends_with(rest, "/"))
		rest[strlen(rest) - 1] = '\0';
	return parse_address(rest, default_port, address);
}

bool parse_url(const char *text, struct url *url)
{
	for (size_t i = 0; i < ARRAY_SIZE(schemes); i++) {
		url->scheme = i;
		if (parse_url_of(schemes[i], CONTROL_PORT, text, &url->address))
			return true;
	}
	return false;
}

bool parse_mac(const char *text, uint8_t mac[MAC_BYTES])
{
	for (int i = 0; i < MAC_BYTES; i++, text += 2) {
		if (i && *text && strchr(":-.", *text))
			text++;
		if (strspn(text, HEX_DIGITS) < 2)
			return false;
		mac[i] = strtoul((char[]){ text[0], text[1], '\0' }, NULL, 16);
	}
	return !*text;
}

char *mac_text(const uint8_t mac[MAC_BYTES])
{
	return text_of("%02x:%02x:%02x:%02x:%02x:%02x", mac[0], mac[1], mac[2], mac[3], mac[4],
		       mac[5]);
}

char *address_text(const struct address *address)
{
	return text_of(strchr(address->host, ':') ? "[%s]:%u" : "%s:%u", address->host,
		       address->port);
}

char *url_text(const struct url *url)
{
	char *address __free(memory) = address_text(&url->address);

	return text_of("%s%s", schemes[url->scheme], address);
}
