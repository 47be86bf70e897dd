/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Listening to the driver's tracepoints. This has a buffer of its own in tracefs, so it neither
 * disturbs other tracing nor takes its events. The buffer is removed at exit, or by a signal.
 */
#ifndef LGCTL_TRACE_TRACER_H
#define LGCTL_TRACE_TRACER_H

#include "lgctl/trace/events.h"

/* Both return 0, or -1 having said why. */

/* With @ends_by_signal, a stop signal is the usual end, and exits with 0. */
int tracer_begin(bool ends_by_signal);

/* Calls @take for each event so far, or with @waits for ever. */
int tracer_read(bool waits, void (*take)(const struct event *event));

#endif
