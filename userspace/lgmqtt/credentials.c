// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/credentials.h"

#include <errno.h>
#include <mosquitto.h>
#include <openssl/x509v3.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "conf/password.h"

static int trust(SSL_CTX *tls, const char *ca_file)
{
	if (!ca_file && !SSL_CTX_set_default_verify_paths(tls))
		return fail("cannot load the system's certificates: give a ca_file");
	if (ca_file && access(ca_file, R_OK))
		return fail("cannot read %s: %s", ca_file, strerror(errno));
	if (ca_file && !SSL_CTX_load_verify_locations(tls, ca_file, NULL))
		return fail("%s holds no certificate in PEM form", ca_file);
	return 0;
}

/* OpenSSL does the checks, and not libmosquitto, because it tells which of them failed. */
static int prepare_tls(struct credentials *credentials, const char *ca_file)
{
	SSL_CTX *tls = must(SSL_CTX_new(TLS_client_method()));
	X509_VERIFY_PARAM *checks = SSL_CTX_get0_param(tls);
	const char *host = credentials->url.address.host;

	credentials->tls = tls;
	SSL_CTX_set_verify(tls, SSL_VERIFY_PEER, NULL);
	X509_VERIFY_PARAM_set_hostflags(checks, X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS);
	if (!SSL_CTX_set_min_proto_version(tls, TLS1_2_VERSION) ||
	    (!X509_VERIFY_PARAM_set1_ip_asc(checks, host) &&
	     !X509_VERIFY_PARAM_set1_host(checks, host, 0)))
		return fail("cannot set up TLS for %s", host);
	return trust(tls, ca_file);
}

int load_credentials(const struct setting *settings, struct credentials *credentials)
{
	const char *password_file = settings[MQTT_PASSWORD_FILE].text;
	const char *user = settings[MQTT_USER].text;

	*credentials = (struct credentials){ .name = settings[MQTT_BROKER].text, .user = user };
	parse_broker_url(credentials->name, &credentials->url);
	if (user && mosquitto_validate_utf8(user, strlen(user)))
		return fail("the user's name is not UTF-8 text");
	if (password_file && say_fault(read_password(password_file, &credentials->password)))
		return -1;
	if (credentials->url.uses_tls)
		return prepare_tls(credentials, settings[MQTT_CA_FILE].text);
	return 0;
}
