/* SPDX-License-Identifier: GPL-2.0-only */
/* The one HTTP server: libmicrohttpd in the daemon's loop. It knows nothing of routes. */
#ifndef HTTP_SERVER_H
#define HTTP_SERVER_H

#include "lgdisplayd/http/request.h"

/*
 * Starts it, or changes it. The files are NULL for plain HTTP. Connections end only if the files
 * have changed. After a fault, which is returned, all is as it was.
 */
char *http_serve(const union endpoint *endpoint, const char *cert_file, const char *key_file,
		 const struct http_calls *calls);
/* Sends what it can without waiting, and ends every connection. */
void http_stop(void);

#endif
