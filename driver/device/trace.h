/* SPDX-License-Identifier: GPL-2.0-only */
/* Tracepoints: every frame, what became of each reply and request, and each change of a set. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM lgdisplay

#if !defined(LG_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define LG_TRACE_H

#include <linux/tracepoint.h>

#include "display/fault.h"

#define LG_TRACE_WORD_SIZE	16
#define LG_TRACE_GARBAGE_MAX	32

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

TRACE_EVENT(lgdisplay_verdict,
	    TP_PROTO(const char *port, unsigned int set, const struct lg_reply *reply,
		     enum lg_verdict verdict),
	    TP_ARGS(port, set, reply, verdict),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __array(char, verdict, LG_TRACE_WORD_SIZE)
			     __field(u16, set)
			     __field(u16, id)
			     __field(char, letter)
			     __field(bool, ok)
			     __array(char, data, LG_REPLY_TEXT_SIZE)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   strscpy_pad(__entry->verdict, lg_verdict_names[verdict],
				       LG_TRACE_WORD_SIZE);
			   __entry->set = set;
			   __entry->id = reply->id;
			   __entry->letter = reply->letter;
			   __entry->ok = reply->ok;
			   memset(__entry->data, 0, LG_REPLY_TEXT_SIZE);
			   lg_reply_text(reply, __entry->data);),
	    TP_printk("%s: set=%u verdict=%s reply=%c %02x %s%sx", __entry->port, __entry->set,
		      __entry->verdict, __entry->letter, __entry->id, __entry->ok ? "OK" : "NG",
		      __entry->data)
);

TRACE_EVENT(lgdisplay_garbage,
	    TP_PROTO(const char *port, const u8 *bytes, size_t count),
	    TP_ARGS(port, bytes, count),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __field(u32, count)
			     __field(u8, shown)
			     __array(u8, bytes, LG_TRACE_GARBAGE_MAX)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   __entry->count = count;
			   __entry->shown = min_t(size_t, count, LG_TRACE_GARBAGE_MAX);
			   memset(__entry->bytes, 0, LG_TRACE_GARBAGE_MAX);
			   memcpy(__entry->bytes, bytes, __entry->shown);),
	    TP_printk("%s: count=%u bytes=%s", __entry->port, __entry->count,
		      __print_hex(__entry->bytes, __entry->shown))
);

TRACE_EVENT(lgdisplay_power,
	    TP_PROTO(const char *port, const struct lg_display *display, enum lg_power_state from,
		     enum lg_power_event event),
	    TP_ARGS(port, display, from, event),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __array(char, from, LG_TRACE_WORD_SIZE)
			     __array(char, to, LG_TRACE_WORD_SIZE)
			     __array(char, event, LG_TRACE_WORD_SIZE)
			     __field(u16, set)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   strscpy_pad(__entry->from, lg_power_state_names[from],
				       LG_TRACE_WORD_SIZE);
			   strscpy_pad(__entry->to, lg_power_state_names[display->power.state],
				       LG_TRACE_WORD_SIZE);
			   strscpy_pad(__entry->event, lg_power_event_names[event],
				       LG_TRACE_WORD_SIZE);
			   __entry->set = display->lane->id;),
	    TP_printk("%s: set=%u from=%s to=%s event=%s", __entry->port, __entry->set,
		      __entry->from, __entry->to, __entry->event)
);

TRACE_EVENT(lgdisplay_change,
	    TP_PROTO(const char *port, unsigned int set, const char *file, const char *value),
	    TP_ARGS(port, set, file, value),
	    TP_STRUCT__entry(__array(char, port, LG_PORT_NAME_SIZE)
			     __array(char, file, LG_TRACE_WORD_SIZE)
			     __array(char, value, LG_FAULT_TEXT_SIZE)
			     __field(u16, set)),
	    TP_fast_assign(memcpy(__entry->port, port, LG_PORT_NAME_SIZE);
			   strscpy_pad(__entry->file, file, LG_TRACE_WORD_SIZE);
			   strscpy_pad(__entry->value, value, LG_FAULT_TEXT_SIZE);
			   __entry->set = set;),
	    TP_printk("%s: set=%u file=%s value=%s", __entry->port, __entry->set, __entry->file,
		      __entry->value)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH device
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
