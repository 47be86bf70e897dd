/* SPDX-License-Identifier: GPL-2.0-only */
/* Tracepoints: every frame, and each request's result and time. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM lgdisplay

#if !defined(LG_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define LG_TRACE_H

#include <linux/tracepoint.h>

#include "wire/types.h"

TRACE_EVENT(lgdisplay_tx,
	    TP_PROTO(const char *port, const char *frame),
	    TP_ARGS(port, frame),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __array(char, frame, LG_FRAME_MAX)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   strscpy_pad(__entry->frame, frame, LG_FRAME_MAX);
			   strreplace(__entry->frame, '\r', '\0');),
	    TP_printk("%s: %s", __entry->port, __entry->frame)
);

TRACE_EVENT(lgdisplay_rx,
	    TP_PROTO(const char *port, const struct lg_reply *reply),
	    TP_ARGS(port, reply),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __field(u16, id)
			     __field(char, letter)
			     __field(bool, ok)
			     __array(char, data, LG_REPLY_TEXT_SIZE)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   __entry->id = reply->id;
			   __entry->letter = reply->letter;
			   __entry->ok = reply->ok;
			   memset(__entry->data, 0, LG_REPLY_TEXT_SIZE);
			   lg_reply_text(reply, __entry->data);),
	    TP_printk("%s: %c %02x %s%sx", __entry->port, __entry->letter, __entry->id,
		      __entry->ok ? "OK" : "NG", __entry->data)
);

TRACE_EVENT(lgdisplay_request,
	    TP_PROTO(const char *port, const struct lg_request *request),
	    TP_ARGS(port, request),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __field(s64, usecs)
			     __field(int, result)
			     __field(u16, id)
			     __array(char, opcode, 2)
			     __field(u8, attempts)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   __entry->usecs = ktime_us_delta(ktime_get(), request->submitted);
			   __entry->result = request->result;
			   __entry->id = request->lane->id;
			   memcpy(__entry->opcode, request->message.opcode, 2);
			   __entry->attempts = request->attempts;),
	    TP_printk("%s: set=%u command=%c%c result=%d attempts=%u usecs=%lld", __entry->port,
		      __entry->id, __entry->opcode[0], __entry->opcode[1], __entry->result,
		      __entry->attempts, __entry->usecs)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH device
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
