// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/http/tls.h"

#include <errno.h>
#include <openssl/pem.h>
#include <string.h>

#include "base/message.h"
#include "conf/lexer.h"

static char *read_part(const char *key, const char *path, char **text)
{
	size_t size;

	*text = file_bytes(path, &size);
	if (*text)
		return NULL;
	return text_of("%s: cannot read %s: %s%s", key, path, strerror(errno),
		       errno == EACCES ? "; the service runs as the user lgdisplayd" : "");
}

/* libmicrohttpd would only say that it cannot start, so OpenSSL is asked what is wrong. */
static char *check_pair(const struct identity *identity, const char *cert_file,
			const char *key_file)
{
	BIO *cert_text = must(BIO_new_mem_buf(identity->certificate, -1));
	BIO *key_text = must(BIO_new_mem_buf(identity->key, -1));
	/* The empty pass phrase keeps it from asking for one. */
	X509 *certificate = PEM_read_bio_X509(cert_text, NULL, NULL, "");
	EVP_PKEY *key = PEM_read_bio_PrivateKey(key_text, NULL, NULL, "");
	char *fault = NULL;

	if (!certificate)
		fault = text_of("cert_file: %s holds no certificate in PEM form", cert_file);
	else if (!key)
		fault = text_of(
			"key_file: %s holds no private key in PEM form, or one with a pass phrase",
			key_file);
	else if (!X509_check_private_key(certificate, key))
		fault = text_of("key_file: %s is not the key of %s", key_file, cert_file);
	X509_free(certificate);
	EVP_PKEY_free(key);
	BIO_free(cert_text);
	BIO_free(key_text);
	return fault;
}

char *identity_read(struct identity *identity, const char *cert_file, const char *key_file)
{
	*identity = (struct identity){};
	if (!cert_file)
		return NULL;
	return read_part("cert_file", cert_file, &identity->certificate) ?:
		       read_part("key_file", key_file, &identity->key)	 ?:
		       check_pair(identity, cert_file, key_file);
}

bool identities_are_same(const struct identity *a, const struct identity *b)
{
	return !strcmp(a->certificate ?: "", b->certificate ?: "") &&
	       !strcmp(a->key ?: "", b->key ?: "");
}

void identity_free(struct identity *identity)
{
	free(identity->certificate);
	free(identity->key);
	*identity = (struct identity){};
}
